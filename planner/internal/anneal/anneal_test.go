package anneal

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/fleetplan/fleetplan/planner/internal/assign"
	"github.com/fleetplan/fleetplan/planner/internal/budget"
	"github.com/fleetplan/fleetplan/planner/internal/model"
	"github.com/fleetplan/fleetplan/planner/internal/modeltest"
)

// loaded returns an annealer on a plain model for an even seed, and on a Rich one for an odd seed.
func loaded(t *testing.T, seed uint64) *Annealer {
	t.Helper()
	random := rand.New(rand.NewPCG(seed, 0))
	draw := modeltest.Mixed
	if seed%2 == 1 {
		draw = modeltest.Rich
	}
	m := draw(random, 2+random.IntN(30))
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
	if seed%4 >= 2 {
		a.tally.iterations = 1
		a.steer(0.3) // for a taper, and stress on the routes that break a limit
	}
	a.mix = Mix{ChainSteps: 10, ChainTrials: 5}
	return a
}

func TestAMoveIsMadeOnlyWithinItsThresholdAndKeepsAllSumsRight(t *testing.T) {
	moves := map[string]func(*Annealer, float64) bool{
		"strings": (*Annealer).moveStrings, "link": (*Annealer).moveLink,
		"chain": (*Annealer).moveChain, "vehicle": (*Annealer).moveVehicle,
		"trip": func(a *Annealer, threshold float64) bool { return a.model.Reloads && a.moveTrip(threshold) },
	}
	for name, move := range moves {
		t.Run(name, func(t *testing.T) {
			const threshold = 15
			made := 0
			for seed := range uint64(160) {
				a := loaded(t, seed)
				cost := func() float64 {
					sum := a.plan.Cost()
					for _, stop := range a.unserved {
						sum += a.model.SkipCostOf(stop)
					}
					return sum
				}
				for range 50 {
					before := cost()
					if move(a, threshold) {
						made++
					} else if cost() != before {
						t.Fatalf("seed %d: a refused move changed the cost", seed)
					}
					// The plan chooses windows afresh, and among those of a late route it may miss the draft's.
					if cost() > before+threshold+1e-14*before && (!a.model.Choices || a.plan.Excess.Time == 0) {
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

func hasBreaks(m *model.Model) bool {
	return slices.ContainsFunc(m.VehicleRules, func(v model.VehicleRules) bool { return v.Break.Length > 0 })
}

func draftTotals(a *Annealer, vehicle int32) model.Totals {
	if d, plain := a.draft.(*plainDraft); plain {
		return d.routes[vehicle].Totals
	}
	return a.draft.(*richDraft).routes[vehicle].Totals
}

func checkSums(t *testing.T, seed uint64, a *Annealer) {
	t.Helper()
	kept := a.plan.Solution()
	if fresh := a.model.Solution(kept.Routes).Score; fresh != kept.Score || a.model.Size()-len(model.StopsOf(slices.Concat(kept.Routes...))) != len(a.unserved) {
		t.Fatalf("seed %d: the plan says %+v, and its routes %+v", seed, kept.Score, fresh)
	}
	for vehicle := range a.plan.Routes {
		got, want := draftTotals(a, int32(vehicle)), a.plan.Routes[vehicle].Totals
		if a.model.Objective != model.MinWaiting {
			got.Waiting = want.Waiting
		}
		if hasBreaks(a.model) {
			// The draft only estimates the times of a route with breaks.
			got.Warp, got.Out = want.Warp, want.Out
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
		if a.plan.Excess.Distance+a.plan.Excess.Forbidden > 0 || m.Windows && m.Objective == model.MinWaiting || hasBreaks(m) {
			continue // the price is an estimate there
		}
		a.loose = a.loose[:0]
		if a.removeStrings(1); len(a.loose) == 0 {
			continue
		}
		before := a.draft.price()
		overDmax := func(vehicle int32) bool {
			totals := draftTotals(a, vehicle)
			return m.Excess(vehicle, &totals).Distance > 0
		}
		atDmax := slices.ContainsFunc(a.draft.changed(), overDmax)
		cost, placed := a.draft.place(a.loose[0], a.worth(a.loose[0]))
		atDmax = atDmax || m.Rich && slices.ContainsFunc(a.draft.changed(), overDmax)
		if !placed || math.Abs(before)+math.Abs(cost) > model.Gap/2 || atDmax {
			continue
		}
		if added := a.draft.price() - before; added < model.Gap && math.Abs(added-cost) > 1e-6 {
			t.Fatalf("seed %d: priced at %v, and added %v", seed, cost, added)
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
