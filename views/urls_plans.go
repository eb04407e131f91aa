package views

import "fmt"

// NewPlanURL is the form that plans a day.
func NewPlanURL(dayID int64) string { return fmt.Sprintf("/days/%d/plans/new", dayID) }

// PlanURL is a plan's page.
func PlanURL(id int64) string { return fmt.Sprintf("/plans/%d", id) }

// PlanAgainURL is the form that plans an earlier plan's input again.
func PlanAgainURL(id int64) string { return PlanURL(id) + "/again" }

// PlanRouteURL is a plan's page at the route of this Index, with its stops listed however large the plan is.
func PlanRouteURL(id int64, index int) string {
	return fmt.Sprintf("%s?route=%d#route-%[2]d", PlanURL(id), index+1)
}

// HistoryURL lists the plans of a depot, or of all depots for zero.
func HistoryURL(depotID int64) string {
	if depotID == 0 {
		return "/plans"
	}
	return fmt.Sprintf("/plans?depot=%d", depotID)
}

// PruneURL is the form that deletes a depot's old unpublished plans.
func PruneURL(depotID int64) string { return fmt.Sprintf("/depots/%d/prune", depotID) }
