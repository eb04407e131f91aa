package planner

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"
)

// spokes has stops at these distances from the depot, and 2 apart from each other. A route through several
// is as long as the spokes of its first and last stop, and 2 for each leg between them.
func spokes(t testing.TB, vehicles int, lengths ...Distance) Problem {
	t.Helper()
	m, err := NewMatrix[Distance](len(lengths) + 1)
	if err != nil {
		t.Fatal(err)
	}
	p := Problem{Stops: []Stop{{ID: "depot"}}, Distances: m, Vehicles: make([]Vehicle, vehicles)}
	for i, length := range lengths {
		p.Stops = append(p.Stops, Stop{ID: fmt.Sprint(i + 1), Load: 1})
		m.Set(0, i+1, length)
		m.Set(i+1, 0, length)
		for j := range lengths {
			m.Set(i+1, j+1, 2)
		}
	}
	return p
}

// drawSweepProblem draws a small problem with lopsided roads, of which a few are missing, and any limits.
func drawSweepProblem(t *rapid.T) Problem {
	random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	size := rapid.SampledFrom([]int{2, 4, 7, 16, 20}).Draw(t, "places") // the larger are beyond a complete search
	m, _ := NewMatrix[Distance](size)
	p := Problem{Distances: m, Stops: make([]Stop, size), Objective: Objective(rapid.IntRange(0, int(MinCost)).Draw(t, "objective"))}
	optional, timed := random.IntN(4) == 0, random.IntN(3) == 0
	for i := range size {
		for j := range size {
			if random.IntN(15) > 0 {
				m.Set(i, j, Distance(1+random.IntN(40)))
			}
		}
		p.Stops[i] = Stop{ID: fmt.Sprint(i), Load: Load(random.IntN(5)), Allowance: Distance(random.IntN(2)), Optional: optional}
		if timed {
			p.Stops[i].Latest = Duration(random.IntN(3) * 70)
		}
	}
	for range rapid.IntRange(1, 6).Draw(t, "vehicles") {
		v := Vehicle{Capacity: Load(random.IntN(3) * size), Dmax: Distance(random.IntN(3) / 2 * 70), FixedCost: float64(random.IntN(30)), DistanceCost: 1}
		if timed {
			v.Start, v.Shift = 40, Duration(random.IntN(2)*80)
		}
		p.Vehicles = append(p.Vehicles, v)
	}
	p.UseAllVehicles = random.IntN(8) == 0
	return p
}

// littleSearch is so little that single plans often miss the best, and only sharing keeps a curve in order.
var littleSearch = Options{Iterations: 40, Seed: 1, Threads: 1}

var ampleSearch = Options{Iterations: 2000, Seed: 1, Threads: 1}

func checkCurve(t *rapid.T, p Problem, points []Point) {
	for i, point := range points {
		p.Dmax = point.Dmax
		if judged, err := Evaluate(p, point.routes()); err != nil || !cmp.Equal(judged, point.Evaluation) {
			t.Fatalf("the figures at %d are not those of Evaluate: %v", point.Dmax, err)
		}
		if valid := point.Status == Optimal || point.Status == Feasible; valid != point.Valid() || (point.Status == Infeasible) != (len(point.Proofs) > 0) {
			t.Fatalf("status %s at %d, with violations %v and proofs %v", point.Status, point.Dmax, point.Violations, point.Proofs)
		}
		for j, other := range points {
			if offered := p.evaluate(other.routes()); i != j && p.better(offered, point.Evaluation) {
				t.Fatalf("at %d the plan of %d is better than its own:\n%+v\n%+v", point.Dmax, other.Dmax, offered, point.Evaluation)
			}
		}
	}
}

// checkVehicleSteps wants a step wherever one value has fewer routes than the value before it.
func checkVehicleSteps(t *rapid.T, curve Curve) {
	for i := 1; i < len(curve.Points); i++ {
		from, to := curve.Points[i-1], curve.Points[i]
		between := func(step Step) bool {
			return step.Kind == FewerVehicles && step.Dmax > from.Dmax && step.Dmax <= to.Dmax
		}
		if from.Valid() && len(to.Routes) < len(from.Routes) && !slices.ContainsFunc(curve.Steps, between) {
			t.Fatalf("no step tells of %d routes at %d and %d at %d", len(from.Routes), from.Dmax, len(to.Routes), to.Dmax)
		}
	}
}

