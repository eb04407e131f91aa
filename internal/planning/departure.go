package planning

import (
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/planner"
)

// choosesDeparture reports that no opening time says when routes leave.
func (t *Task) choosesDeparture() bool {
	return t.Timed() && t.Input.LeaveNear != 0 && t.Input.Depot.Hours.IsZero()
}

// leavingNear moves each route's departure as near to Input.LeaveNear as it can go without a longer or a later day.
// The search lets routes leave at any time from midnight on, so that no early window is out of reach.
func (t *Task) leavingNear(e planner.Evaluation) planner.Evaluation {
	if !t.choosesDeparture() {
		return e
	}
	p, routes := t.Problem, RoutesOf(e)
	p.Vehicles = slices.Clone(p.Vehicles)
	for i := range p.Vehicles {
		if _, out := p.Underway[i]; !out && !t.startsOnItsOwn(t.Input.Vehicles[i]) {
			v := &p.Vehicles[i]
			if v.Start = max(v.Start, t.day.elapsed(t.Input.LeaveNear)); v.End != 0 {
				v.Start = min(v.Start, v.End)
			}
		}
	}
	near, err := planner.Evaluate(p, routes)
	if err != nil {
		return e
	}
	for i, route := range near.Routes {
		if v := route.Vehicle; route.TimeOut > e.Routes[i].TimeOut || !slices.Equal(violationsOf(near, v), violationsOf(e, v)) {
			p.Vehicles[v].Start, p.Vehicles[v].Leave = t.Problem.Vehicles[v].Start, planner.LeaveLatest
		}
	}
	if near, err = planner.Evaluate(p, routes); err != nil {
		return e
	}
	return near
}

// startsOnItsOwn reports whether a vehicle's own hours, or those of its places, say from when it may leave.
func (t *Task) startsOnItsOwn(v fleet.Vehicle) bool {
	duty := v.Duty
	return duty.OwnStart || duty.Hours.From != 0 || t.opens(t.base(duty.Depot)) != 0 || t.opens(t.base(duty.From)) != 0
}

func violationsOf(e planner.Evaluation, vehicle int) []planner.Violation {
	return slices.DeleteFunc(slices.Clone(e.Violations), func(v planner.Violation) bool { return v.Vehicle != vehicle })
}
