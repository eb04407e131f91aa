package planner

import (
	"cmp"
	"slices"
)

// Evaluate computes every figure and violation of routes from the problem alone. It is the judge of all
// plans, and shares no code with the search. It fails only if the problem is malformed, or if the routes
// name a stop or vehicle twice or one that does not exist.
func Evaluate(p Problem, routes []Route) (Evaluation, error) {
	if err := p.validate(); err != nil {
		return Evaluation{}, err
	}
	if err := p.validateRoutes(routes); err != nil {
		return Evaluation{}, err
	}
	return p.evaluate(routes), nil
}

func (p *Problem) evaluate(routes []Route) Evaluation {
	stopsOf := make([][]int, len(p.Vehicles))
	for _, route := range routes {
		stopsOf[route.Vehicle] = route.Stops
	}

	var e Evaluation
	served := make([]bool, len(p.Stops))
	for vehicle, stops := range stopsOf {
		if len(stops) == 0 {
			if p.UseAllVehicles {
				e.Violations = append(e.Violations, Violation{Kind: IdleVehicle, Vehicle: vehicle, Excess: 1})
			}
			continue
		}
		report, violations := p.drive(Route{Vehicle: vehicle, Stops: slices.Clone(stops)})
		e.Routes = append(e.Routes, report)
		e.Violations = append(e.Violations, violations...)
		e.Distance += report.Distance
		e.Longest = max(e.Longest, report.Distance)
		e.Waiting += report.Waiting
		e.Cost += report.Cost
		for _, stop := range stops {
			served[stop] = true
		}
	}
	for _, locked := range p.Locked {
		if !slices.Equal(locked.Stops, stopsOf[locked.Vehicle]) {
			e.Violations = append(e.Violations, Violation{Kind: LockChanged, Vehicle: locked.Vehicle, Excess: 1})
		}
	}
	slices.SortStableFunc(e.Violations, func(a, b Violation) int { return cmp.Compare(a.Vehicle, b.Vehicle) })
	for stop := 1; stop < len(p.Stops); stop++ {
		if !served[stop] {
			e.Unserved = append(e.Unserved, stop)
		}
	}
	return e
}

// drive follows one route from the depot to its end.
func (p *Problem) drive(route Route) (RouteReport, []Violation) {
	var violations []Violation
	violate := func(kind ViolationKind, stop int, excess int64) {
		violations = append(violations, Violation{Kind: kind, Vehicle: route.Vehicle, Stop: stop, Excess: excess})
	}
	exceed := func(kind ViolationKind, stop int, value, limit int64) {
		if limit != 0 && value > limit {
			violate(kind, stop, value-limit)
		}
	}

	vehicle := p.Vehicles[route.Vehicle]
	report := RouteReport{Route: route, Visits: make([]Visit, 0, len(route.Stops))}
	at, clock := 0, vehicle.Start
	travel := func(to int) Distance {
		distance, duration, ok := p.leg(at, to)
		if !ok {
			violate(NoRoad, to, 1)
		}
		at, clock = to, clock+duration
		report.Distance += distance
		exceed(Late, to, int64(clock), int64(p.Stops[to].Latest))
		return distance
	}

	var allowance Distance
	for _, index := range route.Stops {
		stop := p.Stops[index]
		leg := travel(index)
		begin := max(clock, stop.Earliest)
		report.Visits = append(report.Visits, Visit{Leg: leg, Arrival: clock, Begin: begin, Departure: begin + stop.Service})
		clock = begin + stop.Service
		report.Load += stop.Load
		report.Waiting += begin - vehicle.Start
		allowance += stop.Allowance
		if pinned, ok := p.Pins[index]; ok && pinned != route.Vehicle {
			violate(WrongVehicle, index, 1)
		}
	}
	if !vehicle.OneWay {
		report.Return = travel(0)
	}
	report.End = clock
	report.Cost = vehicle.FixedCost + vehicle.DistanceCost*float64(report.Distance)

	exceed(OverDmax, 0, int64(report.Distance+allowance), int64(p.dmax(route.Vehicle)))
	exceed(OverCapacity, 0, int64(report.Load), int64(vehicle.Capacity))
	exceed(OverShift, 0, int64(report.End-vehicle.Start), int64(vehicle.Shift))
	return report, violations
}

// leg returns the road between two places. A road needs both a distance and, where times are given, a time.
func (p *Problem) leg(from, to int) (Distance, Duration, bool) {
	distance, ok := p.Distances.At(from, to)
	if !ok || p.Durations == nil {
		return distance, Duration(distance), ok
	}
	duration, ok := p.Durations.At(from, to)
	if !ok {
		return 0, 0, false
	}
	return distance, duration, true
}

// routes returns the evaluated routes without their figures.
func (e Evaluation) routes() []Route {
	routes := make([]Route, len(e.Routes))
	for i, report := range e.Routes {
		routes[i] = report.Route
	}
	return routes
}