func TestAVehicleSavedIsAStepThoughATighterPlanHadAsFew(t *testing.T) {
	// The best plans have two routes from 60, three from 65, and two again from 80.
	p := spokes(t, 3, 10, 10, 10, 10)
	s, err := newSweep(t.Context(), p, SweepOptions{Options: littleSearch, Values: []Distance{70, 90}})
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		need   Distance
		routes int
	}{{60, 2}, {65, 3}, {80, 2}} {
		s.front = append(s.front, &candidate{need: c.need, Evaluation: Evaluation{Routes: make([]RouteReport, c.routes)}})
	}

	if steps := s.vehicleSteps(60); len(steps) != 1 || steps[0].Dmax != 80 || steps[0].Before != 3 {
		t.Errorf("the steps are %+v, want one from three routes at 80", steps)
	}
}

func TestALargerDmaxNeverShowsAWorsePlan(t *testing.T) {
	values := rapid.SliceOfN(rapid.Map(rapid.IntRange(10, 160), func(d int) Distance { return Distance(d) }), 1, 5)
	rapid.Check(t, func(t *rapid.T) {
		p := drawSweepProblem(t)
		known := make(map[Distance][]Route)
		for range 2 { // a sweep, and then its extension
			ctx, stop := context.WithCancel(t.Context())
			defer stop()
			updates := rapid.IntRange(1, 30).Draw(t, "updates before the stop")
			o := SweepOptions{Options: littleSearch, Values: values.Draw(t, "values"), Known: known, Grain: 5}
			o.Update = func(curve Curve) {
				checkCurve(t, p, curve.Points)
				if updates--; updates == 0 {
					stop()
				}
			}
			curve, err := Sweep(ctx, p, o)
			if err != nil {
				t.Fatal(err)
			}

			all := slices.Clone(curve.Points)
			for _, step := range curve.Steps {
				if step.Kind != NeverValid {
					all = append(all, step.Point)
				}
			}
			checkCurve(t, p, all)
			checkVehicleSteps(t, curve)
			for _, dmax := range o.Values {
				if !curve.Stopped && !slices.ContainsFunc(all, func(point Point) bool { return point.Dmax == dmax }) {
					t.Fatalf("no plan at %d", dmax)
				}
			}
			for _, point := range all {
				known[point.Dmax] = point.routes()
			}
		}
	})
}

func TestAnExtendedSweepKeepsOrImprovesEveryKnownPlan(t *testing.T) {
	p := spokes(t, 4, 10, 10, 10, 10)
	apart := []Route{{Vehicle: 0, Stops: []int{1}}, {Vehicle: 1, Stops: []int{2}}, {Vehicle: 2, Stops: []int{3}}, {Vehicle: 3, Stops: []int{4}}}
	curve, err := Sweep(t.Context(), p, SweepOptions{Options: ampleSearch, Values: []Distance{22}, Known: map[Distance][]Route{20: apart, 24: apart}})
	if err != nil {
		t.Fatal(err)
	}
	var got []Distance
	for _, point := range curve.Points {
		got = append(got, point.Distance)
	}
	if want := []Distance{80, 44, 44}; !slices.Equal(got, want) {
		t.Errorf("distances %v at 20, 22 and 24, want %v", got, want)
	}
}

func TestStepsAreLocatedBetweenTheValuesAskedFor(t *testing.T) {
	// Six stops take three vehicles from 22, two from 24 and one from 30.
	p := spokes(t, 3, 10, 10, 10, 10, 10, 10)
	curve, err := Sweep(t.Context(), p, SweepOptions{Options: ampleSearch, Values: []Distance{15, 27, 40}})
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, step := range curve.Steps {
		got = append(got, fmt.Sprint(step.Kind, " at ", step.Dmax, ": ", step.Before, " to ", len(step.Routes)))
	}
	want := []string{"first_valid at 22: 0 to 3", "fewer_vehicles at 24: 3 to 2", "fewer_vehicles at 30: 2 to 1", "no_more_gain at 30: 0 to 1"}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestTheFirstValidStepIsProvenWhereAStopComesInReach(t *testing.T) {
	curve, err := Sweep(t.Context(), spokes(t, 1, 1001), SweepOptions{Options: littleSearch, Values: []Distance{1500, 2500}, Grain: 100})
	if err != nil {
		t.Fatal(err)
	}
	if step := curve.Steps[0]; step.Kind != FirstValid || step.Dmax != 2002 || !step.Proven {
		t.Errorf("first step %+v, want first valid proven at exactly 2002", step)
	}
	if point := curve.Points[0]; point.Status != Infeasible || point.Proofs[0].Have != 1500 {
		t.Errorf("at 1500: %s with %v, want a proof about 1500", point.Status, point.Proofs)
	}
}

// A proof must survive a far longer search.
func TestNoValidPlanExistsUnderAProvenFloor(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := drawSweepProblem(t)
		curve, err := Sweep(t.Context(), p, SweepOptions{Options: littleSearch, Values: []Distance{20, 60, 100}, Grain: 5})
		if err != nil {
			t.Fatal(err)
		}
		switch step := curve.Steps[0]; {
		case step.Kind == FirstValid && step.Floor > 1:
			p.Dmax = step.Floor - 1
		case step.Kind != NeverValid || !step.Proven:
			return
		}
		if plan, _ := Solve(t.Context(), p, Options{Iterations: 100, Threads: 1}); plan.Valid() {
			t.Fatalf("a valid plan at Dmax %d, against the step %+v", p.Dmax, curve.Steps[0])
		}
	})
}

