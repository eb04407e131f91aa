package plus

import (
	"math"

	"github.com/fleetplan/fleetplan/planner/internal/anneal"
	"github.com/fleetplan/fleetplan/planner/internal/model"
	"github.com/fleetplan/fleetplan/planner/internal/recombine"
)

const (
	epochs  = 100  // in a round that threads share
	reserve = 0.04 // of the time, kept for recombining after the last wave

	pooledFrom = 0.1 // of a round, before which its routes are too rough to keep
)

// boldness is how far below the longest route so far a round first aims. It aims ever closer as it cools.
const boldness = 0.15

// A worker is one thread's state.
type worker struct {
	*anneal.Annealer
	pool *recombine.Pool
}

// A wave is rounds that run side by side until a share of the budget is used.
type wave struct {
	rounds []*round
	until  float64
}

// A round cools one plan once.
type round struct {
	plan              [][]int32
	part              anneal.Part
	weights           model.Weights
	stress            []float64 // by vehicle, as the last epoch left it
	mix               anneal.Mix
	temperature, cold float64 // at the start and at the end

	iterations int  // if not zero, the most that it may take
	shorten    bool // press the longest route below the best so far
	untilValid bool // end with the first valid plan

	best model.Solution
	done int // iterations
}

// newRound starts from a plan, or if that is nil from a new construction.
func (s *search) newRound(plan [][]int32, temperature float64) *round {
	r := &round{plan: s.orEmpty(plan), part: s.whole(plan), weights: s.style.weights, mix: s.style.mix, temperature: temperature, cold: s.style.cold, best: model.NoSolution()}
	if s.model.Objective.Balances() && s.best.Score.Valid() {
		r.weights.Ceiling = int64(s.best.Score.Objective)
	}
	return r
}

// A schedule tells a thread how far its round has come. Every thread of a wave is taken to do as many
// iterations as the asking one, so that under a budget of iterations no thread's speed can change the result.
type schedule struct {
	*search
	from, until float64
	threads     int
}

func (c schedule) used(iterations int) float64 {
	return c.budget.Used(c.iterations + iterations*c.threads)
}

func (c schedule) progress(r *round, iterations int) float64 {
	used := c.used(iterations)
	if used >= c.until {
		return 1
	}
	progress := (used - c.from) / (c.until - c.from)
	if r.iterations > 0 {
		progress = max(progress, float64(iterations*c.threads)/float64(r.iterations))
	}
	return progress
}

// descend runs a wave. Its rounds share the threads evenly.
func (s *search) descend(w wave) {
	crew := 1
	if s.divisible() {
		crew = s.Threads / len(w.rounds)
	}
	c := schedule{search: s, from: s.used(), until: w.until, threads: crew * len(w.rounds)}
	if w.until == 1 && s.recombines() && s.budget.Timed() && c.from < 1-2*reserve {
		c.until -= reserve
	}
	seed := s.random.Uint64()
	inParallel(len(w.rounds), func(i int) { c.run(w.rounds[i], s.workers[i*crew:][:crew], seed+uint64(i)) })

	for _, r := range w.rounds {
		s.iterations += max(r.done, anneal.Batch)
		s.offer(r.best)
		if r.best.Score.Beats(s.style.best) {
			s.style.best = r.best.Score
		}
	}
	s.style.waves++
}

// run cools a round's plan in epochs. In each, every worker of the crew anneals its own part of the plan.
func (c schedule) run(r *round, crew []*worker, seed uint64) {
	random := newRandom(seed)
	for iterations, over := 0, false; !over; {
		parts := c.divide(r, len(crew), random)
		end := 1.0
		if len(crew) > 1 && c.until > c.from {
			end = min(1, c.progress(r, iterations)+max(1.0/epochs, c.shortestEpoch()))
		}
		done := make([]int, len(parts))
		inParallel(len(parts), func(i int) {
			crew[i].Load(r.plan, parts[i], r.weights, c.budget)
			crew[i].KeepStress(r.stress)
			done[i] = c.cool(r, crew[i], iterations, end, len(parts) == 1)
		})
		c.merge(r, crew, parts)
		for _, count := range done {
			r.done += count
		}
		iterations += done[0]
		c.bulletin.post(r.best, c.used(iterations))
		over = end == 1 || r.untilValid && r.best.Score.Valid()
	}
}

// shortestEpoch is the progress in which annealing clearly outweighs dividing and merging.
func (c schedule) shortestEpoch() float64 {
	return c.style.pace * float64(c.model.Size()) / (c.until - c.from)
}

// cool anneals until the round's progress reaches end, and returns the iterations that it took.
func (c schedule) cool(r *round, w *worker, before int, end float64, whole bool) int {
	pools, iterations := c.recombines(), 0
	for {
		progress := c.progress(r, before+iterations)
		best := w.Best()
		if progress >= end || whole && (r.untilValid && best.Score.Valid() || c.meetsBound(best.Score)) {
			return iterations
		}
		if r.shorten && best.Score.Valid() {
			aim := best.Score.Objective * (1 - boldness*(1-progress)*(1-progress))
			w.SetCeiling(max(int64(aim)-1, c.model.LongestLocked))
		}
		w.Run(r.mix, r.temperature*math.Pow(r.cold/r.temperature, progress), progress)
		iterations += anneal.Batch
		if pools && progress >= pooledFrom {
			w.pool.Offer(w.Plan())
		}
		if whole && iterations%(20*anneal.Batch) == 0 {
			c.bulletin.post(w.Best(), c.used(before+iterations))
		}
	}
}

func (s *search) meetsBound(score model.Score) bool {
	return score.Valid() && score.Distance == s.Bound && s.model.Objective == model.MinDistance && !s.model.Homes
}
