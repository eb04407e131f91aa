package recombine

import (
	"math/rand/v2"
	"reflect"
	"slices"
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
		m := modeltest.Mixed(random, 8)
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
		least, routesOfBest := plan.Cost(), len(plan.Used)
		if worse == nil {
			continue
		}
		if plan.Load(worse); m.Classes == 1 && len(plan.Used) != routesOfBest {
			continue // equal vehicles keep their number
		}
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

// Each of three stops pairs cheaply with the others, so the relaxation takes half of every pair.
func TestHalfRoutesAreNeverTakenForAPlan(t *testing.T) {
	m := modeltest.Plain(rand.New(rand.NewPCG(1, 0)), 6)
	m.Vehicles = slices.Repeat(m.Vehicles[:1], 3)
	pool, plan := NewPool(m), routes.New(m, m.Weights(1))
	for _, pair := range [][]int32{{1, 2}, {2, 3}, {1, 3}, {4, 5}, {5, 6}, {4, 6}} {
		pool.add(column{route: pair, cost: 1, key: pool.key(0, pair)})
	}
	pool.add(column{route: []int32{3, 4}, cost: 2, key: pool.key(0, []int32{3, 4})})
	plan.Load([][]int32{{1, 4}, {2, 5}, {3, 6}})

	found := pool.Partition(plan, budget.New(t.Context(), 0, 0), 1e6)

	slices.SortFunc(found, slices.Compare)
	if want := [][]int32{{1, 2}, {3, 4}, {5, 6}}; !reflect.DeepEqual(found, want) {
		t.Errorf("got %v, want %v", found, want)
	}
}
