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
