package demo

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
	"github.com/fleetplan/fleetplan/planner"
)

func TestASeedAlwaysGivesTheSameTown(t *testing.T) {
	if diff := cmp.Diff(City(12, 3), City(12, 3)); diff != "" {
		t.Error(diff)
	}
	if cmp.Equal(City(12, 3).Matrix, City(12, 4).Matrix) {
		t.Error("two seeds gave the same roads")
	}
}

func TestEveryJunctionCanBeReachedAndLeft(t *testing.T) {
	for _, stops := range []int{1, Stops, 250} {
		town := City(stops, 2)
		if len(town.Customers) != stops {
			t.Fatalf("%d customers, want %d", len(town.Customers), stops)
		}
		for cell, metres := range town.Matrix.Distances {
			if diagonal := cell/(stops+1) == cell%(stops+1); metres == fleet.NoRoad || (metres == 0) != diagonal {
				t.Fatalf("with %d stops, cell %d is %d", stops, cell, metres)
			}
		}
	}
}

func TestRoadsAreShortestPathsOnWhichDirectionAndTheRiverMatter(t *testing.T) {
	town := City(Stops, Seed)
	const n = Stops + 1
	road := func(from, to int) fleet.Metres { return fleet.Metres(town.Matrix.Distances[from*n+to]) }
	var oneWay, detours int
	for a := 1; a < n; a++ {
		for b := 1; b < n; b++ {
			straight := town.Customers[a-1].Position.StraightLine(*town.Customers[b-1].Position)
			if road(a, b) < straight {
				t.Fatalf("%d to %d is shorter than the straight line", a, b)
			}
			for via := range n {
				if road(a, via)+road(via, b) < road(a, b) {
					t.Fatalf("%d to %d is shorter by way of %d", a, b, via)
				}
			}
			if road(a, b) > road(b, a)+blockMetres {
				oneWay++
			}
			if straight > 2*blockMetres && road(a, b) > 5*straight/2 {
				detours++
			}
		}
	}
	if oneWay < 200 || detours < 10 {
		t.Errorf("%d pairs differ by direction and %d need a long detour; want many of each", oneWay, detours)
	}
}

func TestDmaxChangesTheDemosPlan(t *testing.T) {
	town := City(Stops, Seed)
	plan := func(dmax fleet.Metres) fleet.Result {
		task, err := planning.New(fleet.Input{
			Date: fleet.Date{Year: 2026, Month: 3, Day: 3}, Depot: town.Depot, Stops: town.Day().Stops(), Vehicles: town.Vehicles,
			Settings: fleet.Settings{Dmax: dmax, Objective: fleet.ObjectiveDistance, Iterations: Iterations, Seed: Seed},
		}, town.Matrix)
		if err != nil {
			t.Fatal(err)
		}
		found, err := planner.Solve(t.Context(), task.Problem, task.Options())
		if err != nil {
			t.Fatal(err)
		}
		result := task.Result(found)
		if !result.Status.Valid() {
			t.Fatalf("Dmax %d gives the status %s", dmax, result.Status)
		}
		return result
	}
	tight, loose := plan(Dmax).KPIs, plan(2*Dmax).KPIs
	if tight.VehiclesUsed <= loose.VehiclesUsed || tight.Distance <= loose.Distance {
		t.Errorf("the demo's Dmax gives %+v and twice that gives %+v; want more vehicles and distance under the tighter one", tight, loose)
	}
}
