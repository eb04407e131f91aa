package plus

import (
	"math"

	"github.com/fleetplan/fleetplan/planner/internal/model"
	"github.com/fleetplan/fleetplan/planner/internal/routes"
)

const (
	partitionWork = 200 // for each iteration of the last wave
	closingWork   = 300
	closableGap   = 0.05
	recombining   = 1
)

// intensify makes the most of what the rounds found: it recombines their routes, and tries to prove the best plan optimal.
func (s *search) intensify() {
	s.recombine()
	s.closeGap()
}

// recombines reports whether the pool is of use: the objective must be a sum over routes, and there must be
// enough of them to mix, short enough to recur.
func (s *search) recombines() bool {
	return recombining > 0 && s.model.Objective != model.MinLongest && len(s.model.Vehicles) > 2 && s.model.Size() <= 500 && s.style.origin == nil
}

func (s *search) recombine() {
	if !s.recombines() || !s.best.Score.Valid() || s.waves == 0 {
		return
	}
	for _, w := range s.workers {
		s.pool.Absorb(w.pool)
	}
	best := routes.New(s.model, s.model.Weights(strict))
	best.Load(s.best.Routes)
	if plan := s.pool.Partition(best, s.budget, partitionWork*s.lastWork()); plan != nil {
		s.offer(s.model.Solution(plan))
	}
}

func (s *search) lastWork() int { return min(s.lastIterations/s.Threads, math.MaxInt32) }

func (s *search) closeGap() {
	score := s.best.Score
	if !score.Valid() || s.model.Objective != model.MinDistance || s.model.Homes {
		return
	}
	if s.Optimal = score.Distance == s.Bound; s.Optimal || !s.relaxation.CanClose() || float64(score.Distance-s.Bound) > closableGap*float64(s.Bound) {
		return
	}
	// A search that did not finish begins again from nothing, so it waits until it can have twice the work.
	work := closingWork * s.iterations / s.Threads
	if work < 2*s.closed {
		return
	}
	s.closed = work
	plan, proven := s.relaxation.Close(score.Distance, s.budget, work)
	if plan != nil {
		s.offer(s.model.Solution(plan))
	}
	s.Optimal = proven
}
