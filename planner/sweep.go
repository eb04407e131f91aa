package planner

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/fleetplan/fleetplan/planner/internal/recombine"
)

// SweepOptions say which values of Dmax to plan, and how.
type SweepOptions struct {
	// Options are those of one single plan. A sweep of n values searches for at most (5 + n) / 4 times as long.
	// Start may come from any Dmax, Progress reports on the whole sweep, and StayClose is ignored.
	Options

	// Values replace the problem's Dmax in turn. A vehicle's own Dmax still applies where it is smaller.
	Values []Distance

	// Vehicles, unless it is nil, lists the only vehicles that the values apply to, in place of their own Dmax.
	// The others keep theirs.
	Vehicles []int

	// Known extends an earlier sweep. It maps each earlier value to its routes, which can only improve.
	Known map[Distance][]Route

	// Grain is how finely steps are located, unless a proof places them exactly.
	Grain Grain

	// Update, if set, is called after each search with the curve so far, which has no Steps yet.
	// The sweep waits for it.
	Update func(Curve)
}

// A Curve is what Dmax costs.
type Curve struct {
	// Points come in rising Dmax, and none has a worse plan than an earlier one. A value is missing
	// only if the sweep has not reached it.
	Points []Point

	// Steps come in rising Dmax too.
	Steps []Step

	// Done is the share of the sweep's work that is used, from 0 to 1.
	Done float64

	// Stopped reports that the context ended the sweep early.
	Stopped bool
}

// A Point is the best plan found for one Dmax.
type Point struct {
	Dmax Distance
	Plan

	// Pending reports that this value's own search is still to come. It is never set in the final curve.
	Pending bool
}

// The shares of a sweep's work. What one phase leaves goes to the next, and refining the steps gets the rest.
const (
	exploreShare = 0.65
	polishShare  = 0.25
	squeezeShare = 0.06 // comes out of polishing
)

const (
	repairShare = 0.25 // of the work that exploring gives to one value
	maxMisses   = 3    // searches from nothing in a row that fall short
)

// Sweep plans a problem at several values of Dmax. The values share their work: every plan found is offered to
// all of them, so a larger Dmax never has a worse plan. Cancelling returns the curve so far, and no error.
func Sweep(ctx context.Context, p Problem, o SweepOptions) (Curve, error) {
	s, err := newSweep(ctx, p, o)
	if err != nil {
		return Curve{}, err
	}
	for _, phase := range []func(context.Context) error{s.explore, s.squeeze, s.polish, s.refine} {
		if err := phase(ctx); err != nil {
			return Curve{}, err
		}
	}
	clear(s.pending)
	return Curve{Points: s.points(), Steps: s.steps(), Done: 1, Stopped: stopped(ctx)}, nil
}

type sweep struct {
	*frontier
	effort *effort
	grain  Grain
	update func(Curve)

	values  []Distance // rising
	pending map[Distance]bool
}

func newSweep(ctx context.Context, p Problem, o SweepOptions) (*sweep, error) {
	known := slices.Sorted(maps.Keys(o.Known))
	values := slices.Compact(slices.Sorted(slices.Values(slices.Concat(o.Values, known))))
	switch {
	case len(values) == 0:
		return nil, errors.New("planner: a sweep needs at least one value of Dmax")
	case values[0] <= 0 || values[len(values)-1] >= noLimit:
		return nil, fmt.Errorf("planner: a sweep from %d to %d has a Dmax that is zero, negative or too large", values[0], values[len(values)-1])
	}
	f, err := newFrontier(ctx, p, o.Vehicles)
	if err != nil {
		return nil, err
	}
	s := &sweep{frontier: f, grain: o.Grain, update: o.Update, values: values, pending: map[Distance]bool{noLimit: true}}

	for _, dmax := range known {
		if err := s.adopt(o.Known[dmax]); err != nil {
			return nil, fmt.Errorf("%w, in Known", err)
		}
		s.outcomes[dmax] = Plan{Status: Unresolved}
	}
	if len(o.Start) > 0 {
		if err := s.adopt(o.Start); err != nil {
			return nil, fmt.Errorf("%w, in Start", err)
		}
	}
	for _, dmax := range values {
		if _, known := o.Known[dmax]; !known || !s.plan(dmax).Valid() {
			s.pending[dmax] = true
		}
	}
	o.memory = new(recombine.Memory)
	s.effort = newEffort(&p, o.Options, float64(4+len(s.pending))/4)
	s.effort.total *= 0.98 // leaves time for the bookkeeping between searches
	return s, nil
}

