package planning

import (
	"cmp"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/planner"
)

// Word gives sentences to the violations, notes and reasons of a plan that was stored as facts.
// It needs nothing but the plan, so it says the same for as long as the plan's own rows do.
func Word(plan fleet.Plan) {
	r := plan.Result
	if r != nil {
		showRoad(plan.Input, r.Routes)
	}
	if r == nil || len(r.Violations)+len(r.Notes)+len(r.Unserved) == 0 {
		return
	}
	t := outline(plan.Input, r.Timed)
	_ = t.addPins() // they were checked when the plan was made

	var driven planner.Evaluation
	for _, route := range t.survivingRoutes(r.Assignments()) {
		driven.Routes = append(driven.Routes, planner.RouteReport{Route: route})
	}
	for i, v := range r.Violations {
		if v.Message == "" {
			r.Violations[i].Message = t.Wording().Violation(planner.Violation{
				Kind: planner.ViolationKind(v.Kind), Vehicle: t.vehicleIndex[v.Vehicle], Stop: t.placeIndex(v.StopID),
				Excess: v.Excess, Trip: v.Trip, LoadKind: v.LoadKind,
			}, driven)
		}
	}
	for i, note := range r.Notes {
		r.Notes[i] = t.worded(note)
	}
	for i, left := range r.Unserved {
		r.Unserved[i].Reason = t.worded(left.Reason)
	}
}

// placeIndex returns the index in the problem of a stop or a base. Any other id means the depot.
func (t *Task) placeIndex(id string) int { return cmp.Or(t.stopIndex[id], t.base(id)) }
