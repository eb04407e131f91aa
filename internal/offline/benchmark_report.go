package offline

import (
	"slices"

	"github.com/fleetplan/fleetplan/internal/export"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
	"github.com/fleetplan/fleetplan/planner"
)

func (b benchmark) describe(plan planner.Plan, dmax planner.Distance) report {
	words := b.wording()
	words.Problem.Dmax = dmax
	bound := plan.LowerBound
	if b.objective != fleet.ObjectiveVehicles && b.objective != fleet.ObjectiveCost {
		bound /= b.Scale
	}
	r := report{layout: b.layout(), Plan: export.Plan{
		Status:      fleet.Status(plan.Status),
		Objective:   b.objective,
		Unit:        b.Unit,
		Dmax:        export.NullIfZero(b.distance(dmax)),
		Distance:    b.distance(plan.Distance),
		Longest:     b.distance(plan.Longest),
		Waiting:     b.distance(planner.Distance(plan.Waiting)),
		WaitingUnit: b.Unit,
		Cost:        tidy(plan.Cost),
		LowerBound:  export.NullIfZero(bound),
		Routes:      []export.Route{},
		Violations:  []export.Violation{},
		Unserved:    []export.Unserved{},
		Notes:       export.Notes(words.Notes(plan)),
	}}
	if b.objective == fleet.ObjectiveBalanceHours {
		r.LongestTimeOut = b.distance(planner.Distance(plan.LongestTime))
	}
	for _, route := range plan.Routes {
		r.Routes = append(r.Routes, b.route(route, words))
	}
	for _, violation := range plan.Violations {
		r.Violations = append(r.Violations, b.violation(violation, words, plan.Evaluation))
	}
	for i, reason := range words.Reasons(plan) {
		r.Unserved = append(r.Unserved, export.Unserved{ID: b.Problem.Stops[plan.Unserved[i]].ID, Reason: reason.Message})
	}
	return r
}

func (b benchmark) route(judged planner.RouteReport, words planning.Wording) export.Route {
	route := export.Route{Vehicle: words.Vehicle(judged.Vehicle), Distance: b.distance(judged.Distance), Load: b.load(judged.Load), Cost: tidy(judged.Cost)}
	for i, stop := range judged.Stops {
		id := b.Problem.Stops[stop].ID
		route.Stops = append(route.Stops, id)
		route.Visits = append(route.Visits, export.Visit{ID: id, Leg: b.distance(judged.Visits[i].Leg)})
	}
	if home := b.Problem.Vehicles[judged.Vehicle].From; home != 0 {
		route.StartPlace, route.EndPlace = b.Problem.Stops[home].ID, b.Problem.Stops[home].ID
	}
	var loads, pickups [fleet.LoadKinds]float64
	for i, trip := range judged.Trips {
		if i > 0 {
			depot := b.Problem.Stops[b.Problem.Vehicles[judged.Vehicle].Depot]
			route.AddReload(judged.Reloads[i-1], export.Visit{ID: depot.ID, Leg: b.distance(trip.Reload.Leg)})
		}
		for kind := range loads {
			loads[kind], pickups[kind] = tidy(loads[kind]+b.load(trip.Load[kind])), tidy(pickups[kind]+b.load(trip.Pickup[kind]))
		}
	}
	route.SetLoads(loads, pickups)
	return route
}

func (b benchmark) violation(v planner.Violation, words planning.Wording, e planner.Evaluation) export.Violation {
	violation := export.Violation{
		Kind:    fleet.ViolationKind(v.Kind),
		Vehicle: words.Vehicle(v.Vehicle),
		Excess:  float64(v.Excess),
		Message: words.Violation(v, e),
	}
	switch v.Kind {
	case planner.OverDmax, planner.Late, planner.OverShift:
		violation.Excess /= b.Scale
	case planner.OverCapacity:
		violation.Excess /= b.LoadScale
	default:
	}
	if v.Stop != 0 {
		violation.Stop = b.Problem.Stops[v.Stop].ID
	}
	return violation
}

func (b benchmark) layout() layout {
	l := layout{title: b.Name, depot: b.Problem.Stops[0].ID, numbers: make(map[string]int), positions: make(map[string]*fleet.Position)}
	if vehicles := b.Problem.Vehicles; slices.ContainsFunc(vehicles, func(v planner.Vehicle) bool { return v != vehicles[0] }) {
		for i := range vehicles {
			l.fleet = append(l.fleet, b.wording().Vehicle(i))
		}
	}
	position := onGlobe(b.Points)
	for i, stop := range b.Problem.Stops {
		l.numbers[stop.ID] = i
		if b.Points != nil {
			l.positions[stop.ID] = position(b.Points[i])
		}
	}
	return l
}