func TestASweepSaysWhenNoDmaxHelps(t *testing.T) {
	p := spokes(t, 1, 10, 10)
	p.Vehicles[0].Capacity = 1
	curve, err := Sweep(t.Context(), p, SweepOptions{Options: littleSearch, Values: []Distance{30, 40}})
	if err != nil || len(curve.Steps) != 1 || curve.Steps[0].Kind != NeverValid || !curve.Steps[0].Proven {
		t.Errorf("steps %+v, error %v, want one proof that no Dmax is valid", curve.Steps, err)
	}
}

func TestAVehiclesOwnDmaxCapsTheSweep(t *testing.T) {
	p := spokes(t, 2, 10, 10, 10, 10)
	p.Vehicles[0].Dmax, p.Vehicles[1].Dmax = 22, 22
	curve, err := Sweep(t.Context(), p, SweepOptions{Options: ampleSearch, Values: []Distance{100}})
	if err != nil || curve.Points[0].Longest != 22 || !curve.Points[0].Valid() {
		t.Errorf("points %+v, error %v, want two routes of 22", curve.Points, err)
	}
}

func TestASweepOfFixedWorkRepeatsExactly(t *testing.T) {
	p, o := spokes(t, 4, 9, 14, 11, 17, 8, 13, 12), SweepOptions{Options: littleSearch, Values: []Distance{34, 36, 40}}
	first, _ := Sweep(t.Context(), p, o)
	second, _ := Sweep(t.Context(), p, o)
	if diff := cmp.Diff(first, second); diff != "" || len(first.Points) != 3 {
		t.Errorf("%d points, and they differ: %s", len(first.Points), diff)
	}
}

func TestASweepRefusesBadValues(t *testing.T) {
	for _, o := range []SweepOptions{
		{},
		{Values: []Distance{0, 10}},
		{Values: []Distance{-1}},
		{Values: []Distance{maxQuantity + 1}},
		{Known: map[Distance][]Route{10: {{Vehicle: 7, Stops: []int{1}}}}},
	} {
		if _, err := Sweep(t.Context(), spokes(t, 1, 10), o); err == nil {
			t.Errorf("no error for %+v", o)
		}
	}
}

func TestTheDefaultRangeRunsInRoundValuesFromReachToWhereDmaxNoLongerBinds(t *testing.T) {
	for _, c := range []struct {
		least, most Distance
		unit        float64
		want        []Distance
	}{
		{435_200, 668_000, 1000, []Distance{436_000, 450_000, 475_000, 500_000, 525_000, 550_000, 575_000, 600_000, 625_000, 650_000, 675_000}},
		{17_466, 44_631, 1000, []Distance{17_500, 20_000, 22_500, 25_000, 27_500, 30_000, 32_500, 35_000, 37_500, 40_000, 42_500, 45_000}},
		{16_000, 19_000, 1609.344, []Distance{16_093, 16_415, 16_737, 17_059, 17_381, 17_703, 18_025, 18_347, 18_668, 18_990, 19_312}},
		{20, 24, 1, []Distance{20, 21, 22, 23, 24}},
	} {
		if diff := cmp.Diff(c.want, roundValues(c.least, c.most, c.unit)); diff != "" {
			t.Errorf("from %d to %d: %s", c.least, c.most, diff)
		}
	}

	values, start, err := SweepRange(t.Context(), spokes(t, 6, 10, 10, 10, 10, 10, 10), ampleSearch, 1)
	if err != nil || values[0] != 20 || values[len(values)-1] != 30 || len(start) == 0 {
		t.Errorf("range %v from %v, error %v, want 20 to 30 and a plan", values, start, err)
	}
}
