package views

import (
	"fmt"
	"strconv"
)

// ReportsURL is the report on published plans.
const ReportsURL = "/reports"

// PublishURL publishes a plan, or shows what speaks against that.
func PublishURL(planID int64) string { return PlanURL(planID) + "/publish" }

// SheetsURL shows the driver sheets of all of a plan's routes.
func SheetsURL(planID int64) string { return PlanURL(planID) + "/sheets" }

// SheetURL shows the driver sheet of the route of this Index.
func SheetURL(planID int64, index int) string {
	return WithQuery(SheetsURL(planID), "route", strconv.Itoa(index+1))
}

// DriverLinksURL lists and makes the drivers' links of a plan.
func DriverLinksURL(planID int64) string { return PlanURL(planID) + "/links" }

// DrivePath is the path of a driver's link.
func DrivePath(token string) string { return "/drive/" + token }

func revokeLinkURL(planID, linkID int64) string {
	return fmt.Sprintf("%s/%d/revoke", DriverLinksURL(planID), linkID)
}

// routesFileURL downloads a plan's routes, or just the one of this number if that is not zero.
func routesFileURL(planID int64, format download, route int) string {
	url := PlanURL(planID) + "/routes." + format.extension
	if format.dialect != "" {
		url = WithQuery(url, "dialect", format.dialect)
	}
	if route != 0 {
		url = WithQuery(url, "route", strconv.Itoa(route))
	}
	return url
}
