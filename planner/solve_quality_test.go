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
