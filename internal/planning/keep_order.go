package planning

import (
	"slices"

	"github.com/fleetplan/fleetplan/planner"
)

// KeepOrder gives each route that has just its stops of Input.Start their old order back, unless that breaks a limit.
// A search that stays close would otherwise turn round routes that drivers know, or that were ordered by hand.
func (t *Task) KeepOrder(plan planner.Plan) (planner.Plan, error) {
	start, err := planner.Evaluate(t.Problem, t.survivingRoutes(t.Input.Start))
	if err != nil {
		return plan, err
	}
	sound := make(map[int][]int, len(start.Routes))
	for _, route := range start.Routes {
		sound[route.Vehicle] = route.Stops
	}
	for _, violation := range start.Violations {
		delete(sound, violation.Vehicle)
	}

	routes, restored := make([]planner.Route, len(plan.Routes)), false
	for i, report := range plan.Routes {
		routes[i] = report.Route
		if old := sound[report.Vehicle]; !slices.Equal(old, report.Stops) && sameStops(old, report.Stops) {
			routes[i].Stops, restored = old, true
		}
	}
	if !restored {
		return plan, nil
	}
	plan.Evaluation, err = planner.Evaluate(t.Problem, routes)
	if plan.Valid() {
		plan.Status = planner.Feasible // any proof of being best was about the other order
	}
	return plan, err
}

func sameStops(a, b []int) bool {
	return slices.Equal(slices.Sorted(slices.Values(a)), slices.Sorted(slices.Values(b)))
}
