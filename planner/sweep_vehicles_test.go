package planner

import (
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"
)

func TestASweepOfSomeVehiclesLeavesTheOthersTheirOwnDmax(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := drawSweepProblem(t)
		varied := p.allVehicles()[:rapid.IntRange(0, len(p.Vehicles)).Draw(t, "varied")]
		curve, err := Sweep(t.Context(), p, SweepOptions{Options: littleSearch, Values: []Distance{20, 60, 120}, Vehicles: varied})
		if err != nil || len(curve.Points) != 3 {
			t.Fatalf("%d points: %v", len(curve.Points), err)
		}
		for _, point := range curve.Points {
			p.Vehicles = slices.Clone(p.Vehicles)
			for _, vehicle := range varied {
				p.Vehicles[vehicle].Dmax = point.Dmax
			}
			if judged, err := Evaluate(p, point.routes()); err != nil || !cmp.Equal(judged, point.Evaluation) {
				t.Fatalf("the figures at %d are not those of Evaluate: %v", point.Dmax, err)
			}
			for _, other := range curve.Points {
				if p.better(p.evaluate(other.routes()), point.Evaluation) {
					t.Fatalf("at %d the plan of %d is better than its own", point.Dmax, other.Dmax)
				}
			}
			if len(p.Stops) <= 4 && point.Status == Infeasible {
				if best, _ := bestByEnumeration(p, nil); len(best.Routes) > 0 && best.Valid() {
					t.Fatalf("%d is called infeasible, and has a valid plan", point.Dmax)
				}
			}
		}
	})
}

func TestVehiclesThatNoPlanNeedsHaveNoLeastDmax(t *testing.T) {
	curve, err := Sweep(t.Context(), spokes(t, 2, 50, 50), SweepOptions{Options: ampleSearch, Values: []Distance{10, 20}, Vehicles: []int{1}})
	if err != nil || len(curve.Steps) != 1 || curve.Steps[0].Kind != NoMoreGain || curve.Steps[0].Dmax != 10 {
		t.Fatalf("steps %+v: %v", curve.Steps, err)
	}
}
