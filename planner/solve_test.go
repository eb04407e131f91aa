package planner

import (
	"context"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/fleetplan/fleetplan/planner/internal/assign"
	"github.com/fleetplan/fleetplan/planner/internal/budget"
)

func solve(t testing.TB, p Problem, o Options) Plan {
	t.Helper()
	plan, err := Solve(t.Context(), p, o)
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

var algorithms = []Algorithm{HVT, HVTPlus}

func TestSmallProblemsMatchEnumeration(t *testing.T) {
	t.Parallel()
	statuses := make(map[Status]int)
	for seed := range uint64(2500) {
		p := smallProblem(seed, 5)
		want, exists := bestByEnumeration(p, nil)
		got := solve(t, p, Options{Iterations: 100, Threads: 1})
		statuses[got.Status]++

		wantStatus := Infeasible
		if exists && want.Valid() {
			wantStatus = Optimal
		}
		if got.Status != wantStatus || (got.Status == Infeasible) != (len(got.Proofs) > 0) {
			t.Fatalf("seed %d: status %s with proofs %v, want %s", seed, got.Status, got.Proofs, wantStatus)
		}
		if exists && p.score(got.Evaluation, nil) != p.score(want, nil) {
			t.Fatalf("seed %d: got %+v, want %+v", seed, got.Evaluation, want)
		}
	}
	if statuses[Optimal] < 700 || statuses[Infeasible] < 700 {
		t.Errorf("the problems are too one-sided: %v", statuses)
	}
}

// Small problems are solved exactly, so this asks for the proofs and bounds that a large one would get.
func TestNoProofOrBoundIsEverWrong(t *testing.T) {
	t.Parallel()
	b := budget.New(t.Context(), 0, 0)
	kinds := make(map[ProofKind]bool)
	for seed := range uint64(2500) {
		p := smallProblem(seed, 5)
		s := solver{translation: newTranslation(&p), floor: p.pathBound(b)}
		if len(s.stops) == 1 || len(s.vehicles) == 0 || !s.build(b, nil, false) {
			continue
		}
		locked, distance := p.evaluate(p.Locked), assign.Relax(s.model, b, 1e9).Bound()
		proofs := append(p.prove(b), p.proveDistance(distance+int64(locked.Distance))...)
		for _, proof := range proofs {
			kinds[proof.Kind] = true
		}
		if best, exists := bestByEnumeration(p, nil); exists && best.Valid() {
			if bound := s.lowerBound(distance, locked); len(proofs) > 0 || bound > p.objective(best) {
				t.Fatalf("seed %d: proofs %v and bound %v, but %+v is valid", seed, proofs, bound, best)
			}
		}
	}
	if len(kinds) != 10 {
		t.Errorf("only these proofs came up: %v", kinds)
	}
}

func TestHVTNearlyAlwaysMatchesEnumeration(t *testing.T) {
	t.Parallel()
	var solvable, missed int
	for seed := range uint64(600) {
		p := smallProblem(seed, 5)
		want, exists := bestByEnumeration(p, nil)
		got := solve(t, p, Options{Algorithm: HVT, Iterations: 100, Seed: seed})
		if !exists || !want.Valid() {
			if got.Valid() {
				t.Fatalf("seed %d: a valid plan where none exists", seed)
			}
			continue
		}
		if got.Status == Infeasible || got.Status == Optimal && p.better(want, got.Evaluation) {
			t.Fatalf("seed %d: falsely %s", seed, got.Status)
		}
		if solvable++; !got.Valid() || p.objective(got.Evaluation) != p.objective(want) {
			missed++
		}
	}
	if missed*100 > 3*solvable {
		t.Errorf("missed the best plan of %d problems in %d", missed, solvable)
	}
}

func TestStayingCloseMovesAsFewStopsAsAnyValidPlan(t *testing.T) {
	t.Parallel()
	for seed := range uint64(500) {
		p := smallProblem(seed, 5)
		start := []Route{{Vehicle: 0, Stops: []int{1}}}
		if len(p.Vehicles) > 1 && len(p.Stops) > 3 {
			start = append(start, Route{Vehicle: 1, Stops: []int{3, 2}})
		}
		want, exists := bestByEnumeration(p, start)
		got := solve(t, p, Options{Start: start, StayClose: true, Iterations: 100, Threads: 1})
		if exists && p.score(got.Evaluation, start) != p.score(want, start) {
			t.Fatalf("seed %d: got %+v, want %+v", seed, got.Evaluation, want)
		}
	}
}

func TestASpareVehicleTakesOverALostRouteForNoMoreDistance(t *testing.T) {
	t.Parallel()
	p := region(80)
	p.Vehicles = slices.Repeat([]Vehicle{{Capacity: 60}}, 12)
	before := solve(t, p, Options{Iterations: 20_000, Threads: 1})
	for lost := range before.Routes {
		var start []Route
		for i, route := range before.Routes {
			if i != lost {
				start = append(start, route.Route)
			}
		}

		after := solve(t, p, Options{Start: start, StayClose: true, Iterations: 30_000, Threads: 1})

		if !after.Valid() || moved(after.Evaluation, start) > 0 || after.Distance > before.Distance {
			t.Errorf("without route %d: %s at %d, which was %d", lost, after.Status, after.Distance, before.Distance)
		}
	}
}

func TestASeedRepeatsExactlyWhateverTheOrderOfStops(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		stops   int
		options Options
	}{
		{40, Options{Algorithm: HVT, Iterations: 10}},
		{40, Options{Iterations: 60_000, Threads: 1}},
		{40, Options{Iterations: 100_000, Threads: 3}},
		{300, Options{Iterations: 30_000, Threads: 2}},
	} {
		p := region(c.stops)
		first, again := routeIDs(p, solve(t, p, c.options)), shuffled(p)
		if second := routeIDs(again, solve(t, again, c.options)); !reflect.DeepEqual(first, second) {
			t.Errorf("%+v gave\n%v, and then\n%v", c.options, first, second)
		}
	}
}

