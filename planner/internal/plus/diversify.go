package plus

import (
	"slices"

	"github.com/fleetplan/fleetplan/planner/internal/model"
)

const (
	// exploring is the share of the budget in which rounds start from new plans. Later ones start from the best.
	exploring = 0.7
	squeezing = 0
)

// diversify plans the next wave. What is left of the budget is shared evenly among rounds of about the style's length.
func (s *search) diversify() wave {
	used := s.used()
	rounds := max(1, int((1-used)/(s.pace*float64(s.style.roundLength*s.model.Size()))*s.parallelGain()))
	if s.model.Objective == model.MinVehicles || s.model.Objective == model.MinLongest {
		// These have two goals, one after the other.
		rounds = max(rounds, s.Threads*int(1+6*(1-used)))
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

// parallelGain converts one thread's pace by the clock to that of all. Iterations are counted over all threads anyway.
func (s *search) parallelGain() float64 {
	if s.budget.Timed() && !s.divisible() {
		return float64(s.Threads)
	}
	return 1
}

func (s *search) nextRound(from, until float64) *round {
	s.waves++
	early := (from+until)/2 < exploring
	switch {
	case early && s.model.Objective == model.MinLongest:
		r := s.newRound(s.best.Routes, s.style.hot)
		r.shorten = true
		return r
	case early && s.worthSqueezing():
		if r := s.squeezeRound(); r != nil {
			return r
		}
	case early && s.Start == nil && until < 1:
		return s.newRound(s.style.origin, s.style.hot)
	case early && s.Start == nil:
		return s.newRound(s.best.Routes, s.style.hot)
	}
	return s.newRound(s.best.Routes, s.style.warm)
}

// worthSqueezing reports whether to try for one route fewer. Annealing seldom gets there by itself,
// because a route pays for its way out and back until its last stop has left.
func (s *search) worthSqueezing() bool {
	m := s.model
	return s.best.Score.Valid() && !m.UseAll && (m.Objective == model.MinVehicles || (m.Objective == model.MinCost || squeezing > 0) && s.waves%2 == 0)
}

// squeezeRound takes a small route's vehicle away, and every idle one. It returns nil if no route can go.
func (s *search) squeezeRound() *round {
	var used, movable []int32
	for vehicle, stops := range s.best.Routes {
		if len(stops) == 0 {
			continue
		}
		used = append(used, int32(vehicle))
		if !slices.ContainsFunc(stops, func(stop int32) bool { return s.model.Stops[stop].Pin != model.None }) {
			movable = append(movable, int32(vehicle))
		}
	}
	if len(used) <= s.model.FewestVehicles(s.Bound) || len(movable) == 0 || s.model.Homes {
		return nil
	}
	victim, other := movable[s.random.IntN(len(movable))], movable[s.random.IntN(len(movable))]
	if len(s.best.Routes[other]) < len(s.best.Routes[victim]) {
		victim = other
	}

	r := s.newRound(s.best.Routes, s.style.hot)
	r.part.Vehicles = slices.DeleteFunc(used, func(vehicle int32) bool { return vehicle == victim })
	r.part.Loose = s.best.Routes[victim]
	r.untilValid = s.model.Objective == model.MinVehicles
	return r
}
