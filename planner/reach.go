package planner

import (
	"context"
	"fmt"

	"github.com/fleetplan/fleetplan/planner/internal/budget"
)

// LeastDmax returns the least Dmax at which no stop is out of reach, and the stop that needs it.
// A valid plan may need more. Stops that no road or vehicle serves are left out, and without any stop both are zero.
func LeastDmax(ctx context.Context, p Problem) (dmax Distance, stop int, err error) {
	if err := p.validate(); err != nil {
		return 0, 0, err
	}
	distances, ok := p.shortestPaths(budget.New(ctx, 0, 0), p.Distances.cells)
	if !ok {
		return 0, 0, fmt.Errorf("planner: %w", context.Cause(ctx))
	}
	kinds := p.vehicleKinds()
	for _, s := range p.served() {
		need := int64(never)
		for _, vehicle := range p.candidates(s, kinds) {
			if p.mayServe(vehicle, s) {
				need = min(need, p.leastLength(distances, s, vehicle))
			}
		}
		if need < never && (stop == 0 || Distance(need) > dmax) {
			dmax, stop = Distance(need), s
		}
	}
	return dmax, stop, nil
}

// paths hold the shortest ways out of and back to each depot that a vehicle uses, by depot and then by place.
// Where there is none they hold never. Without the triangle inequality, a stop's own two cells prove nothing.
type paths struct {
	out, back map[int][]int64
}

// home returns the shortest way from a stop to the end of a vehicle's route.
func (ps paths) home(stop int, v *Vehicle) int64 {
	if v.OneWay {
		return 0
	}
	return ps.back[v.To][stop]
}

// through returns a vehicle's shortest route that visits a stop.
func (ps paths) through(stop int, v *Vehicle) int64 {
	return min(ps.out[v.From][stop]+ps.home(stop, v), never)
}

// leastLength returns the least that a vehicle's route or trip through a stop counts toward Dmax.
func (p *Problem) leastLength(ps paths, stop, vehicle int) int64 {
	v := &p.Vehicles[vehicle]
	out, back := int64(p.Underway[vehicle].Driven)+ps.out[v.From][stop], ps.home(stop, v)
	if v.DmaxPerTrip && v.Trips > 1 {
		out, back = min(out, ps.out[v.Depot][stop]), min(back, ps.back[v.Depot][stop])
	}
	return min(out+back, never) + int64(p.Stops[stop].Allowance)
}

// shortestPaths reports false if the budget ends first.
func (p *Problem) shortestPaths(b budget.Budget, cells []int32) (paths, bool) {
	size := len(p.Stops)
	ps := paths{out: make(map[int][]int64), back: make(map[int][]int64)}
	for _, v := range p.Vehicles {
		for _, depot := range [...]int{v.From, v.To, v.Depot} {
			if ps.out[depot] != nil {
				continue
			}
			ps.out[depot], ps.back[depot] = dijkstra(b, cells, depot, size, size, 1), dijkstra(b, cells, depot, size, 1, size)
			if ps.out[depot] == nil || ps.back[depot] == nil {
				return paths{}, false
			}
		}
	}
	return ps, true
}

// timeCells returns the driving times, row by row.
func (p *Problem) timeCells() []int32 {
	if p.Durations == nil {
		return p.Distances.cells
	}
	return p.Durations.cells
}

// dijkstra finds the shortest paths from a source, or nil if the budget ends first.
// Exchanging the two strides reverses every road.
func dijkstra(b budget.Budget, cells []int32, source, size, fromStride, toStride int) []int64 {
	length := make([]int64, size)
	open := make([]int32, 0, size)
	for place := range size {
		if place != source {
			length[place] = never
			open = append(open, int32(place))
		}
	}
	for from := source; len(open) > 0 && length[from] < never; {
		if len(open)%64 == 0 && b.Expired() {
			return nil
		}
		nearest, least := 0, int64(never)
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
	return length
}
