package ranges

import (
	"context"
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
	"github.com/fleetplan/fleetplan/planner"
)

// help finds how few extra vehicles serve the day where its fleet does not. None helps with a stop that is proven impossible.
func (s *search) help(ctx context.Context) error {
	hard := slices.DeleteFunc(slices.Clone(s.Values), func(dmax fleet.Metres) bool {
		c := s.main(dmax)
		return s.fits(c) || s.fits(helped(c)) || slices.ContainsFunc(s.plans[c].Proofs, func(p planner.Proof) bool { return p.Stop != 0 })
	})
	for i, dmax := range hard {
		const usualSearches = 3
		if err := s.helpOne(ctx, s.main(dmax), usualSearches*(len(hard)-i)); err != nil {
			return err
		}
	}
	return nil
}

// helpOne plans with as many extra vehicles as the day likes, and then takes them away one by one for as long as it fits.
func (s *search) helpOne(ctx context.Context, own fleet.Case, searches int) error {
	c := helped(own)
	p, size := s.task(c).Problem, fleetSize(s.day.Input, s.Question, c)
	plan, err := s.solve(ctx, forFitting(p), nil, 1, searches)
	for routes := planning.RoutesOf(plan.Evaluation); err == nil && ctx.Err() == nil && s.offer(c, p, routes); {
		s.preferOwn(c, p, size)
		routes = planning.RoutesOf(s.plans[c].Evaluation)
		extras := slices.DeleteFunc(slices.Clone(routes), func(r planner.Route) bool { return r.Vehicle < size })
		if len(extras) == 0 || len(extras) == 1 && s.plans[own].Status == planner.Infeasible {
			break
		}
		least := slices.MinFunc(extras, func(a, b planner.Route) int { return len(a.Stops) - len(b.Stops) })
		routes, err = s.solveWithout(ctx, forFitting(p), routes, least.Vehicle, size, searches)
	}
	return err
}

// preferOwn hands the routes of extra vehicles to idle ones of the fleet, where those can drive them.
func (s *search) preferOwn(c fleet.Case, p planner.Problem, size int) {
	for _, route := range planning.RoutesOf(s.plans[c].Evaluation) {
		for own := 0; own < size && route.Vehicle >= size; own++ {
			routes := planning.RoutesOf(s.plans[c].Evaluation)
			idle := !slices.ContainsFunc(routes, func(r planner.Route) bool { return r.Vehicle == own })
			if idle && s.offer(c, p, exchanged(routes, route.Vehicle, own)) {
				break
			}
		}
	}
}

// solveWithout searches on from some routes with the fleet, which has a size, and all their extra vehicles but one.
func (s *search) solveWithout(ctx context.Context, p planner.Problem, routes []planner.Route, gone, size, searches int) ([]planner.Route, error) {
	fewer := p
	fewer.Vehicles = slices.Clone(p.Vehicles[:size])
	var start []planner.Route
	var extras []int // their places in p
	for _, route := range routes {
		if route.Vehicle == gone {
			continue
		}
		if route.Vehicle >= size {
			extras, fewer.Vehicles = append(extras, route.Vehicle), append(fewer.Vehicles, p.Vehicles[route.Vehicle])
			route.Vehicle = len(fewer.Vehicles) - 1
		}
		start = append(start, route)
	}
	plan, err := s.solve(ctx, fewer, start, 1, searches)
	routes = planning.RoutesOf(plan.Evaluation)
	for i, route := range routes {
		if route.Vehicle >= size {
			routes[i].Vehicle = extras[route.Vehicle-size]
		}
	}
	return routes, err
}
