package recombine

import (
	"math/rand/v2"
	"testing"

	"github.com/fleetplan/fleetplan/planner/internal/budget"
	"github.com/fleetplan/fleetplan/planner/internal/exact"
	"github.com/fleetplan/fleetplan/planner/internal/model"
	"github.com/fleetplan/fleetplan/planner/internal/modeltest"
	"github.com/fleetplan/fleetplan/planner/internal/routes"
)

func TestTheBestPlanIsFoundAmongRoutesThatNeverMet(t *testing.T) {
	b := budget.New(t.Context(), 0, 0)
	improved := 0
	for seed := range uint64(400) {
		random := rand.New(rand.NewPCG(seed, 0))
		m := modeltest.Rich(random, 8)
		best, _ := exact.Solve(m, b)
		if best == nil || m.Objective == model.MinLongest || !m.Solution(best).Score.Valid() {
			continue
		}
		pool, plan := NewPool(m), routes.New(m, m.Weights(1))
		for vehicle := range best {
			plan.LoadPart(best, []int32{int32(vehicle)})
			pool.Offer(plan)
		}
		var worse [][]int32
		for range 200 {
			shuffled := make([][]int32, len(m.Vehicles))
			for _, stop := range random.Perm(m.Size()) {
				vehicle := random.IntN(len(shuffled))
				shuffled[vehicle] = append(shuffled[vehicle], int32(stop+1))
			}
			plan.Load(shuffled)
			if pool.Offer(plan); plan.Score().Valid() {
				worse = shuffled
			}
		}
		plan.Load(best)
		least := plan.Cost()
		if worse == nil {
			continue
		}
		plan.Load(worse)
		if found := pool.Partition(plan, b, 1e7); found != nil {
			plan.Load(found)
			improved++
		}
		if !plan.Score().Valid() || plan.Cost() > least+1e-6 {
			t.Fatalf("seed %d: got %+v at a cost of %v, want %v", seed, plan.Score(), plan.Cost(), least)
		}
	}
	if improved < 50 {
		t.Errorf("only %d plans were improved", improved)
	}
}
