package model

import "slices"

// FewestVehicles returns a number of routes without which no plan can carry every load and drive a total distance.
func (m *Model) FewestVehicles(distance int64) int {
	if m.UseAll {
		return len(m.Vehicles)
	}
	var load int64
	for _, s := range m.Stops {
		load += s.Load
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
	return max(1, fewest(load, func(v Vehicle) int64 { return v.Capacity }), fewest(distance, func(v Vehicle) int64 { return v.Dmax }))
}

// Compact hands the routes of each class to its first vehicles, so that none idles between two that drive.
func (m *Model) Compact(routes [][]int32) [][]int32 {
	waiting := make([][][]int32, m.Classes)
	for vehicle, stops := range routes {
		if class := m.Vehicles[vehicle].Class; len(stops) > 0 {
			waiting[class] = append(waiting[class], stops)
		}
	}
	compact := make([][]int32, len(routes))
	for vehicle, v := range m.Vehicles {
		if queue := waiting[v.Class]; len(queue) > 0 {
			compact[vehicle], waiting[v.Class] = queue[0], queue[1:]
		}
	}
	return compact
}
