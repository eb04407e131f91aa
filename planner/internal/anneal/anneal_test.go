package anneal

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/fleetplan/fleetplan/planner/internal/assign"
	"github.com/fleetplan/fleetplan/planner/internal/budget"
	"github.com/fleetplan/fleetplan/planner/internal/model"
	"github.com/fleetplan/fleetplan/planner/internal/modeltest"
)

func loaded(t *testing.T, seed uint64) *Annealer {
	t.Helper()
	random := rand.New(rand.NewPCG(seed, 0))
	m := modeltest.Rich(random, 2+random.IntN(30))
	b := budget.New(t.Context(), 0, 0)
	a := New(m, NewNeighbours(m, assign.Relax(m, b, math.MaxInt), b), seed)
	var part Part
	for vehicle := range m.Vehicles {
		part.Vehicles = append(part.Vehicles, int32(vehicle))
	}
	for stop := range m.Size() {
		part.Loose = append(part.Loose, int32(stop+1))
	}
	a.Load(make([][]int32, len(m.Vehicles)), part, m.Weights(3), b)
	a.mix = Mix{ChainSteps: 10, ChainTrials: 5}
	return a
}

func TestAMoveIsMadeOnlyWithinItsThresholdAndKeepsAllSumsRight(t *testing.T) {
	moves := map[string]func(*Annealer, float64) bool{
		"strings": (*Annealer).moveStrings, "link": (*Annealer).moveLink,
		"chain": (*Annealer).moveChain, "vehicle": (*Annealer).moveVehicle,
	}
	for name, move := range moves {
		t.Run(name, func(t *testing.T) {
			const threshold = 15
			made := 0
			for seed := range uint64(200) {
				a := loaded(t, seed)
				cost := func() float64 { return a.plan.Cost() + a.model.SkipCost*float64(len(a.unserved)) }
				for range 50 {
					before := cost()
					if move(a, threshold) {
						made++
					} else if cost() != before {
						t.Fatalf("seed %d: a refused move changed the cost", seed)
					}
					if cost() > before+threshold+1e-14*before {
						t.Fatalf("seed %d: the cost rose from %v to %v", seed, before, cost())
					}
					checkSums(t, seed, a)
				}
			}
			if made < 100 {
				t.Errorf("only %d moves were made", made)
			}
		})
	}
}

func checkSums(t *testing.T, seed uint64, a *Annealer) {
	t.Helper()
	kept := a.plan.Solution()
	if fresh := a.model.Solution(kept.Routes).Score; fresh != kept.Score || fresh.Unserved != len(a.unserved) {
		t.Fatalf("seed %d: the plan says %+v, and its routes %+v", seed, kept.Score, fresh)
	}
	for vehicle := range a.plan.Routes {
		got, want := a.draft.routes[vehicle].Totals, a.plan.Routes[vehicle].Totals
		if !a.draft.timed {
			got.Waiting = want.Waiting
		}
		if got != want {
			t.Fatalf("seed %d: the draft has %+v, and the plan %+v", seed, got, want)
		}
	}
}

func TestASlotCostsWhatInsertingThereAdds(t *testing.T) {
	for seed := range uint64(2000) {
		a := loaded(t, seed)
		m := a.model
		if a.plan.Excess.Distance+a.plan.Excess.Forbidden > 0 || m.Windows && m.Objective == model.MinWaiting {
			continue // the price is an estimate there
		}
		a.loose = a.loose[:0]
		if a.removeStrings(1); len(a.loose) == 0 {
			continue
		}
		before := a.draft.price()
		in := a.cheapestSlot(a.loose[0])
		if in.slot.vehicle == model.None || math.Abs(before)+math.Abs(in.cost) > model.Gap/2 || a.draft.routes[in.slot.vehicle].spareDistance == 0 {
			continue
		}
		a.draft.insert(in.stop, in.slot)
		if added := a.draft.price() - before; added < model.Gap && math.Abs(added-in.cost) > 1e-6 {
			t.Fatalf("seed %d: priced at %v, and added %v", seed, in.cost, added)
		}
	}
}

func TestARemovalFromASingleRouteStillTakesAboutTenStops(t *testing.T) {
	const size, trials = 60, 500
	m := modeltest.Plain(rand.New(rand.NewPCG(1, 0)), size)
	b := budget.New(t.Context(), 0, 0)
	a := New(m, NewNeighbours(m, assign.Relax(m, b, math.MaxInt), b), 1)
	plan := make([][]int32, len(m.Vehicles))
	for stop := range int32(size) {
		plan[0] = append(plan[0], stop+1)
	}
	a.Load(plan, Part{Vehicles: []int32{0}}, m.Weights(3), b)

	removed := 0
	for range trials {
		a.loose = a.loose[:0]
		a.removeStrings(a.random.pick(a.stops))
		removed += len(a.loose)
		a.draft.discard()
	}
	if mean := float64(removed) / trials; math.Abs(mean-meanRemoved) > 2 {
		t.Errorf("a removal takes %.1f stops on average", mean)
	}
}
