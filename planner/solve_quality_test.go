package planner

import (
	"math/rand/v2"
	"slices"
	"testing"
	"time"
)

// fullFleet gives each vehicle just the capacity, and little more than the range, for its part of a plan that was
// made without limits on distance. So a valid plan exists, and has no room to spare.
func fullFleet(t *testing.T, seed uint64) Problem {
	t.Helper()
	p, random := region(30), rand.New(rand.NewPCG(seed, 0))
	for i := 1; i < len(p.Stops); i++ {
		p.Stops[i].Load = Load(5 + random.IntN(25))
	}
	p.Dmax, p.Vehicles = 0, slices.Repeat([]Vehicle{{Capacity: 150}}, 5)
	planted := solve(t, p, Options{Iterations: 100, Seed: seed, Threads: 1})
	p.Vehicles = nil
	for _, route := range planted.Routes {
		p.Vehicles = append(p.Vehicles, Vehicle{Capacity: route.Load, Dmax: route.Distance + route.Distance/20})
	}
	return p
}

func TestTheDefaultEffortFindsAValidPlanForAFleetWithNoRoomToSpare(t *testing.T) {
	t.Parallel()
	for seed := range uint64(3) {
		if plan := solve(t, fullFleet(t, seed), Options{Seed: seed, Threads: 1}); !plan.Valid() {
			t.Errorf("seed %d: %+v", seed, plan.Violations)
		}
	}
}

func TestOneLargeVehicleTakesThePlaceOfTwoSmallOnesWhereThatIsCheaper(t *testing.T) {
	t.Parallel()
	p := region(60)
	var load Load
	for _, s := range p.Stops {
		load += s.Load
	}
	small := Vehicle{Capacity: load/2 + 10, FixedCost: 300_000, DistanceCost: 1}
	p.Dmax, p.Objective, p.Vehicles = 0, MinCost, []Vehicle{small, small, {Capacity: load, FixedCost: 500_000, DistanceCost: 1}}

	plan := solve(t, p, Options{Iterations: 10_000, Threads: 1})

	if len(plan.Routes) != 1 || !plan.Valid() {
		t.Errorf("the plan has %d routes and %+v", len(plan.Routes), plan.Violations)
	}
}

func TestNoVehicleIsSoDearThatBreakingDmaxIsPreferred(t *testing.T) {
	t.Parallel()
	p := region(20)
	p.Dmax = 0
	for stop := range p.Stops {
		out, _ := p.Distances.At(0, stop)
		back, _ := p.Distances.At(stop, 0)
		p.Dmax = max(p.Dmax, out+back)
	}
	p.Vehicles = make([]Vehicle, 20)
	shortest := solve(t, p, Options{Iterations: 5000, Threads: 1})

	p.Objective = MinCost
	for _, legs := range []float64{10, 1e3, 1e6} {
		p.Vehicles = slices.Repeat([]Vehicle{{FixedCost: legs * float64(p.Dmax) / 4, DistanceCost: 1}}, 20)
		if plan := solve(t, p, Options{Iterations: 5000, Threads: 1}); !plan.Valid() || len(plan.Routes) > len(shortest.Routes) {
			t.Errorf("at %g legs a vehicle, the plan has %d routes, where %d do, and %+v", legs, len(plan.Routes), len(shortest.Routes), plan.Violations)
		}
	}
}

// BenchmarkDmaxIteration times an iteration of the plainest problem: a matrix, equal vehicles and a Dmax.
// It uses nothing that the first release lacks, so that it can be copied there to compare.
func BenchmarkDmaxIteration(b *testing.B) {
	const iterations = 300_000
	p := region(500)
	p.Vehicles = make([]Vehicle, len(p.Vehicles))
	took := func(iterations int) time.Duration {
		start := time.Now()
		solve(b, p, Options{Iterations: iterations, Threads: 1})
		return time.Since(start)
	}
	var sum time.Duration
	for b.Loop() {
		sum += took(iterations) - took(1)
	}
	b.ReportMetric(float64(sum)/float64(b.N*iterations), "ns/iteration")
}
