package urls

import "fmt"

// NewPlan is the form that plans a day.
func NewPlan(dayID int64) string { return fmt.Sprintf("/days/%d/plans/new", dayID) }

// Plan is a plan's page.
func Plan(id int64) string { return fmt.Sprintf("/plans/%d", id) }

// PlanAgain leads to Changes if a plan's day has changed or is under way, and otherwise is PlanSettings.
func PlanAgain(id int64) string { return Plan(id) + "/again" }

// PlanSettings is the form that plans an earlier plan again with other vehicles, another Dmax or another goal.
func PlanSettings(id int64) string { return PlanAgain(id) + "?settings=on" }

// PlanRoute is a plan's page at the route of this Index, with its stops listed however large the plan is.
func PlanRoute(id int64, index int) string {
	return fmt.Sprintf("%s?route=%d#route-%[2]d", Plan(id), index+1)
}

// History lists the plans of a depot, or of all depots for zero.
func History(depotID int64) string {
	if depotID == 0 {
		return "/plans"
	}
	return fmt.Sprintf("/plans?depot=%d", depotID)
}

// Prune is the form that deletes a depot's old unpublished plans.
func Prune(depotID int64) string { return fmt.Sprintf("/depots/%d/prune", depotID) }
