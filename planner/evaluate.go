package planner

import (
	"cmp"
	"slices"
)

// Evaluate computes every figure and violation of routes from the problem alone, and chooses when each vehicle
// leaves and rests. It is the judge of all plans, and shares no code with the search. It fails only if the problem
// is malformed, or if the routes name a stop or vehicle twice or one that does not exist, or have an empty trip.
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
	routeOf := make([]Route, len(p.Vehicles))
	for _, route := range routes {
		routeOf[route.Vehicle] = route
	}

	e := Evaluation{Routes: slices.Grow([]RouteReport(nil), len(routes))}
	var shared workspace
	for vehicle, route := range routeOf {
		route.Vehicle = vehicle
		switch {
		case len(route.Stops) > 0 || p.isUnderway(vehicle):
			e.add(p.driveIn(&shared, route.clone()))
		case p.UseAllVehicles:
			e.Violations = append(e.Violations, Violation{Kind: IdleVehicle, Vehicle: vehicle, Excess: 1})
		}
	}
	for _, locked := range p.Locked {
		if !locked.sameWay(routeOf[locked.Vehicle]) {
			e.Violations = append(e.Violations, Violation{Kind: LockChanged, Vehicle: locked.Vehicle, Excess: 1})
		}
	}
	slices.SortStableFunc(e.Violations, func(a, b Violation) int { return cmp.Compare(a.Vehicle, b.Vehicle) })
	e.Unserved, e.Unusual = p.misplaced(routes)
	return e
}

func (e *Evaluation) add(report RouteReport, violations []Violation) {
	e.Routes = append(e.Routes, report)
	e.Violations = append(e.Violations, violations...)
	e.Distance += report.Distance
	e.Longest = max(e.Longest, report.Distance)
	e.TimeOut += report.TimeOut
	e.LongestTime = max(e.LongestTime, report.TimeOut)
	e.Waiting += report.Waiting
	e.Cost += report.Cost
}

// misplaced returns the stops that are in no route, and those that are not in the route of their usual vehicle.
func (p *Problem) misplaced(routes []Route) (unserved, unusual []int) {
	served := make([]bool, len(p.Stops))
	for _, route := range routes {
		for _, stop := range route.Stops {
			served[stop] = true
			if usual, ok := p.Usual[stop]; ok && usual != route.Vehicle {
				unusual = append(unusual, stop)
			}
		}
	}
	for stop := range p.Stops {
		if !served[stop] && p.isStop(stop) {
			unserved = append(unserved, stop)
		}
	}
	slices.Sort(unusual)
	return unserved, unusual
}

// routes returns the evaluated routes without their figures.
func (e Evaluation) routes() []Route {
	routes := make([]Route, len(e.Routes))
	for i, report := range e.Routes {
		routes[i] = report.Route
	}
	return routes
}
