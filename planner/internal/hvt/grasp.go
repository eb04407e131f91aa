package hvt

import (
	"math"
	"slices"

	"github.com/fleetplan/fleetplan/planner/internal/model"
)

// clusteredGRASP is Step 1 and Algorithm 2. It returns the first valid plan that it builds on one clustering,
// or else the fittest of as many as there are stops.
func (s *search) clusteredGRASP() [][]int32 {
	clusters := s.cluster()
	var fittest [][]int32
	least := math.Inf(1)
	for range s.model.Size() {
		plan := make([][]int32, len(clusters))
		for vehicle, cluster := range clusters {
			plan[vehicle] = s.buildRoute(int32(vehicle), slices.Clone(cluster))
		}
		s.plan.Load(plan)
		if s.plan.Score().Valid() {
			return plan
		}
		if fitness := s.plan.Cost(); fitness < least {
			fittest, least = plan, fitness
		}
		if s.budget.Expired() {
			break
		}
	}
	return fittest
}

// buildRoute puts a cluster in order. Each next stop is drawn from the restricted candidate list (RCL) of the last:
// one that keeps the route valid if there is one, and otherwise any.
func (s *search) buildRoute(vehicle int32, stops []int32) []int32 {
	route := newOpenRoute(s.model, vehicle)
	for i := range stops {
		if i%64 == 63 && s.budget.Expired() {
			break
		}
		rcl := nearest(s.model, route.last, stops[i:], alpha)
		s.random.Shuffle(len(rcl), func(a, b int) { rcl[a], rcl[b] = rcl[b], rcl[a] })
		pick := max(0, slices.IndexFunc(rcl, route.fits))
		rcl[0], rcl[pick] = rcl[pick], rcl[0]
		route.add(rcl[0])
	}
	return stops
}

// nearest moves the count stops nearest to a place to the front, and returns them.
func nearest(m *model.Model, from int32, stops []int32, count int) []int32 {
	count = min(count, len(stops))
	row := m.Row(from)
	for i := 1; i < len(stops); i++ {
		for j, k := i, min(i, count)-1; k >= 0 && model.Length(row[stops[j]]) < model.Length(row[stops[k]]); j, k = k, k-1 {
			stops[j], stops[k] = stops[k], stops[j]
		}
	}
	return stops[:count]
}

// An openRoute grows at its end, and tracks the paper's two limits.
type openRoute struct {
	model        *model.Model
	vehicle      *model.Vehicle
	last         int32
	length, load int64
}

func newOpenRoute(m *model.Model, vehicle int32) openRoute {
	return openRoute{model: m, vehicle: &m.Vehicles[vehicle], last: model.Depot}
}

func (r *openRoute) add(stop int32) {
	r.length += r.model.Distance(r.last, stop) + r.model.Stops[stop].Allowance
	r.load += r.model.Stops[stop].Load
	r.last = stop
}

func (r *openRoute) fits(stop int32) bool {
	longer := *r
	longer.add(stop)
	length := longer.length + r.model.Distance(stop, r.vehicle.End)
	return length <= min(r.vehicle.Dmax, model.Gap-1) && longer.load <= r.vehicle.Capacity
}
