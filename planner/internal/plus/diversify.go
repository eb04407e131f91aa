package plus

import (
	"math"
	"slices"

	"github.com/fleetplan/fleetplan/planner/internal/model"
)

const (
	// exploring is the share of the budget in which rounds start from new plans. Later ones start from the best.
	exploring = 0.7

	// pooledRound is the share of a full round that is enough when routes are recombined: many rough plans feed
	// the pool better than a few polished ones.
	pooledRound = 0.1

	// Where vehicles have a fixed cost, the budget is cut into fleetRounds at least, so that several fleets are tried,
	// unless a round would then get fewer than fleetRoundLength iterations for each stop.
	fleetRounds      = 6.0
	fleetRoundLength = 150.0

	// A pilot is too short to judge a style by. So each also gets a whole round, if that takes at most affordableTrial of the budget.
	affordableTrial = 0.2
)

// diversify plans the next wave. What is left of the budget is shared evenly among rounds of about the style's length.
func (s *search) diversify() wave {
	used := s.used()
	s.chooseStyle(used)
	if w, ok := s.rescue(used); ok {
		return w
	}
	rounds := s.roundsLeft(used)
	if s.model.Objective == model.MinVehicles || s.model.Objective.Balances() {
		// These have two goals, one after the other.
		rounds = max(rounds, s.Threads*int(1+6*(1-used)))
	}
	if s.model.FixedCosts {
		share := max(1/fleetRounds, s.roundShare(s.style)*fleetRoundLength/float64(s.style.roundLength))
		rounds = max(rounds, int(math.Round((1-used)/share)))
	}
	side := min(s.Threads, rounds)
	if !s.divisible() {
		side = s.Threads
	}
	w := wave{until: used + (1-used)/float64(max(1, rounds/side))}
	for range side {
		w.rounds = append(w.rounds, s.nextRound(used, w.until))
	}
	return w
}

// chooseStyle lets the styles that are still in the running take turns, unless that would leave no second turn.
func (s *search) chooseStyle(used float64) {
	out := func(t *style) bool {
		owedTrial := t.waves == 1 && s.roundShare(t) <= affordableTrial
		return !owedTrial && t.outdone(s.best.Score)
	}
	if left := slices.DeleteFunc(slices.Clone(s.styles), out); len(left) > 0 {
		s.styles = left
	}
	s.style = s.styles[(slices.Index(s.styles, s.style)+1)%len(s.styles)]
	if s.roundsLeft(used) <= s.Threads {
		s.style = slices.MinFunc(s.styles, func(a, b *style) int { return a.best.Compare(b.best) })
	}
}

func (s *search) roundsLeft(used float64) int {
	round := s.roundShare(s.style)
	if s.recombines() && !s.needsFullRounds() {
		round *= pooledRound
	}
	return int(min(max(1, (1-used)/round), 1e6))
}

// needsFullRounds reports whether a short round is likely to end without a good valid plan. MinWaiting does not
// count the way home, so only the weights keep its routes within limits, and steering them takes time.
func (s *search) needsFullRounds() bool {
	return !s.best.Score.Valid() || s.model.Objective == model.MinWaiting && s.model.Limited()
}

// roundShare returns the share of the budget that a full round of a style takes.
func (s *search) roundShare(t *style) float64 {
	return t.pace * float64(t.roundLength*s.model.Size()) / s.parallelGain()
}

// parallelGain converts one thread's pace by the clock to that of all. Iterations are counted over all threads anyway.
func (s *search) parallelGain() float64 {
	if s.budget.Timed() && !s.divisible() {
		return float64(s.Threads)
	}
	return 1
}

func (s *search) nextRound(from, until float64) *round {
	s.rounds++
	early := (from+until)/2 < exploring
	switch {
	case early && s.model.Objective.Balances():
		r := s.newRound(s.best.Routes, s.style.hot)
		r.shorten = true
		return r
	case early && s.worthShrinking():
		if r := s.fleetRound(); r != nil {
			return r
		}
		if s.model.Objective == model.MinCost {
			return s.newRound(s.style.origin, s.style.hot)
		}
	case early && until < 1 && !s.model.Homes:
		return s.newRound(s.style.origin, s.style.hot)
	case early && s.Start == nil:
		return s.newRound(s.best.Routes, s.style.hot)
	}
	return s.newRound(s.best.Routes, s.style.warm)
}