func shuffled(p Problem) Problem {
	order := []int{0}
	for _, stop := range rand.New(rand.NewPCG(1, 1)).Perm(len(p.Stops) - 1) {
		order = append(order, stop+1)
	}
	other := p
	other.Stops = nil
	other.Distances, _ = NewMatrix[Distance](len(order))
	for i, from := range order {
		other.Stops = append(other.Stops, p.Stops[from])
		for j, to := range order {
			distance, _ := p.Distances.At(from, to)
			other.Distances.Set(i, j, distance)
		}
	}
	return other
}

func routeIDs(p Problem, plan Plan) map[int][]string {
	ids := make(map[int][]string)
	for _, route := range plan.Routes {
		for _, stop := range route.Stops {
			ids[route.Vehicle] = append(ids[route.Vehicle], p.Stops[stop].ID)
		}
	}
	return ids
}

func TestCancellingKeepsTheBestPlanReportedSoFar(t *testing.T) {
	for _, algorithm := range algorithms {
		p := region(60)
		ctx, cancel := context.WithCancel(t.Context())
		var reported Evaluation
		plan, err := Solve(ctx, p, Options{Algorithm: algorithm, Time: time.Hour, Progress: func(progress Progress) {
			reported = progress.Best
			cancel()
		}})
		if err != nil || !plan.Stopped || len(reported.Routes) == 0 || len(plan.Unserved) > 0 || reported.Valid() && p.better(reported, plan.Evaluation) {
			t.Errorf("%s: got %+v and %v after a report of %+v", algorithm, plan, err, reported)
		}
	}
}

func TestASearchCancelledBeforeItBeginsStillServesEveryStop(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, algorithm := range algorithms {
		for _, stops := range []int{5, 20, 50, 200} {
			plan, err := Solve(ctx, region(stops), Options{Algorithm: algorithm})
			if err != nil || !plan.Stopped || len(plan.Unserved) > 0 || plan.Status == Optimal {
				t.Errorf("%s, %d stops: got %+v and %v", algorithm, stops, plan, err)
			}
		}
	}
}

func TestASearchIsNeverWorseThanItsStart(t *testing.T) {
	p := region(80)
	good := solve(t, p, Options{Iterations: 50_000, Threads: 1})
	for _, algorithm := range algorithms {
		if again := solve(t, p, Options{Algorithm: algorithm, Iterations: 1, Start: good.routes()}); p.better(good.Evaluation, again.Evaluation) {
			t.Errorf("%s went from %d to %d", algorithm, good.Distance, again.Distance)
		}
	}
}

func TestTheFirstPlanOfALargeDayIsNotFarFromASearchedOne(t *testing.T) {
	t.Parallel()
	p := region(1200)
	first := solve(t, p, Options{Iterations: 1, Threads: 1})
	searched := solve(t, p, Options{Iterations: 30_000, Threads: 1})
	if !searched.Valid() || first.Distance > searched.Distance*14/10 {
		t.Errorf("the first plan has %d, and the searched one %d and is %s", first.Distance, searched.Distance, searched.Status)
	}
}

func TestEachObjectiveWinsByItsOwnMeasure(t *testing.T) {
	t.Parallel()
	p := region(60)
	p.Vehicles = slices.Repeat([]Vehicle{{Capacity: 110, FixedCost: 900, DistanceCost: 0.002}, {Capacity: 60, DistanceCost: 0.001}}, 5)
	var plans []Evaluation
	for p.Objective = MinDistance; p.Objective <= MinCost; p.Objective++ {
		plans = append(plans, solve(t, p, Options{Iterations: 60_000, Threads: 1}).Evaluation)
	}
	for p.Objective = MinDistance; p.Objective <= MinCost; p.Objective++ {
		for other, plan := range plans {
			if own := plans[p.Objective]; !own.Valid() || p.objective(plan) < p.objective(own) {
				t.Errorf("objective %d got %v, and objective %d got %v", p.Objective, p.objective(own), other, p.objective(plan))
			}
		}
	}
}

