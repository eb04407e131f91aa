package planner

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
)

// smallProblem draws a problem in which each constraint is sometimes present. Its matrix keeps no triangle inequality.
func smallProblem(seed uint64, mostStops int) Problem {
	random := rand.New(rand.NewPCG(seed, 0))
	sometimes := func(oneIn int) bool { return random.IntN(oneIn) == 0 }
	n := 1 + random.IntN(mostStops)
	p := Problem{Objective: Objective(seed % 5), UseAllVehicles: sometimes(6), Distances: randomMatrix[Distance](random, n+1)}
	if sometimes(4) {
		p.Durations = randomMatrix[Duration](random, n+1)
	}
	if sometimes(2) {
		p.Dmax = Distance(40 + random.IntN(100))
	}
	windows, optional, allowance := sometimes(4), sometimes(4), sometimes(6)
	for i := range n + 1 {
		s := Stop{ID: fmt.Sprint("s", i), Load: Load(random.IntN(10)), Service: Duration(random.IntN(6)), Optional: optional && !sometimes(4)}
		if windows && sometimes(2) {
			s.Earliest = Duration(random.IntN(60))
			s.Latest = s.Earliest + Duration(20+random.IntN(100))
		}
		if allowance {
			s.Allowance = Distance(random.IntN(10))
		}
		p.Stops = append(p.Stops, s)
	}
	mixed := sometimes(2)
	for i := range 1 + random.IntN(3) {
		if p.Vehicles = append(p.Vehicles, randomVehicle(random)); !mixed {
			p.Vehicles[i] = p.Vehicles[0]
		}
	}
	switch vehicle := random.IntN(len(p.Vehicles)); {
	case sometimes(6):
		p.Pins = map[int]int{1 + random.IntN(n): vehicle}
	case sometimes(5):
		p.Locked = []Route{{Vehicle: vehicle, Stops: []int{1, n}[:min(n, 2)]}}
	}
	return p
}

func randomVehicle(random *rand.Rand) Vehicle {
	maybe := func(oneIn, least, spread int) int {
		if random.IntN(oneIn) > 0 {
			return 0
		}
		return least + random.IntN(spread)
	}
	return Vehicle{
		Capacity: Load(maybe(2, 8, 20)), Dmax: Distance(maybe(5, 50, 80)),
		Start: Duration(maybe(4, 0, 20)), Shift: Duration(maybe(5, 60, 100)), OneWay: random.IntN(5) == 0,
		FixedCost: float64(maybe(2, 0, 60)), DistanceCost: float64(random.IntN(4)) / 2,
	}
}

func randomMatrix[T Distance | Duration](random *rand.Rand, size int) *Matrix[T] {
	m, _ := NewMatrix[T](size)
	missing := random.IntN(3) * 10
	for from := range size {
		for to := range size {
			if random.IntN(100) >= missing {
				m.Set(from, to, T(random.IntN(50)))
			}
		}
	}
	return m
}

// region draws stops in a square of 40 km with the depot in its middle. Roads are up to a fifth longer than the
// straight line, each direction by its own amount. The fleet has a tenth more room than the loads need.
func region(stops int) Problem {
	random := rand.New(rand.NewPCG(uint64(stops), 0))
	p := Problem{Dmax: 130_000, Vehicles: slices.Repeat([]Vehicle{{Capacity: 110}}, 1+stops/20)}
	x, y := []float64{0}, []float64{0}
	p.Stops = []Stop{{ID: "depot"}}
	for i := range stops {
		x, y = append(x, (random.Float64()-0.5)*40_000), append(y, (random.Float64()-0.5)*40_000)
		p.Stops = append(p.Stops, Stop{ID: fmt.Sprint("s", i), Load: Load(1 + random.IntN(9))})
	}
	p.Distances, _ = NewMatrix[Distance](stops + 1)
	for from := range x {
		for to := range x {
			dx, dy := x[from]-x[to], y[from]-y[to]
			p.Distances.Set(from, to, Distance(math.Sqrt(dx*dx+dy*dy)*(1+random.Float64()/5)))
		}
	}
	return p
}

// bestByEnumeration evaluates every way to serve or leave out the stops, and returns the best that breaks no limit.
func bestByEnumeration(p Problem, homes []Route) (best Evaluation, found bool) {
	routes := make([]Route, len(p.Vehicles))
	for i := range routes {
		routes[i].Vehicle = i
	}
	locked := func(stop int) bool {
		return slices.ContainsFunc(p.Locked, func(r Route) bool { return slices.Contains(r.Stops, stop) })
	}
	var place func(stop int)
	place = func(stop int) {
		if stop == len(p.Stops) {
			if e := p.evaluate(routes); len(e.Violations) == 0 && (!found || p.score(e, homes).Beats(p.score(best, homes))) {
				best, found = e, true
			}
			return
		}
		if p.Stops[stop].Optional && !locked(stop) {
			place(stop + 1)
		}
		for i := range routes {
			before := routes[i].Stops
			for position := range len(before) + 1 {
				routes[i].Stops = slices.Insert(slices.Clone(before), position, stop)
				place(stop + 1)
			}
			routes[i].Stops = before
		}
	}
	place(1)
	return best, found
}
