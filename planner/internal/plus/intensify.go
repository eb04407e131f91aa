package plus

import (
	"github.com/fleetplan/fleetplan/planner/internal/model"
	"github.com/fleetplan/fleetplan/planner/internal/routes"
)

// The work of intensifying, for each iteration of annealing. Each comes to about a tenth of the time.
const (
	partitionWork = 600
	branchingWork = 300
)

const (
	mostRecombined = 300  // stops
	recombineEvery = 500  // iterations for each stop; any sooner, and the work would not get past the first relaxation
	closableGap    = 0.05 // above the bound, beyond which branch and bound has no hope
)

// intensify makes the most of what the rounds found: it recombines their routes, and tries to prove the best plan optimal.
func (s *search) intensify() {
	s.recombine()
	s.closeGap()
}

// recombines reports whether the pool is of use: the objective must be a sum over routes, there must be
// enough of them to mix, and serving every stop must be in sight.
func (s *search) recombines() bool {
	m := s.model
	suits := !m.Objective.Balances() && len(m.Underway) == 0 && len(m.Vehicles) > 2 && m.Size() <= mostRecombined
	return suits && s.style.origin == nil && s.best.Score.Unserved == 0 && !s.Infeasible
}

// poolWorth multiplies the work of recombining. A pool that many short searches share holds more than any of them finds.
func (s *search) poolWorth() int {
	if s.Memory != nil {
		return 6
	}
	return 1
}

func (s *search) recombine() {
	if !s.recombines() || s.rounds == 0 || s.budget.Expired() {
		return
	}
	for _, w := range s.workers {
		s.pool.Absorb(w.pool)
	}
	since := s.iterations - s.recombined
	if since < recombineEvery*s.model.Size() && s.used() < 1-1.5*reserve {
		return
	}
	s.recombined = s.iterations
	best := routes.New(s.model, s.model.Weights(strict))
	best.Load(s.best.Routes)
	if plan := s.pool.Partition(best, s.budget, partitionWork*s.poolWorth()*since/s.Threads); plan != nil {
		s.offer(s.model.Solution(plan))
	}
}

// closeGap proves the best plan optimal, or finds a better one, where the assignment bound is near.
func (s *search) closeGap() {
	score := s.best.Score
	if !score.Valid() || s.model.Objective != model.MinDistance || s.model.Homes {
		return
	}
	if s.Optimal = score.Distance == s.Bound; s.Optimal || !s.relaxation.CanClose() || float64(score.Distance-s.Bound) > closableGap*float64(s.Bound) {
		return
	}
	// A search that did not finish begins again from nothing, so it waits until it can have twice the work.
	work := branchingWork * s.iterations / s.Threads
	if work < max(2*s.closingWork, s.model.Places*s.model.Places) || s.budget.Expired() {
		return
	}
	s.closingWork = work
	plan, proven := s.relaxation.Close(score.Distance, s.budget, work)
	if plan != nil {
		s.offer(s.model.Solution(plan))
	}
	s.Optimal = proven
}