func TestLocksPinsAndLimitsHoldWhenStopsMustBeLeftOut(t *testing.T) {
	for _, algorithm := range algorithms {
		p := region(60)
		p.Vehicles = p.Vehicles[:3]
		p.Locked, p.Pins = []Route{{Vehicle: 1, Stops: []int{9, 4, 7}}}, map[int]int{1: 2, 2: 0}
		for i := 3; i < len(p.Stops); i++ {
			p.Stops[i].Optional = true
		}
		iterations := map[Algorithm]int{HVT: 10, HVTPlus: 20_000}[algorithm]
		plan := solve(t, p, Options{Algorithm: algorithm, Iterations: iterations, Threads: 1})
		if len(plan.Violations) > 0 || len(plan.Unserved) == 0 || plan.Unserved[0] < 3 {
			t.Errorf("%s: violations %v, unserved %v", algorithm, plan.Violations, plan.Unserved)
		}
	}
}

func TestEqualVehiclesAreUsedFromTheFirstOn(t *testing.T) {
	p := region(60)
	p.Vehicles = slices.Repeat(p.Vehicles, 5)
	for i, route := range solve(t, p, Options{Iterations: 5000}).Routes {
		if route.Vehicle != i {
			t.Errorf("route %d has vehicle %d", i, route.Vehicle)
		}
	}
}

func TestMalformedInputIsRefusedWithItsPlace(t *testing.T) {
	for want, spoil := range map[string]func(*Problem, *Options){
		"Stops is empty":            func(p *Problem, _ *Options) { p.Stops = nil },
		"Vehicles is empty":         func(p *Problem, _ *Options) { p.Vehicles = nil },
		"4 places, but Stops has 3": func(p *Problem, _ *Options) { p.Stops = p.Stops[:3] },
		"-5 from 1 to 2":            func(p *Problem, _ *Options) { p.Distances.Set(1, 2, -5) },
		`stop 2 ("s1")`:             func(p *Problem, _ *Options) { p.Stops[2].Load = -1 },
		"Latest 1 before":           func(p *Problem, _ *Options) { p.Stops[2].Earliest, p.Stops[2].Latest = 2, 1 },
		"vehicle 0 has":             func(p *Problem, _ *Options) { p.Vehicles[0].FixedCost = -1 },
		"stop 1 to vehicle 9":       func(p *Problem, _ *Options) { p.Pins = map[int]int{1: 9} },
		"contradicts a locked":      func(p *Problem, _ *Options) { p.Pins, p.Locked = map[int]int{1: 0}, []Route{{Stops: []int{2}}} },
		"served twice, in Start":    func(_ *Problem, o *Options) { o.Start = []Route{{Stops: []int{1, 1}}} },
		`Algorithm "best"`:          func(_ *Problem, o *Options) { o.Algorithm = "best" },
	} {
		p, o := region(3), Options{}
		spoil(&p, &o)
		if _, err := Solve(t.Context(), p, o); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if _, err := NewMatrix[Distance](MaxStops + 2); err == nil {
		t.Error("a matrix beyond the limit was made")
	}
}

// The first report comes between the first plan and the first round, which two threads then share with no time left.
func TestASearchOnSeveralThreadsEndsWhenCancelledAtItsFirstPlan(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()

	plan, err := Solve(ctx, region(300), Options{Time: time.Hour, Threads: 2, Progress: func(Progress) { cancel() }})

	if err != nil || !plan.Stopped || len(plan.Unserved) > 0 {
		t.Errorf("stopped %t with %d stops unserved, %v", plan.Stopped, len(plan.Unserved), err)
	}
}

func TestABetterPlanLeavesEachVehicleInItsArea(t *testing.T) {
	p := region(60)
	p.Vehicles = slices.Repeat(p.Vehicles[:1], 10)
	start := solve(t, p, Options{Iterations: 1, Threads: 1})
	better := solve(t, p, Options{Iterations: 30_000, Threads: 1, Start: start.routes()})

	kept := 0
	for _, route := range better.Routes {
		for _, before := range start.Routes {
			if before.Vehicle == route.Vehicle {
				kept += len(slices.DeleteFunc(slices.Clone(route.Stops), func(stop int) bool { return !slices.Contains(before.Stops, stop) }))
			}
		}
	}
	if better.Distance >= start.Distance || kept < 30 {
		t.Errorf("from %d to %d m, with %d of 60 stops on their vehicle", start.Distance, better.Distance, kept)
	}
}
