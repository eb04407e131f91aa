package model

import (
	"cmp"
	"maps"
	"slices"
)

// Limited reports whether a route could break a limit of distance, load or time.
func (m *Model) Limited() bool {
	load := m.totalLoad()
	return m.Windows || slices.ContainsFunc(m.Vehicles, func(v Vehicle) bool { return v.Dmax < Unlimited || v.Capacity < load })
}

func (m *Model) totalLoad() int64 {
	var load int64
	for _, s := range m.Stops {
		load += s.Load
	}
	return load
}

// FewestVehicles returns a number of routes without which no plan can carry every load and drive a total distance.
func (m *Model) FewestVehicles(distance int64) int {
	if m.UseAll {
		return len(m.Vehicles)
	}
	for _, s := range m.Stops {
		distance += s.Allowance
	}
	fewest := func(need int64, limit func(Vehicle) int64) int {
		limits := make([]int64, len(m.Vehicles))
		for i, v := range m.Vehicles {
			limits[i] = limit(v)
		}
		slices.Sort(limits)
		count := 0
		for ; need > 0 && count < len(limits); count++ {
			need -= limits[len(limits)-1-count]
		}
		return count
	}
	return max(1, fewest(m.totalLoad(), func(v Vehicle) int64 { return v.Capacity }), fewest(distance, func(v Vehicle) int64 { return v.Dmax }))
}

// Allot settles which of equal vehicles drives which route, since a search picks at random. A route goes to the vehicle
// that had most of its stops in an earlier plan, which may be nil. The other routes go to the first free vehicles of their class.
func (m *Model) Allot(routes, earlier [][]int32) [][]int32 {
	waiting, allotted := slices.Clone(routes), make([][]int32, len(routes))
	offer := func(from, to int) {
		if len(waiting[from]) > 0 && allotted[to] == nil && m.Vehicles[from].Class == m.Vehicles[to].Class {
			allotted[to], waiting[from] = waiting[from], nil
		}
	}
	for _, pair := range overlaps(routes, earlier) {
		offer(pair.now, pair.before)
	}
	for from := range waiting {
		for to := 0; len(waiting[from]) > 0; to++ {
			offer(from, to)
		}
	}
	return allotted
}

type vehiclePair struct{ now, before int }

// overlaps returns the pairs of vehicles whose routes in two plans share stops, those that share the most first.
func overlaps(routes, earlier [][]int32) []vehiclePair {
	had := make(map[int32]int)
	for vehicle, stops := range earlier {
		for _, stop := range stops {
			had[stop] = vehicle
		}
	}
	shared := make(map[vehiclePair]int)
	for vehicle, stops := range routes {
		for _, stop := range stops {
			if before, ok := had[stop]; ok {
				shared[vehiclePair{vehicle, before}]++
			}
		}
	}
	return slices.SortedFunc(maps.Keys(shared), func(a, b vehiclePair) int {
		return cmp.Or(shared[b]-shared[a], a.before-b.before, a.now-b.now)
	})
}
