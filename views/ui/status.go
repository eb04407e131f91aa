package ui

import (
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
)

// PlanStatus is the badge of a plan.
func PlanStatus(p fleet.PlanSummary) (Tone, string) {
	switch {
	case p.State == fleet.Queued:
		return Neutral, "Queued"
	case p.State == fleet.Running:
		return Info, "Planning"
	case p.State == fleet.Failed:
		return Bad, "Failed"
	case p.State == fleet.Cancelled:
		return Neutral, "Stopped"
	case p.KPIs.Violations > 0:
		return Bad, words.Plural(p.KPIs.Violations, "violation")
	case !p.Status.Valid():
		return Warning, words.Count(p.KPIs.StopsUnserved) + " left out"
	case p.OnlyEstimatesDmax():
		return Warning, "Dmax unchecked"
	}
	return Good, "Valid"
}

// ValueStatus is the badge of one value of a sweep.
func ValueStatus(v fleet.SweepValue) (Tone, string) {
	switch {
	case v.State == fleet.Running && v.Status.Valid():
		return Info, "Valid so far"
	case v.State == fleet.Running && v.Status != "":
		return Neutral, "Not valid so far"
	case v.State == fleet.Cancelled:
		return Neutral, "Not reached"
	case v.Status == fleet.Infeasible && v.KPIs.Violations > 0:
		return Bad, "Impossible"
	case v.Status == fleet.Unresolved && v.KPIs.Violations > 0:
		return Bad, "None found"
	}
	return PlanStatus(fleet.PlanSummary{State: v.State, Status: v.Status, KPIs: v.KPIs, Estimated: v.Estimated})
}