// explore searches first with no limit, and then from the loosest value to the tightest. Each value repairs the
// plan of the one before, unless that fits already. Repairs keep a plan's broad shape, so each value also gets
// a search from nothing, for as long as those come close: on a large problem they are too short to.
func (s *sweep) explore(ctx context.Context) error {
	share := s.effort.total * exploreShare / float64(len(s.pending))
	if _, err := s.search(ctx, noLimit, s.best(noLimit), share); err != nil {
		return err
	}
	looser, misses := noLimit, 0
	for _, dmax := range slices.Backward(s.values) {
		if seed := s.best(looser); s.pending[dmax] && !seed.fits(dmax) && !stopped(ctx) {
			if _, err := s.search(ctx, dmax, seed, share*repairShare); err != nil {
				return err
			}
		}
		if s.pending[dmax] && misses < maxMisses && !stopped(ctx) {
			fresh, err := s.search(ctx, dmax, nil, share*(1-repairShare))
			if err != nil {
				return err
			}
			if misses++; s.comesClose(fresh, dmax) {
				misses = 0
			}
		}
		looser = dmax
	}
	return nil
}

func (s *sweep) comesClose(plan Plan, dmax Distance) bool {
	const margin = 1.01
	best := s.best(dmax)
	return !best.fits(dmax) || plan.Valid() && s.problem.objective(plan.Evaluation) <= margin*s.problem.objective(best.Evaluation)
}

// squeeze seeks the shortest longest route, if a value has no valid plan and the first that has one is not proven.
// That finds plans under a tight Dmax which a search for the objective misses, provided that Dmax limits every route.
func (s *sweep) squeeze(ctx context.Context) error {
	if len(s.front) == 0 || !s.limitsAll() || s.front[0].need <= max(s.values[0], s.floor) || stopped(ctx) {
		return nil
	}
	p := s.problem
	p.Objective = MinLongest
	plan, err := s.effort.solve(ctx, p, s.front[0].start(), s.effort.total*squeezeShare)
	if err == nil {
		s.add(plan.routes())
		s.report()
	}
	return err
}

// polish gives each distinct plan one more search, the tightest first. Values that show the same plan share
// one search at the loosest of them. Those that the improved plan no longer fits get another turn.
func (s *sweep) polish(ctx context.Context) error {
	for !stopped(ctx) {
		groups := s.pendingGroups()
		if len(groups) == 0 {
			break
		}
		group, left := groups[0], s.effort.left()-s.effort.total*(1-exploreShare-polishShare)
		loosest := group[len(group)-1]
		share := min(left/(float64(len(groups))+0.25), 1)
		if _, err := s.record(ctx, loosest, s.best(loosest), share); err != nil {
			return err
		}
		for _, dmax := range group {
			if best := s.best(loosest); dmax == loosest || best.fits(dmax) || !best.fits(loosest) {
				delete(s.pending, dmax)
			}
		}
		s.report()
	}
	return nil
}

// pendingGroups returns the runs of pending values that show the same plan.
func (s *sweep) pendingGroups() [][]Distance {
	var groups [][]Distance
	var last *candidate
	for _, dmax := range slices.Sorted(maps.Keys(s.pending)) {
		if best := s.best(dmax); best != last {
			groups, last = append(groups, nil), best
		}
		groups[len(groups)-1] = append(groups[len(groups)-1], dmax)
	}
	return groups
}

func (s *sweep) search(ctx context.Context, dmax Distance, seed *candidate, share float64) (Plan, error) {
	plan, err := s.record(ctx, dmax, seed, share)
	if err == nil {
		s.report()
	}
	return plan, err
}

// record searches at one Dmax, offers the plan to every value, and settles those that need no more search.
func (s *sweep) record(ctx context.Context, dmax Distance, seed *candidate, share float64) (Plan, error) {
	plan, err := s.effort.solve(ctx, s.at(dmax), seed.start(), share)
	if err != nil {
		return Plan{}, err
	}
	s.learn(dmax, plan)
	// Where no valid plan exists, more search only pays if it can serve more of the optional stops.
	if plan.Status == Infeasible && !slices.ContainsFunc(s.problem.Stops, func(stop Stop) bool { return stop.Optional }) {
		delete(s.pending, dmax)
	}
	maps.DeleteFunc(s.pending, func(dmax Distance, _ bool) bool { return s.optimal(dmax) })
	return plan, nil
}

func (s *sweep) report() {
	if s.update != nil {
		s.update(Curve{Points: s.points(), Done: min(s.effort.spent()/s.effort.total, 1)})
	}
}

// points leaves out a value that has neither a valid plan nor a search of its own, since nothing is known of it.
func (s *sweep) points() []Point {
	var points []Point
	for _, dmax := range s.values {
		if _, searched := s.outcomes[dmax]; searched || s.best(dmax).fits(dmax) {
			points = append(points, Point{Dmax: dmax, Plan: s.plan(dmax), Pending: s.pending[dmax]})
		}
	}
	return points
}
