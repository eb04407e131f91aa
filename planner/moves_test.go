package planner

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/fleetplan/fleetplan/planner/internal/budget"
	"github.com/fleetplan/fleetplan/planner/internal/model"
	"github.com/fleetplan/fleetplan/planner/internal/moves"
	"github.com/fleetplan/fleetplan/planner/internal/routes"
)

func TestEachMoveIsPricedAsEvaluateJudgesIt(t *testing.T) {
	b := budget.New(t.Context(), 0, 0)
	for _, neighbourhood := range moves.All {
		t.Run(neighbourhood.Name, func(t *testing.T) {
			priced := 0
			for seed := range uint64(400) {
				p := untimed(smallProblem(seed, 10))
				tr := newTranslation(&p)
				tr.build(b, nil, false)
				m, start := tr.model, scatter(tr.model, seed)
				plan, trial := routes.New(m, m.Weights(7)), routes.New(m, m.Weights(7))
				plan.Load(start)
				before := judgedCost(tr, plan)
				tolerance := 1e-6 + 1e-14*before

				scanner, least := moves.NewScanner(plan, b), 0.0
				scanner.Each(neighbourhood, func(move *moves.Move) {
					trial.Load(start)
					trial.Apply(&move.Change)
					after := judgedCost(tr, trial)
					if math.Abs(move.Delta-(after-before)) > tolerance+1e-14*after {
						t.Fatalf("seed %d: priced at %v, judged at %v", seed, move.Delta, after-before)
					}
					priced, least = priced+1, min(least, move.Delta)
				})
				if best := scanner.Best(neighbourhood); least < -tolerance && (best == nil || best.Delta > least+tolerance) {
					t.Fatalf("seed %d: the best move is %+v, but one saves %v", seed, best, -least)
				}
			}
			if priced < 500 {
				t.Errorf("only %d moves were priced", priced)
			}
		})
	}
}

// untimed drops the time limits, which the search counts as warp and Evaluate as lateness, and the locks.
func untimed(p Problem) Problem {
	for i := range p.Stops {
		p.Stops[i].Latest = 0
	}
	for i := range p.Vehicles {
		p.Vehicles[i].Shift = 0
	}
	p.Locked = nil
	return p
}

func scatter(m *model.Model, seed uint64) [][]int32 {
	random := rand.New(rand.NewPCG(seed, 1))
	plan := make([][]int32, len(m.Vehicles))
	for _, stop := range random.Perm(m.Size()) {
		vehicle := random.IntN(len(plan))
		plan[vehicle] = append(plan[vehicle], int32(stop+1))
	}
	return plan
}

// judgedCost is the penalised cost of a plan, from Evaluate's figures alone.
func judgedCost(tr *translation, plan *routes.Plan) float64 {
	e := tr.problem.evaluate(tr.fromModel(plan.Solution().Routes))
	excess, w := excessOf(e.Violations), plan.Weights()
	cost := w.Distance*float64(excess.Distance) + w.Load*float64(excess.Load) + model.Forbidden*float64(excess.Forbidden)
	if tr.problem.Objective == MinWaiting {
		cost += float64(e.Waiting)
	}
	for _, route := range e.Routes {
		v := tr.model.Vehicles[route.Vehicle]
		cost += v.Fixed + v.Rate*float64(route.Distance)
	}
	return cost
}
