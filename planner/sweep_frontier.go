package planner

import (
	"cmp"
	"context"
	"fmt"
	"slices"
)

// noLimit stands for a Dmax of zero where values must be in order.
const noLimit Distance = maxQuantity

// A frontier holds every plan found at any Dmax, and answers for each Dmax with the best of them.
// That is why a larger Dmax never has a worse plan: it chooses from the same plans under a looser limit.
type frontier struct {
	problem    Problem // with no Dmax
	candidates []*candidate

	// varied marks the vehicles that a Dmax applies to. It is nil if that is the problem's Dmax.
	varied []bool

	// front holds the valid candidates that are best at some Dmax. Each needs more, and is better, than the last.
	front []*candidate

	// outcomes holds what the searches at each Dmax have proven, without their routes.
	outcomes map[Distance]Plan

	// floor is the least Dmax that no proof rules out.
	floor Distance
}

// A candidate is a set of routes, judged without a Dmax.
type candidate struct {
	Evaluation
	need Distance // the least Dmax that its routes keep
}

// fits reports whether there is a candidate, and it is valid at a Dmax.
func (c *candidate) fits(dmax Distance) bool { return c != nil && c.Valid() && c.need <= dmax }

func (c *candidate) start() []Route {
	if c == nil {
		return nil
	}
	return c.routes()
}

func newFrontier(ctx context.Context, p Problem, vehicles []int) (*frontier, error) {
	p.Dmax = 0
	if err := p.validate(); err != nil {
		return nil, err
	}
	f := &frontier{problem: p, outcomes: make(map[Distance]Plan), floor: 1}
	if vehicles != nil {
		f.varied, f.problem.Vehicles = make([]bool, len(p.Vehicles)), slices.Clone(p.Vehicles)
	}
	for _, vehicle := range vehicles {
		if vehicle < 0 || vehicle >= len(p.Vehicles) {
			return nil, fmt.Errorf("planner: the sweep names vehicle %d, and there are %d", vehicle, len(p.Vehicles))
		}
		f.varied[vehicle], f.problem.Vehicles[vehicle].Dmax = true, 0
	}
	// It fails if a stop has no road, which the first search proves again.
	if least, _, err := LeastDmax(ctx, p); err == nil && f.limitsAll() {
		f.floor = max(least, 1)
	}
	return f, nil
}

func (f *frontier) limitsAll() bool { return !slices.Contains(f.varied, false) }

// at returns the problem under a Dmax.
func (f *frontier) at(dmax Distance) Problem {
	p := f.problem
	switch {
	case dmax == noLimit:
	case f.varied == nil:
		p.Dmax = dmax
	default:
		p.Vehicles = slices.Clone(p.Vehicles)
		for vehicle, varied := range f.varied {
			if varied {
				p.Vehicles[vehicle].Dmax = dmax
			}
		}
	}
	return p
}

// adopt adds routes that come from the caller.
func (f *frontier) adopt(routes []Route) error {
	if err := f.problem.validateRoutes(routes); err != nil {
		return err
	}
	f.add(routes)
	return nil
}

// learn adds the plan and the proofs of a search.
func (f *frontier) learn(dmax Distance, plan Plan) {
	f.add(plan.routes())
	if plan.Status == Infeasible {
		f.floor = max(f.floor, dmax+1)
	}
	earlier, again := f.outcomes[dmax]
	if earlier.Status == Optimal || earlier.Status == Infeasible {
		return
	}
	f.outcomes[dmax] = Plan{
		Status:     plan.Status,
		LowerBound: max(plan.LowerBound, earlier.LowerBound),
		Proofs:     plan.Proofs,
		Stopped:    plan.Stopped && !again,
	}
}

func (f *frontier) add(routes []Route) {
	c := &candidate{Evaluation: f.problem.evaluate(routes), need: 1}
	for _, route := range c.Routes {
		if f.varied == nil || f.varied[route.Vehicle] {
			c.need = max(c.need, slices.Max(f.problem.lengths(&route)))
		}
	}
	f.candidates = append(f.candidates, c)
	if !c.Valid() {
		return
	}

	contenders := append(slices.Clone(f.front), c)
	slices.SortStableFunc(contenders, func(a, b *candidate) int { return cmp.Compare(a.need, b.need) })
	f.front = contenders[:1]
	for _, next := range contenders[1:] {
		switch last := len(f.front) - 1; {
		case !f.problem.better(next.Evaluation, f.front[last].Evaluation):
		case next.need == f.front[last].need:
			f.front[last] = next
		default:
			f.front = append(f.front, next)
		}
	}
}

// best returns the best candidate at a Dmax, or nil if there are none. Of equals it keeps the earlier.
func (f *frontier) best(dmax Distance) *candidate {
	for _, c := range slices.Backward(f.front) {
		if c.need <= dmax {
			return c
		}
	}
	p := f.at(dmax)
	var best *candidate
	var bestHere Evaluation
	for _, c := range f.candidates {
		if here := p.evaluate(c.routes()); best == nil || p.better(here, bestHere) {
			best, bestHere = c, here
		}
	}
	return best
}

// plan returns the best plan at a Dmax, with all that is proven there or under a looser limit.
func (f *frontier) plan(dmax Distance) Plan {
	p := f.at(dmax)
	plan := Plan{Evaluation: p.evaluate(f.best(dmax).start()), Status: Unresolved}
	tightest := noLimit + 1
	for limit, outcome := range f.outcomes {
		if limit < dmax {
			continue
		}
		plan.LowerBound = max(plan.LowerBound, outcome.LowerBound)
		if outcome.Status == Infeasible && limit < tightest {
			tightest, plan.Status, plan.Proofs = limit, Infeasible, p.tighten(outcome.Proofs)
		}
	}
	switch {
	case f.optimal(dmax):
		plan.Status = Optimal
	case plan.Valid():
		plan.Status = Feasible
	}
	return plan
}

// optimal reports whether a plan that is proven best at this Dmax, or at a looser one, fits it.
func (f *frontier) optimal(dmax Distance) bool {
	for limit, outcome := range f.outcomes {
		if outcome.Status == Optimal && limit >= dmax && f.best(limit).fits(dmax) {
			return true
		}
	}
	return false
}

// tighten restates the proofs of a looser Dmax with the numbers of this one.
func (p *Problem) tighten(proofs []Proof) []Proof {
	proofs = slices.Clone(proofs)
	for i, proof := range proofs {
		switch {
		case p.Dmax == 0:
		case proof.Kind == OutOfReach:
			proofs[i].Have = min(proof.Have, int64(p.Dmax))
		case proof.Kind == FleetDistance:
			proofs[i].Have = total(p.allVehicles(), p.dayRange)
		}
	}
	return proofs
}
