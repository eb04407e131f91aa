package plus

import (
	"math"

	"github.com/fleetplan/fleetplan/planner/internal/anneal"
	"github.com/fleetplan/fleetplan/planner/internal/model"
)

// A style is the moves and temperatures that suit one kind of matrix.
type style struct {
	mix anneal.Mix

	// A round from a new plan starts hot and one from the best plan warm. Both end cold.
	hot, warm, cold float64

	// roundLength is the iterations for each stop beyond which two rounds do better than one.
	roundLength int

	// origin is the plan that new rounds start from, or nil for a new construction.
	origin [][]int32

	weights model.Weights // that a round starts with

	best  model.Score // of its rounds
	waves int
	pace  float64 // the share of the budget that one iteration takes
}

// outdone reports whether a style has shown that it cannot keep up with the best plan.
func (s *style) outdone(best model.Score) bool {
	const margin, patience = 1.02, 3
	if !best.Valid() || s.best == best {
		return false
	}
	return s.best.Objective > margin*best.Objective || !s.best.Valid() && s.waves >= patience
}

// The temperatures of the string style, in legs, and its moves for each removal of strings.
const (
	hotLegs  = 0.5
	warmLegs = 0.35
	coldLegs = 0.02

	// Windows leave a stop few cheap slots, so they multiply the first temperatures by windowHeat, and the last by up to windowCold.
	windowHeat = 2.0
	windowCold = 1.5

	linksEach = 2

	// Up to this many stops, a matrix without geometry can have a patched assignment far from the bound.
	alwaysChained = 75
)

// stringStyle suits matrices in which a neighbour's neighbours are near, as on roads.
// Its temperatures follow the mean cost of a leg in a plan.
func (s *search) stringStyle(plan model.Solution, nearBound bool) *style {
	routes, legs, cost := 0, 0, 0.0
	for vehicle, stops := range plan.Routes {
		if len(stops) > 0 {
			totals := s.model.Walk(int32(vehicle), stops)
			routes++
			legs += len(stops) + 1
			cost += s.model.DrivingRate(vehicle) * float64(totals.Distance())
		}
	}
	if s.model.Objective == model.MinWaiting {
		cost = plan.Score.Objective
	}
	leg := max(cost/float64(max(1, legs)), 0.01*s.model.Scale.Cost)
	// Legs shrink as stops grow dense, and the cost of reshaping whole routes shrinks less.
	density := math.Pow(max(1, float64(s.model.Size())/anneal.ManyStops), 0.25)
	cold := coldLegs * leg * density
	if leg *= density; s.model.Windows {
		leg, cold = leg*windowHeat, cold*max(1, windowCold/density)
	}
	hot := hotLegs * leg
	if routes <= 2 {
		// With no other routes to pass stops through, cooler rounds keep ending in the same plan.
		hot *= 2
	}
	mix := anneal.Mix{Strings: 1, Links: linksEach}
	if nearBound || routes <= 2 || s.model.Size() <= alwaysChained {
		// Elsewhere the time of a chain gains more in removals.
		mix.Chains, mix.ChainSteps, mix.ChainTrials = 1, 6, 4
	}
	return &style{
		best: model.NoSolution().Score, mix: mix,
		hot: hot, warm: warmLegs * leg, cold: cold,
		roundLength: max(600, 8*s.model.Size()), weights: s.model.Weights(3),
	}
}

// chainStyle suits matrices without such order, where the best plans lie close to the assignment bound.
// Its temperatures follow the reduced cost of a good second choice of successor.
func (s *search) chainStyle(patched [][]int32) *style {
	step := max(1, s.workers[0].ReducedSpread())
	return &style{
		best: model.NoSolution().Score,
		mix:  anneal.Mix{Chains: 1, ChainSteps: 40, ChainTrials: 16},
		hot:  0.5 * step, warm: 0.3 * step, cold: 0.1 * step,
		roundLength: 100, origin: patched, weights: s.model.Weights(0.3),
	}
}
