package ranges

import (
	"context"
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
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
	}
	s.offerFewer(c, p)
	for _, near := range []fleet.Case{s.main(c.Dmax), s.main(s.Values[len(s.Values)-1])} {
		s.offer(c, p, planning.RoutesOf(s.plans[near].Evaluation))
	}
	if s.fits(c) {
		return nil
	}
	if below := (fleet.Case{Dmax: tighter, Joined: c.Joined}); s.fits(below) {
		start = s.plans[below]
	}
	searches := 3*valuesLeft + s.replaceable - c.Joined
	plan, err := s.solve(ctx, p, planning.RoutesOf(start.Evaluation), replacingShare, searches)
	if err != nil {
		return err
	}
	if s.keep(c, plan); plan.Status != planner.Unresolved || p.Objective == planner.MinDistance {
		return nil
	}
	plan, err = s.solve(ctx, forFitting(p), planning.RoutesOf(plan.Evaluation), replacingShare, searches)
	s.offer(c, p, planning.RoutesOf(plan.Evaluation))
	return err
}

// price searches for the goal in each case that fits. Until now those have any routes that could be driven, often
// made for a shorter range, and their costs would not compare.
func (s *search) price(ctx context.Context) error {
	if s.replaceable == 0 {
		return nil
	}
	// Every cost is set against replacing none. Without a vehicle of the studied type, that is one plan for all values.
	baselines := s.Values
	if len(s.day.Input.OfType(s.Type.Name)) == 0 {
		baselines = s.Values[:1]
	}
	var none, some []fleet.Case
	for _, dmax := range baselines {
		none = append(none, fleet.Case{Dmax: dmax})
	}
	for joined := 1; joined <= s.replaceable; joined++ {
		for _, dmax := range s.Values {
			some = append(some, fleet.Case{Dmax: dmax, Joined: joined})
		}
	}
	if err := s.improve(ctx, none, baselineShare); err != nil {
		return err
	}
	return s.improve(ctx, some, pricingShare)
}

// improve searches on in some cases, each from the best of the plans near it. The sweep has seen to the main ones.
func (s *search) improve(ctx context.Context, cases []fleet.Case, share float64) error {
	cases = slices.DeleteFunc(cases, func(c fleet.Case) bool {
		return s.plans[c].Status != planner.Feasible || c == s.main(c.Dmax)
	})
	for i, c := range cases {
		p := s.task(c).Problem
		s.offerFewer(c, p)
		s.gather(c)
		plan, err := s.solve(ctx, p, planning.RoutesOf(s.plans[c].Evaluation), share, len(cases)-i)
		if err != nil || ctx.Err() != nil {
			return err
		}
		s.keep(c, plan)
	}
	return nil
}

// offerFewer offers a case the plan with one vehicle fewer replaced.
func (s *search) offerFewer(c fleet.Case, p planner.Problem) {
	if fewer := (fleet.Case{Dmax: c.Dmax, Joined: c.Joined - 1}); s.fits(fewer) {
		s.offerExchanges(c, p, planning.RoutesOf(s.plans[fewer].Evaluation), s.day.Input.OfType(s.Replaces)[c.Joined-1])
	}
}

// offerExchanges offers routes as they are, or else with a newcomer's route exchanged for any other.
func (s *search) offerExchanges(c fleet.Case, p planner.Problem, routes []planner.Route, newcomer int) {
	for other := range p.Vehicles {
		if s.offer(c, p, exchanged(routes, newcomer, (newcomer+other)%len(p.Vehicles))) {
			return
		}
	}
}

// forFitting returns a problem under the goal with which a short search most surely finds a valid plan.
// Where vehicles have a price, it is slow to take another.
func forFitting(p planner.Problem) planner.Problem {
	p.Objective = planner.MinDistance
	return p
}
