package views

import "github.com/fleetplan/fleetplan/internal/fleet"

// leavingWords says how a plan's times of leaving were chosen, unless that is simply when the depot opens.
func leavingWords(plan fleet.Plan) string {
	switch in := plan.Input; {
	case plan.Result == nil || !plan.Result.Timed:
		return ""
	case in.Settings.Leave == fleet.LeaveLatest && in.HasDeadline():
		return "As late as possible"
	case in.LeaveNear != 0 && in.Depot.Hours.IsZero() && !in.Uses().Has(fleet.RuleHours):
		return "Near " + in.LeaveNear.String() + ", as the depot had no opening hours"
	case in.Settings.Leave != fleet.LeaveAtOpening && in.MayWait():
		return "Just in time for their stops"
	}
	return ""
}
