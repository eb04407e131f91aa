package recombine

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/fleetplan/fleetplan/planner/internal/budget"
	"github.com/fleetplan/fleetplan/planner/internal/model"
	"github.com/fleetplan/fleetplan/planner/internal/modeltest"
	"github.com/fleetplan/fleetplan/planner/internal/routes"
)

// Three full vehicles each serve one stop that belongs with the next.
func TestShortRoutesAreVariedIntoOnesThatThePoolNeverSaw(t *testing.T) {
	m := modeltest.Plain(rand.New(rand.NewPCG(1, 0)), 6)
	m.Vehicles = slices.Repeat([]model.Vehicle{{Capacity: 2, Dmax: model.Unlimited, Deadline: model.Unlimited}}, 3)
	for from := range m.Stops {
		m.Stops[from] = model.Stop{Load: int64(min(from, 1)), Latest: model.Unlimited, Pin: model.None, Home: model.None}
		for to := range m.Stops {
			m.Distances[from*m.Places+to] = 100
			if (from+1)/2 == (to+1)/2 {
				m.Distances[from*m.Places+to] = 1
			}
		}
	}
	m.Prepare()
	plan := routes.New(m, m.Weights(1))
	plan.Load([][]int32{{2, 3}, {4, 5}, {6, 1}})

	found := NewPool(m).Partition(plan, budget.New(t.Context(), 0, 0), 1e6)

	if found == nil || m.Solution(found).Score.Distance != 3*201 {
		t.Errorf("got %v, want 1 with 2, 3 with 4 and 5 with 6", found)
	}
}
