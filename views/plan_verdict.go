package views

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/views/ui"
)

// A verdict says in plain words whether a plan can be driven, and claims no more than was proven.
type verdict struct {
	tone        ui.Tone
	title, text string
}

var asPlanned = strings.NewReplacer("served by", "planned for", "served", "planned")

// planVerdict does not blame the search for stops that the dispatcher has put off, and calls none served once a visit has failed.
func planVerdict(plan fleet.Plan, leftovers []fleet.Leftover) verdict {
	summary := plan.Summary()
	v := verdictOf(summary)
	if onlyPutsOff(*plan.Result) {
		v.title = fmt.Sprintf("%s of %s are served, and the rest put off after the breakdown.", words.Count(summary.KPIs.StopsServed), words.Plural(summary.Stops, "stop"))
	}
	if plan.Input.SoFar.HasFailure() || len(leftoverStops(leftovers, true)) > 0 {
		v.title = asPlanned.Replace(v.title)
	}
	return v
}

func onlyPutsOff(result fleet.Result) bool {
	notPutOff := func(u fleet.Unserved) bool { return u.Reason.Kind != fleet.LeftByBreakdown }
	return len(result.Unserved) > 0 && len(result.Violations) == 0 && !slices.ContainsFunc(result.Unserved, notPutOff)
}

func verdictOf(p fleet.PlanSummary) verdict {
	k := p.KPIs
	if p.Status.Valid() && p.OnlyEstimatesDmax() {
		title := fmt.Sprintf("All %s are served by %s, but Dmax is not checked on real roads.", words.Plural(k.StopsServed, "stop"), words.Plural(k.VehiclesUsed, "vehicle"))
		if k.StopsServed == 1 {
			title = "The one stop is served, but Dmax is not checked on real roads."
		}
		return verdict{ui.Warning, title, "Real roads are often much longer than estimates, so a route may well exceed it."}
	}
	if p.Status.Valid() {
		title := fmt.Sprintf("All %s are served by %s within every limit.", words.Plural(k.StopsServed, "stop"), words.Plural(k.VehiclesUsed, "vehicle"))
		if k.StopsServed == 1 {
			title = "The one stop is served within every limit."
		}
		return verdict{ui.Good, title, quality(p)}
	}

	var v verdict
	switch {
	case p.Status == fleet.Infeasible:
		v.title = "It is impossible to serve every stop within these limits."
	case p.Remedied:
		v.title = fmt.Sprintf("%s of %s are served.", words.Count(k.StopsServed), words.Plural(p.Stops, "stop"))
	case p.Origin == fleet.FromEdit:
		v.title = "This edited plan is not valid."
	case k.Violations == 0:
		v.title = "No plan was found that serves every stop, though one may exist."
	default:
		v.title = "No valid plan was found, though one may exist."
	}
	switch broken, left := words.Plural(k.Violations, "violation"), words.Plural(k.StopsUnserved, "stop"); {
	case k.Violations == 0 && p.OnlyEstimatesDmax():
		v.tone, v.text = ui.Warning, fmt.Sprintf("The routes below leave out %s. Dmax is not checked on real roads.", left)
	case k.Violations == 0:
		v.tone, v.text = ui.Warning, fmt.Sprintf("The routes below keep every limit and leave out %s.", left)
	case k.StopsUnserved == 0:
		v.tone, v.text = ui.Bad, fmt.Sprintf("The routes below visit every stop, but have %s.", broken)
	default:
		v.tone, v.text = ui.Bad, fmt.Sprintf("The routes below have %s and leave out %s.", broken, left)
	}
	return v
}

// quality speaks of the lower bound only when it is close. A loose bound says more about the bound than the plan.
func quality(p fleet.PlanSummary) string {
	const closeGap = 0.05
	if p.Status == fleet.Optimal {
		return "Proven best: no plan does better on this goal."
	}
	better := "be more than %s%% shorter"
	switch p.Settings.Objective {
	case fleet.ObjectiveVehicles:
		if float64(p.KPIs.VehiclesUsed) <= p.LowerBound {
			return "Proven: no plan needs fewer vehicles."
		}
		return ""
	case fleet.ObjectiveWaiting:
		better = "cut the waiting by more than %s%%"
	case fleet.ObjectiveBalance:
		better = "shorten the longest route by more than %s%%"
	case fleet.ObjectiveBalanceHours:
		better = "shorten the longest working day by more than %s%%"
	case fleet.ObjectiveCost:
		better = "be more than %s%% cheaper"
	default:
	}
	gap := 1 - p.LowerBound/p.KPIs.Figure(p.Settings.Objective)
	if p.LowerBound <= 0 || !(gap <= closeGap) {
		return ""
	}
	return fmt.Sprintf("Proven: no plan can "+better+".", words.Number(max(1, math.Ceil(gap*1000))/10, 1))
}
