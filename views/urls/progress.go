package urls

import "github.com/fleetplan/fleetplan/internal/fleet"

// Stops lists a vehicle's stops on a day, to follow and to mark. Without a vehicle it opens on the first.
func Stops(dayID int64, vehicle string) string {
	return WithQuery(Day(dayID)+"/stops", "vehicle", vehicle)
}

// MarkStop is Stops with the form of one stop open.
func MarkStop(dayID int64, vehicle, stopID string) string {
	return WithQuery(Stops(dayID, vehicle), "stop", stopID)
}

// RouteChanges is the part of a published plan's page that says who has seen its changes.
func RouteChanges(planID int64) string { return Plan(planID) + "/seen" }

// Actuals sets a depot's day against its plan, by vehicle.
func Actuals(depotID int64, date fleet.Date) string {
	return WithQuery(Reports, "depot", ID(depotID), "from", date.String(), "to", date.String(), "by", string(fleet.PerVehicle))
}
