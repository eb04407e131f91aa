package hvt

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/fleetplan/fleetplan/planner/internal/budget"
	"github.com/fleetplan/fleetplan/planner/internal/model"
	"github.com/fleetplan/fleetplan/planner/internal/modeltest"
	"github.com/fleetplan/fleetplan/planner/internal/moves"
)

func TestConstructionAndShakingKeepEveryStopOnce(t *testing.T) {
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 0))
		m := modeltest.Mixed(random, 1+random.IntN(30))
		s := newSearch(m, budget.New(t.Context(), 0, 0), seed, func(model.Solution, float64) {})
		s.plan.Load(s.clusteredGRASP())
		used := len(s.plan.Used)

		s.shake()

		served := slices.Concat(s.plan.Solution().Routes...)
		if slices.Sort(served); len(served) != m.Size() || len(slices.Compact(served)) != m.Size() || len(s.plan.Used) != used {
			t.Fatalf("seed %d: the plan is %v", seed, s.plan.Solution().Routes)
		}
	}
}

func TestTheCandidateListHoldsTheNearestStops(t *testing.T) {
	m := modeltest.Plain(rand.New(rand.NewPCG(1, 0)), 20)
	var stops []int32
	for stop := range int32(m.Size()) {
		stops = append(stops, stop+1)
	}

	rcl := nearest(m, model.Depot, stops, alpha)

	for _, other := range stops[alpha:] {
		if m.Distance(model.Depot, other) < m.Distance(model.Depot, rcl[alpha-1]) {
			t.Errorf("stop %d is nearer than the last of %v", other, rcl)
		}
	}
}

func TestAMoveAndItsUndoingAreTabuUntilTheTenureEnds(t *testing.T) {
	var list tabuList
	list.add(&moves.Move{Key: [4]int32{3, 7}}, 5)

	undoing, other := &moves.Move{Key: [4]int32{7, 3}}, &moves.Move{Key: [4]int32{3, 8}}
	if !list.forbids(undoing, 5) || list.forbids(undoing, 6) || list.forbids(other, 1) {
		t.Errorf("the list is %v", list.until)
	}
}
