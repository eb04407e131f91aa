package urls

import (
	"fmt"
	"strconv"
)

// Reports is the report on published plans.
const Reports = "/reports"

// Publish publishes a plan, or shows what speaks against that.
func Publish(planID int64) string { return Plan(planID) + "/publish" }

// Sheets shows the driver sheets of all of a plan's routes.
func Sheets(planID int64) string { return Plan(planID) + "/sheets" }

// Sheet shows the driver sheet of the route of this Index.
func Sheet(planID int64, index int) string {
	return WithQuery(Sheets(planID), "route", strconv.Itoa(index+1))
}

// DriverLinks lists and makes the drivers' links of a plan.
func DriverLinks(planID int64) string { return Plan(planID) + "/links" }

// DrivePath is the path of a driver's link.
func DrivePath(token string) string { return "/drive/" + token }

// RevokeLink ends a driver's link.
func RevokeLink(planID, linkID int64) string {
	return fmt.Sprintf("%s/%d/revoke", DriverLinks(planID), linkID)
}
