package assign

import (
	"math"
	"slices"

	"github.com/fleetplan/fleetplan/planner/internal/model"
)

// Patch turns a complete assignment into routes, by opening each loop into the route where that adds least (Karp, 1979).
// The model must be plain.
func (r *Relaxation) Patch() [][]int32 {
	var routes, loops [][]int32
	r.cycles(nil, make([]bool, len(r.next)),
		func(stops []int32) { routes = append(routes, stops) },
		func(stops []int32) { loops = append(loops, stops) })
	if len(routes) == 0 {
		routes = append(routes, nil)
	}
	slices.SortStableFunc(loops, func(a, b []int32) int { return len(b) - len(a) })
	for _, loop := range loops {
		route, position, first := r.cheapestPatch(routes, loop)
		routes[route] = slices.Insert(routes[route], position, slices.Concat(loop[first:], loop[:first])...)
	}
	return append(routes, make([][]int32, len(r.model.Vehicles)-len(routes))...)
}

// cheapestPatch returns where to put a loop, and which of its stops then comes first.
func (r *Relaxation) cheapestPatch(routes [][]int32, loop []int32) (route, position, first int) {
	least := int64(math.MaxInt64)
	for k, stops := range routes {
		from := int32(model.Depot)
		for p := 0; p <= len(stops); p++ {
			to := int32(model.Depot)
			if p < len(stops) {
				to = stops[p]
			}
			for i, enter := range loop {
				leave := r.previous[enter]
				if added := r.length(from, enter) + r.length(leave, to) - r.length(leave, enter) - r.length(from, to); added < least {
					route, position, first, least = k, p, i, added
				}
			}
			from = to
		}
	}
	return route, position, first
}
