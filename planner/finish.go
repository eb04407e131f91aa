package planner

import (
	"maps"
	"slices"

	"github.com/fleetplan/fleetplan/planner/internal/model"
)

// complete shares out the stops that must be served and are in no route. There are such stops only
// when the search was stopped before it had a first plan.
func (s *solver) complete(routes []Route) []Route {
	p := s.problem
	routeOf := make(map[int]Route)
	served := make([]bool, len(p.Stops))
	for _, route := range routes {
		routeOf[route.Vehicle] = route.clone()
		for _, stop := range route.Stops {
			served[stop] = true
		}
	}
	for i, stop := range s.stops[1:] {
		if served[stop] || p.Stops[stop].Optional || len(s.vehicles) == 0 {
			continue
		}
		vehicle, tied := p.tiedTo(stop)
		if !tied || s.vehicleOf[vehicle] == model.None {
			vehicle = s.vehicles[i*len(s.vehicles)/(len(s.stops)-1)]
		}
		route := routeOf[vehicle]
		route.Vehicle, route.Stops = vehicle, append(route.Stops, stop)
		routeOf[vehicle] = route
	}
	routes = nil
	for _, vehicle := range slices.Sorted(maps.Keys(routeOf)) {
		routes = append(routes, routeOf[vehicle])
	}
	return routes
}

// shed leaves optional stops out of the routes that break a limit, so that a plan never trades a limit for one.
func (p *Problem) shed(e Evaluation) Evaluation {
	if len(e.Violations) == 0 {
		return e
	}
	routes, scale := e.routes(), p.scale()
	for i, route := range routes {
		if !p.isLocked(route.Vehicle) {
			routes[i] = p.shedRoute(route, scale)
		}
	}
	return p.evaluate(routes)
}

// shedRoute takes out, one at a time, the optional stop without which a route breaks its limits least.
// It returns the least-violating route on the way.
func (p *Problem) shedRoute(route Route, scale model.Scale) Route {
	// A long route offers fewer stops to choose from, and loses several at once, so that this always stays quick.
	const work = 1000

	violation := func(r Route) float64 {
		if len(r.Stops) == 0 && !p.isUnderway(r.Vehicle) {
			return 0
		}
		_, violations := p.drive(r)
		return scale.Violation(excessOf(violations))
	}
	best, least := route, violation(route)
	for least > 0 {
		var options []Route
		bite := 1 + len(route.Stops)/100
		for i := len(route.Stops) - 1; i >= 0 && len(options)*len(route.Stops) <= work; i-- {
			if p.Stops[route.Stops[i]].Optional {
				options = append(options, p.without(route, i, bite))
			}
		}
		if len(options) == 0 {
			break
		}
		violations := make([]float64, len(options))
		for i, option := range options {
			violations[i] = violation(option)
		}
		pick := slices.Index(violations, slices.Min(violations))
		if route = options[pick]; violations[pick] < least {
			best, least = route, violations[pick]
		}
	}
	return best
}

// without returns a route less up to count optional stops, from a position backward.
func (p *Problem) without(route Route, position, count int) Route {
	for i := position; i >= 0 && count > 0; i-- {
		if p.Stops[route.Stops[i]].Optional {
			route = route.without(i)
			count--
		}
	}
	return route
}
