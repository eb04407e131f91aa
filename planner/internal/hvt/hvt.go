// Package hvt is the hybrid of variable neighbourhood search and tabu search of Ban and Nguyen,
// "A hybrid metaheuristic for solving asymmetric distance-constrained vehicle routing problem",
// Computational Social Networks 8:3 (2021). Steps and algorithms are numbered as they are there.
package hvt

import (
	"math/rand/v2"

	"github.com/fleetplan/fleetplan/planner/internal/budget"
	"github.com/fleetplan/fleetplan/planner/internal/model"
	"github.com/fleetplan/fleetplan/planner/internal/moves"
	"github.com/fleetplan/fleetplan/planner/internal/routes"
)

// The paper's parameters.
const (
	alpha   = 5   // the size of the restricted candidate list
	num     = 5   // the exchanges in one shake
	rho     = 100 // the penalty on a violation
	maxIter = 100 // the rounds without improvement that end a run
)

type search struct {
	model   *model.Model
	budget  budget.Budget
	random  *rand.Rand
	report  func(best model.Solution, used float64)
	plan    *routes.Plan // T
	scanner *moves.Scanner

	best     model.Solution // T*, and until a valid plan is known the least-violating one
	run      float64        // the least fitness since the last construction
	descents int
	tabu     [len(moves.All)]tabuList
}

// Search returns the best plan that it finds. An iteration of the budget is one descent.
// With restart it begins again from a new construction until the budget ends; without, it ends as published.
// A start, which may be nil, stands in for the first construction. Report is called after each descent.
func Search(m *model.Model, b budget.Budget, seed uint64, start [][]int32, restart bool, report func(model.Solution, float64)) model.Solution {
	s := newSearch(m, b, seed, report)
	if start == nil {
		start = s.clusteredGRASP()
	}
	s.improve(start)
	for restart && !s.finished() {
		s.improve(s.clusteredGRASP())
	}
	return s.best
}

func newSearch(m *model.Model, b budget.Budget, seed uint64, report func(model.Solution, float64)) *search {
	plan := routes.New(m, m.Weights(rho))
	return &search{
		model: m, budget: b, random: rand.New(rand.NewPCG(seed, 0)), report: report,
		plan: plan, scanner: moves.NewScanner(plan, b), best: model.NoSolution(),
	}
}

// improve is Algorithm 1 from Step 2 on.
func (s *search) improve(initial [][]int32) {
	s.plan.Load(initial)
	s.run = s.plan.Cost()
	s.record()
	for idle := 0; idle < maxIter && !s.finished(); idle++ {
		before := s.run
		promising := s.buildPromisingSet()
		s.intensify(promising)
		s.shake()
		if s.run < before {
			idle = -1
		}
	}
}

func (s *search) finished() bool { return s.budget.Used(s.descents) == 1 }

// record keeps the present plan if it is the best so far.
func (s *search) record() {
	if score := s.plan.Score(); score.Beats(s.best.Score) {
		s.best = s.plan.Solution()
		if s.model.Objective == model.MinLongest && score.Valid() {
			// The paper has no such objective. Penalising the longest route so far is the least that serves it.
			weights := *s.plan.Weights()
			weights.Ceiling = max(int64(score.Objective)-1, s.model.LongestLocked)
			s.plan.Reweigh(weights)
			s.run = s.plan.Cost()
		}
	}
	s.run = min(s.run, s.plan.Cost())
}
