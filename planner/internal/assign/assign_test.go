package assign

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/fleetplan/fleetplan/planner/internal/budget"
	"github.com/fleetplan/fleetplan/planner/internal/exact"
	"github.com/fleetplan/fleetplan/planner/internal/model"
	"github.com/fleetplan/fleetplan/planner/internal/modeltest"
)

const ample = 1 << 40

// forModels passes each model with its best plan, which is nil if no plan is valid.
func forModels(t *testing.T, check func(seed uint64, m *model.Model, b budget.Budget, best [][]int32)) {
	t.Helper()
	b := budget.New(t.Context(), 0, 0)
	for seed := range uint64(2000) {
		random := rand.New(rand.NewPCG(seed, 0))
		m := modeltest.Plain(random, 1+random.IntN(7))
		best, _ := exact.Solve(m, b)
		check(seed, m, b, best)
	}
}

func TestNoValidPlanBeatsTheBoundHoweverEarlyItStops(t *testing.T) {
	forModels(t, func(seed uint64, m *model.Model, b budget.Budget, best [][]int32) {
		if best == nil {
			return
		}
		for _, work := range []int{0, 20, ample} {
			r := Relax(m, b, work)
			if shortest := m.Solution(best).Score.Distance; r.Impossible || r.Bound() > shortest {
				t.Fatalf("seed %d: bound %d, impossible %v, but a plan of %d exists", seed, r.Bound(), r.Impossible, shortest)
			}
		}
	})
}

func TestACompleteAssignmentIsAsLongAsItsBoundAndPatchesIntoAPlan(t *testing.T) {
	forModels(t, func(seed uint64, m *model.Model, b budget.Budget, _ [][]int32) {
		r := Relax(m, b, ample)
		if !r.Complete {
			return
		}
		var length int64
		for stop := int32(1); int(stop) <= m.Size(); stop++ {
			length += r.length(stop, r.next[stop])
			if r.previous[stop] == model.Depot {
				length += r.length(model.Depot, stop)
			}
		}
		if length != r.Bound() {
			t.Fatalf("seed %d: the legs add up to %d, and the bound is %d", seed, length, r.Bound())
		}
		served := slices.Concat(r.Patch()...)
		if slices.Sort(served); len(served) != m.Size() || len(slices.Compact(served)) != m.Size() {
			t.Fatalf("seed %d: patching serves %v", seed, served)
		}
	})
}

func TestClosingFindsTheShortestPlanAndProvesIt(t *testing.T) {
	forModels(t, func(seed uint64, m *model.Model, b budget.Budget, best [][]int32) {
		r := Relax(m, b, ample)
		if !r.CanClose() {
			return
		}
		found, proven := r.Close(10_000, b, ample)
		if !proven || (found == nil) != (best == nil) {
			t.Fatalf("seed %d: found %v, proven %v, want %v", seed, found, proven, best)
		}
		if best == nil {
			return
		}
		want := m.Solution(best).Score
		if got := m.Solution(found).Score; got != want {
			t.Fatalf("seed %d: found %+v, want %+v", seed, got, want)
		}
		if found, proven := r.Close(want.Distance+1, b, 60); proven && found == nil {
			t.Fatalf("seed %d: a search cut short ruled out the plan of %d", seed, want.Distance)
		}
	})
}
