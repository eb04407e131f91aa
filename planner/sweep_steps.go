package planner

import (
	"context"
	"math/bits"
	"slices"
)

// A Step is a Dmax at which something changes. It need not be one of the values asked for, nor lie between them.
type Step struct {
	Kind StepKind

	// Point is the Dmax of the step and its plan. It is zero for NeverValid.
	Point

	// Proven reports that no search could move the step. Otherwise it is only what this search found.
	Proven bool

	// Floor is, for FirstValid, the Dmax below which it is proven that no valid plan exists, or zero.
	Floor Distance

	// Before is, for FewerVehicles, the fewest routes of any best plan from the value before up to this step.
	Before int
}

// A StepKind says what changes.
type StepKind string

// The kinds of Step.
const (
	NeverValid    StepKind = "never_valid"    // there is no valid plan even without a Dmax
	FirstValid    StepKind = "first_valid"    // there is no valid plan under a smaller Dmax
	FewerVehicles StepKind = "fewer_vehicles" // the best plan has fewer routes than at the value before, and any Dmax since
	NoMoreGain    StepKind = "no_more_gain"   // no larger Dmax has a better plan
)

const (
	maxProbes     = 40
	maxProbeShare = 0.25
)

// steps reads the steps off the front. A plan's own longest route says from which Dmax it is available.
func (s *sweep) steps() []Step {
	// A search that was cut short says too little about what a looser limit would gain.
	unlimited := s.outcomes[noLimit]
	if len(s.front) == 0 {
		if unlimited.Stopped && unlimited.Status != Infeasible {
			return nil
		}
		return []Step{{Kind: NeverValid, Proven: unlimited.Status == Infeasible}}
	}

	var steps []Step
	first := s.onset(s.front[0])
	if _, searched := s.searchedBelow(first); !s.spares(s.front[0]) && (searched || first <= s.grain.up(s.floor)) {
		step := Step{Kind: FirstValid, Point: s.point(first), Proven: first == s.floor}
		if s.floor > 1 {
			step.Floor = s.floor
		}
		steps = append(steps, step)
	}
	steps = append(steps, s.vehicleSteps(first)...)
	if !unlimited.Stopped {
		steps = append(steps, Step{Kind: NoMoreGain, Point: s.point(s.onset(s.best(noLimit))), Proven: s.optimal(noLimit)})
	}
	return steps
}

// vehicleSteps finds where the best plan has fewer routes than at the value before, and than at any Dmax since.
// The shortest plan does not always have the fewest routes, so their number can rise and fall again.
// A step beyond the last value counts too, since the curve goes on to where nothing more is gained.
func (s *sweep) vehicleSteps(first Distance) (steps []Step) {
	asked := slices.DeleteFunc(slices.Clone(s.values), func(value Distance) bool { return value < first })
	fewest := len(s.best(first).Routes)
	for _, c := range s.front {
		dmax := s.onset(c)
		for ; len(asked) > 0 && asked[0] < dmax; asked = asked[1:] {
			fewest = len(s.best(asked[0]).Routes)
		}
		if routes := len(s.best(dmax).Routes); routes < fewest {
			if dmax > s.values[0] {
				proven := s.optimal(dmax) && s.optimal(dmax-1)
				steps = append(steps, Step{Kind: FewerVehicles, Point: s.point(dmax), Proven: proven, Before: fewest})
			}
			fewest = routes
		}
	}
	return steps
}

func (s *sweep) point(dmax Distance) Point { return Point{Dmax: dmax, Plan: s.plan(dmax)} }

// onset returns the Dmax from which to offer a candidate: its exact need if all below that is proven,
// and otherwise the next round or asked value.
func (s *sweep) onset(c *candidate) Distance {
	if s.spares(c) {
		return s.values[0]
	}
	if c.need == s.floor || s.optimal(c.need-1) {
		return c.need
	}
	dmax := s.grain.up(c.need)
	if i, _ := slices.BinarySearch(s.values, c.need); i < len(s.values) {
		dmax = min(dmax, s.values[i])
	}
	if i := slices.Index(s.front, c); i+1 < len(s.front) && s.front[i+1].need <= dmax {
		dmax = min(dmax, s.onset(s.front[i+1]))
	}
	return dmax
}

// spares reports that a candidate uses none of the vehicles that are varied, and so fits any Dmax.
func (s *sweep) spares(c *candidate) bool {
	return s.varied != nil && !slices.ContainsFunc(c.Routes, func(r RouteReport) bool { return s.varied[r.Vehicle] })
}

// searchedBelow returns the largest Dmax under a limit at which a search has run.
func (s *sweep) searchedBelow(limit Distance) (dmax Distance, ok bool) {
	for searched := range s.outcomes {
		if searched < limit {
			dmax = max(dmax, searched)
		}
	}
	return dmax, dmax > 0
}

// refine narrows the gap below each step, the widest first, by trying the step's plan under a smaller Dmax.
func (s *sweep) refine(ctx context.Context) error {
	for range maxProbes {
		var widest gap
		halvings := 0
		for _, step := range s.steps() {
			gap := s.gapBelow(step)
			halvings += bits.Len64(uint64(s.grain.count(gap.width)))
			if gap.width > widest.width {
				widest = gap
			}
		}
		if widest.width == 0 || s.effort.left() < leastShare || stopped(ctx) {
			break
		}
		share := min(s.effort.left()/float64(max(halvings, 2)), maxProbeShare)
		if _, err := s.search(ctx, widest.probe, widest.seed, share); err != nil {
			return err
		}
	}
	return nil
}

// A gap is the span under a step in which no search has run. The zero gap is closed.
type gap struct {
	width Distance
	probe Distance // where to search next
	seed  *candidate
}

func (s *sweep) gapBelow(step Step) gap {
	// The best plan of all is available from its own longest route on, so that step is exact already.
	if step.Kind != FirstValid && step.Kind != FewerVehicles {
		return gap{}
	}
	seed := s.best(step.Dmax)
	if step.Kind == FirstValid {
		seed = s.front[0]
	}
	low, _ := s.searchedBelow(seed.need)
	low, high := max(low, s.floor-1), seed.need

	// Where searches end in proofs, one just under the step either proves it or finds the next plan down.
	probe := high - 1
	if !s.optimal(high) {
		probe = max(s.grain.down((low+high)/2), s.grain.up(low+1))
	}
	if probe <= low || probe >= high {
		return gap{}
	}
	return gap{width: high - low, probe: probe, seed: seed}
}
