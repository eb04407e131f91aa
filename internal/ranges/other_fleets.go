package ranges

import (
	"context"
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/planner"
)

// replace replaces one vehicle after another at each value, until the day no longer fits.
func (s *search) replace(ctx context.Context) error {
	if s.replaceable == 0 {
		return nil
	}
	for i, dmax := range s.Values {
		for joined := 0; joined <= s.replaceable && ctx.Err() == nil; joined++ {
			c := fleet.Case{Dmax: dmax, Joined: joined}
			if _, tried := s.plans[c]; !tried {
				if err := s.replaceOne(ctx, c, s.Values[max(i-1, 0)], len(s.Values)-i); err != nil {
					return err
				}
			}
			// The fleet as it is may not fit where larger vehicles in its place would.
			if joined > 0 && !s.fits(c) {
				break
			}
		}
	}
	return nil
}

// replaceOne searches a case only if no plan of a case near it can be driven as it is.
func (s *search) replaceOne(ctx context.Context, c fleet.Case, tighter fleet.Metres, valuesLeft int) error {
	p := s.task(c).Problem
	fewer, start := fleet.Case{Dmax: c.Dmax, Joined: c.Joined - 1}, s.plans[s.main(c.Dmax)]
	if s.fits(fewer) {
		start = s.plans[fewer]
		old := s.day.Input.OfType(s.Replaces)
		s.offerExchanges(c, p, routesOf(start.Evaluation), old[len(old)-c.Joined])
	}
	for _, near := range []fleet.Case{s.main(c.Dmax), s.main(s.Values[len(s.Values)-1])} {
		s.offer(c, p, routesOf(s.plans[near].Evaluation))
	}
	if s.fits(c) {
		return nil
	}
	if below := (fleet.Case{Dmax: tighter, Joined: c.Joined}); s.fits(below) {
		start = s.plans[below]
	}
	plan, err := s.solve(ctx, p, routesOf(start.Evaluation), replacingShare, 2*valuesLeft+s.replaceable-c.Joined)
	if err == nil {
		s.keep(c, plan)
	}
	return err
}

// offerExchanges offers routes as they are, or else with a newcomer's route exchanged for any other.
func (s *search) offerExchanges(c fleet.Case, p planner.Problem, routes []planner.Route, newcomer int) {
	for other := range p.Vehicles {
		if s.offer(c, p, exchanged(routes, newcomer, (newcomer+other)%len(p.Vehicles))) {
			return
		}
	}
}

// help finds how few extra vehicles serve the day where its fleet does not. None helps with a stop that is proven impossible.
func (s *search) help(ctx context.Context) error {
	hard := slices.DeleteFunc(slices.Clone(s.Values), func(dmax fleet.Metres) bool {
		c := s.main(dmax)
		return s.fits(c) || s.fits(helped(c)) || slices.ContainsFunc(s.plans[c].Proofs, func(p planner.Proof) bool { return p.Stop != 0 })
	})
	for i, dmax := range hard {
		c, unhelped := helped(s.main(dmax)), s.plans[s.main(dmax)]
		p := s.task(c).Problem

		// An extra vehicle costs as much as all the driving, so the search does without any that it can.
		priced := p
		priced.Objective, priced.Vehicles = planner.MinCost, slices.Clone(p.Vehicles)
		for vehicle := range priced.Vehicles {
			v := &priced.Vehicles[vehicle]
			if v.FixedCost, v.DistanceCost, v.TimeCost = 0, 1, 0; vehicle >= fleetSize(s.day.Input, s.Question, c) {
				v.FixedCost = float64(unhelped.Distance + 1)
			}
		}
		plan, err := s.solve(ctx, priced, routesOf(unhelped.Evaluation), 1, len(hard)-i)
		if err != nil || ctx.Err() != nil {
			return err
		}
		s.offer(c, p, routesOf(plan.Evaluation))
	}
	return nil
}
