package planning

import (
	"slices"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/planner"
)

// Result puts what a search of the task found in the dispatcher's terms, with its routes numbered clockwise.
// KPIs.RunTime is left to the caller.
func (t *Task) Result(plan planner.Plan) fleet.Result {
	if evaluation, err := planner.Evaluate(t.Problem, t.clockwise(plan.Routes)); err == nil && len(plan.Routes) > 0 {
		plan.Evaluation = evaluation
	}
	return t.result(plan)
}

// result leaves each route with its vehicle.
func (t *Task) result(plan planner.Plan) fleet.Result {
	if t.rest != nil {
		return t.wholeDay(plan)
	}
	wording := t.Wording()
	plan.Evaluation = t.leavingNear(plan.Evaluation)
	result := fleet.Result{
		Status:     fleet.Status(plan.Status),
		LowerBound: plan.LowerBound,
		Timed:      t.Timed(),
		Estimated:  t.estimated,
		Notes:      wording.Notes(plan),
	}
	for _, report := range plan.Routes {
		result.Routes = append(result.Routes, t.route(report))
	}
	for _, violation := range plan.Violations {
		result.Violations = append(result.Violations, t.violation(violation, wording.Violation(violation, plan.Evaluation)))
	}
	for i, reason := range wording.Reasons(plan) {
		result.Unserved = append(result.Unserved, fleet.Unserved{Stop: t.stop(plan.Unserved[i]), Reason: reason})
	}
	if t.Input.Depot.Hours.To != 0 && !t.Timed() {
		result.Notes = append(result.Notes, t.worded(fleet.Note{Kind: untimed, Facts: &fleet.Facts{}}))
	}
	result.Notes = append(result.Notes, t.earlierPositionsNotes()...)
	result.Notes = append(result.Notes, t.reorderedNotes(plan.Evaluation)...)
	result.Notes = append(result.Notes, t.notesOn(unusualVehicle, plan.Unusual...)...)
	result.KPIs = t.kpis(plan.Evaluation, result.Routes)
	return result
}

// Evaluate judges routes that were made by hand. It proves nothing, so the status is Feasible or Unresolved.
func (t *Task) Evaluate(assignments []fleet.Assignment) (fleet.Result, error) {
	plan, err := t.Recall(fleet.Found{Routes: assignments, Status: fleet.Unresolved})
	if err != nil {
		return fleet.Result{}, err
	}
	if plan.Valid() {
		plan.Status = planner.Feasible
	}
	return t.result(plan), nil
}

func (t *Task) route(report planner.RouteReport) fleet.Route {
	route := fleet.Route{
		Vehicle:  t.Input.Vehicles[report.Vehicle],
		Index:    t.Input.RouteIndex(report.Vehicle),
		Visits:   make([]fleet.Visit, len(report.Visits)),
		Return:   fleet.Metres(report.Return),
		Distance: fleet.Metres(report.Distance),
		Dmax:     fleet.Metres(dmaxOf(t.Problem, report.Vehicle)),
		Load:     fleet.Load(report.Load),
		Cost:     fleet.Money(report.Cost),
	}
	if t.Timed() {
		route.Start, route.End = t.day.moment(report.Start), t.day.moment(report.End)
	}
	for i, judged := range report.Visits {
		route.Visits[i] = t.visit(t.stop(report.Stops[i]), judged)
	}
	t.addTrips(&route, report)
	return route
}

// addTrips completes a route with its places, reloads and breaks.
func (t *Task) addTrips(route *fleet.Route, report planner.RouteReport) {
	route.From, route.To = t.Input.EndsOf(route.Vehicle)
	depot := t.Input.PlacesOf(route.Vehicle).Depot
	for i, before := range report.Reloads {
		visit := t.visit(fleet.Stop{ID: depot.Ref, Place: depot}, report.Trips[i+1].Reload)
		route.Reloads = append(route.Reloads, fleet.Reload{Before: before, Visit: visit})
	}
	for _, rest := range report.Breaks {
		var visit *fleet.Visit
		if at := slices.Index(report.Stops, rest.Place); at >= 0 {
			visit = &route.Visits[at]
		} else {
			visit = &route.Reloads[rest.Trip-1].Visit
		}
		visit.Breaks = append(visit.Breaks, fleet.Break{Begin: t.day.moment(rest.Begin), End: t.day.moment(rest.End)})
	}
}

func (t *Task) visit(stop fleet.Stop, judged planner.Visit) fleet.Visit {
	visit := fleet.Visit{Stop: stop, Leg: fleet.Metres(judged.Leg)}
	if t.Timed() {
		visit.Arrival, visit.Begin, visit.Departure = t.day.moment(judged.Arrival), t.day.moment(judged.Begin), t.day.moment(judged.Departure)
	}
	return visit
}

// dmaxOf returns the distance limit of one of a problem's vehicles, or zero if it has none.
func dmaxOf(p planner.Problem, vehicle int) planner.Distance {
	own := p.Vehicles[vehicle].Dmax
	if own == 0 || p.Dmax == 0 {
		return max(own, p.Dmax)
	}
	return min(own, p.Dmax)
}

func (t *Task) violation(v planner.Violation, message string) fleet.Violation {
	violation := fleet.Violation{
		Kind: fleet.ViolationKind(v.Kind), Vehicle: t.Input.Vehicles[v.Vehicle].Name,
		Excess: v.Excess, Trip: v.Trip, LoadKind: v.LoadKind, Message: message,
	}
	if v.Stop != 0 {
		violation.StopID = t.stop(v.Stop).ID
	}
	return violation
}

func (t *Task) kpis(e planner.Evaluation, routes []fleet.Route) fleet.KPIs {
	k := fleet.KPIs{
		Distance:      fleet.Metres(e.Distance),
		Longest:       fleet.Metres(e.Longest),
		Shortest:      fleet.Metres(e.Longest),
		VehiclesUsed:  len(e.Routes),
		StopsUnserved: len(e.Unserved),
		Violations:    len(e.Violations),
		Waiting:       int64(e.Waiting),
		Cost:          fleet.Money(e.Cost),
	}
	var distance use
	var loads [fleet.LoadKinds]use
	for i, route := range routes {
		k.Shortest = min(k.Shortest, route.Distance)
		k.StopsServed += len(route.Visits)
		out := fleet.Seconds(route.TimeOut() / time.Second)
		k.TimeOut, k.LongestTime, k.Idle = k.TimeOut+out, max(k.LongestTime, out), k.Idle+fleet.Seconds(route.Idle()/time.Second)

		report := e.Routes[i]
		vehicle := t.Problem.Vehicles[report.Vehicle]
		if !vehicle.DmaxPerTrip {
			distance.add(int64(route.Distance), int64(route.Dmax))
		}
		for _, trip := range report.Trips {
			if vehicle.DmaxPerTrip {
				distance.add(int64(trip.Distance), int64(route.Dmax))
			}
			for kind, capacity := range vehicle.Capacities() {
				loads[kind].add(int64(trip.Peak[kind]), int64(capacity))
			}
		}
	}
	k.DmaxUse = distance.share()
	for _, load := range loads {
		k.CapacityUse = max(k.CapacityUse, load.share())
	}
	return k
}

// use sums how much of a limit is taken, over the vehicles that have one.
type use struct{ taken, limit int64 }

func (u *use) add(taken, limit int64) {
	if limit != 0 {
		u.taken += taken
		u.limit += limit
	}
}

func (u *use) share() float64 { return float64(u.taken) / float64(max(u.limit, 1)) }
