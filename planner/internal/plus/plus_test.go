package plus

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/planner/internal/budget"
	"github.com/fleetplan/fleetplan/planner/internal/exact"
	"github.com/fleetplan/fleetplan/planner/internal/model"
	"github.com/fleetplan/fleetplan/planner/internal/modeltest"
)

// Search hands problems this small to the exact solver, so this calls what it does with larger ones.
// It misses some, since missing roads and optional stops can leave a best plan with no way to it in small steps.
func TestTheSearchMostlyFindsTheBestPlanAndNeverClaimsFalsely(t *testing.T) {
	var solvable, missed int
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 0))
		m := modeltest.Mixed(random, 2+random.IntN(7))
		if seed%3 == 0 {
			if m = modeltest.Rich(random, 2+random.IntN(5)); !exact.Suits(m) {
				continue
			}
		}
		b := budget.New(t.Context(), 0, 4000)
		best, complete := exact.Solve(m, b)
		if !complete {
			continue
		}
		result := improve(m, b, Options{Seed: seed, Threads: 1 + int(seed%2)}, Result{})

		served := model.StopsOf(slices.Concat(result.Routes...))
		if slices.Sort(served); len(slices.Compact(slices.Clone(served))) != len(served) {
			t.Fatalf("seed %d: a stop is served twice in %v", seed, result.Routes)
		}
		judge := model.NewWalker(m)
		judge.Thorough = true
		got := judge.Solution(result.Routes).Score
		if best == nil {
			if got.Valid() || result.Optimal {
				t.Fatalf("seed %d: %+v where no plan is valid", seed, result)
			}
			continue
		}
		want := judge.Solution(best).Score
		if got.Beats(want) || result.Optimal && got != want || want.Valid() && (result.Infeasible || result.Bound > want.Distance) {
			t.Fatalf("seed %d: got %+v with %+v, and the best is %+v", seed, result, got, want)
		}
		if solvable++; got != want {
			missed++
			t.Logf("seed %d, objective %d: got %+v, want %+v", seed, m.Objective, got, want)
		}
	}
	if missed*10 > solvable {
		t.Errorf("missed the best plan of %d problems in %d", missed, solvable)
	}
}

func TestAPanicInAThreadReachesTheCaller(t *testing.T) {
	defer func() {
		if cause, _ := recover().(string); !strings.Contains(cause, "broken") {
			t.Errorf("recovered %q", cause)
		}
	}()
	inParallel(3, func(i int) {
		if i == 1 {
			panic("broken")
		}
	})
}

func TestPartsShareOutEveryVehicleOnce(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	m := modeltest.Plain(random, 600)
	m.Vehicles = slices.Repeat(m.Vehicles[:1], 30)
	plan := make([][]int32, len(m.Vehicles))
	for stop := range int32(m.Size()) {
		plan[stop%20] = append(plan[stop%20], stop+1)
	}
	s := &search{model: m, style: new(style)}

	parts := s.divide(s.newRound(plan, 1), 4, random)

	var vehicles []int32
	for _, part := range parts {
		vehicles = append(vehicles, part.Vehicles...)
	}
	if slices.Sort(vehicles); len(parts) != 4 || !slices.Equal(vehicles, s.whole(plan).Vehicles) {
		t.Errorf("parts are %v", parts)
	}
}
