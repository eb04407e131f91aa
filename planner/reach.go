package planner

import (
	"context"
	"fmt"

	"github.com/fleetplan/fleetplan/planner/internal/budget"
	"github.com/fleetplan/fleetplan/planner/internal/model"
)

// LeastDmax returns the least Dmax at which no stop is out of reach, and the stop that needs it.
// A valid plan may need more. Stops that no road serves are left out, and without any stop both are zero.
func LeastDmax(ctx context.Context, p Problem) (dmax Distance, stop int, err error) {
	if err := p.validate(); err != nil {
		return 0, 0, err
	}
	paths, ok := shortestPaths(budget.New(ctx, 0, 0), p.Distances)
	if !ok {
		return 0, 0, fmt.Errorf("planner: %w", context.Cause(ctx))
	}
	kinds := p.vehicleKinds()
	for s := 1; s < len(p.Stops); s++ {
		need := int64(model.Unlimited)
		for _, vehicle := range p.candidates(s, kinds) {
			need = min(need, p.leastLength(paths, s, vehicle))
		}
		if need < model.Unlimited && (stop == 0 || Distance(need) > dmax) {
			dmax, stop = Distance(need), s
		}
	}
	return dmax, stop, nil
}

// paths hold the shortest way from the depot to each place and back, or model.Unlimited where there is none.
// Without the triangle inequality, a stop's own two cells prove nothing.
type paths struct {
	out, back []int64
}

// through returns the shortest route that visits a stop.
func (ps paths) through(stop int, oneWay bool) int64 {
	if oneWay {
		return ps.out[stop]
	}
	return min(ps.out[stop]+ps.back[stop], model.Unlimited)
}

// leastLength returns the least that a vehicle's route through a stop counts toward Dmax.
func (p *Problem) leastLength(ps paths, stop, vehicle int) int64 {
	return ps.through(stop, p.Vehicles[vehicle].OneWay) + int64(p.Stops[stop].Allowance)
}

// shortestPaths reports false if the budget ends first.
func shortestPaths[T Distance | Duration](b budget.Budget, m *Matrix[T]) (paths, bool) {
	out, ok := dijkstra(b, m.cells, m.size, m.size, 1)
	if !ok {
		return paths{}, false
	}
	back, ok := dijkstra(b, m.cells, m.size, 1, m.size)
	return paths{out, back}, ok
}

// dijkstra finds the shortest paths from place 0. Exchanging the two strides reverses every road.
func dijkstra(b budget.Budget, cells []int32, size, fromStride, toStride int) ([]int64, bool) {
	length := make([]int64, size)
	open := make([]int32, 0, size)
	for place := 1; place < size; place++ {
		length[place] = model.Unlimited
		open = append(open, int32(place))
	}
	for from := 0; len(open) > 0 && length[from] < model.Unlimited; {
		if len(open)%64 == 0 && b.Expired() {
			return nil, false
		}
		nearest, least := 0, int64(model.Unlimited)
		for i, to := range open {
			if cell := cells[from*fromStride+int(to)*toStride]; cell != noRoad {
				length[to] = min(length[to], length[from]+int64(cell))
			}
			if length[to] < least {
				nearest, least = i, length[to]
			}
		}
		from = int(open[nearest])
		open = append(open[:nearest], open[nearest+1:]...)
	}
	return length, true
}

// vehicleKinds returns one vehicle of each kind.
func (p *Problem) vehicleKinds() []int {
	var kinds []int
	seen := make(map[Vehicle]bool)
	for i, v := range p.Vehicles {
		if !seen[v] {
			seen[v] = true
			kinds = append(kinds, i)
		}
	}
	return kinds
}

// candidates returns the kinds of vehicle that may serve a stop.
func (p *Problem) candidates(stop int, kinds []int) []int {
	if vehicle, pinned := p.Pins[stop]; pinned {
		return []int{vehicle}
	}
	return kinds
}
