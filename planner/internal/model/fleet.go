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

// MaySuffice reports whether some vehicles have the room and the skills for all stops, and the range for a total distance.
func (m *Model) MaySuffice(vehicles []int32, distance int64) bool {
	load := Loads{m.totalLoad()}
	for stop := int32(1); int(stop) < len(m.Stops); stop++ {
		distance += m.Stops[stop].Allowance
		if !slices.ContainsFunc(vehicles, func(vehicle int32) bool { return !m.Barred(vehicle, stop) }) {
			return false
		}
		for kind := 1; kind < m.Kinds; kind++ {
			load[kind] += m.StopRules[stop].Load[kind]
		}
	}
	for _, vehicle := range vehicles {
		distance = max(0, distance-m.DailyRange(int(vehicle)))
		load[0] = max(0, load[0]-m.DailyCapacity(int(vehicle)))
		for kind := 1; kind < m.Kinds; kind++ {
			v := &m.VehicleRules[vehicle]
			load[kind] = max(0, load[kind]-times(v.Capacity[kind], v.Trips))
		}
	}
	return distance == 0 && load == Loads{}
}

// DailyCapacity returns the most load of the first kind that a vehicle can deliver on all its trips.
func (m *Model) DailyCapacity(vehicle int) int64 {
	if m.Rich {
		return times(m.Vehicles[vehicle].Capacity, m.VehicleRules[vehicle].Trips)
	}
	return m.Vehicles[vehicle].Capacity
}

// DrivingRate returns about what the search counts for a unit of distance, with the time that it takes.
func (m *Model) DrivingRate(vehicle int) float64 {
	if m.Rich {
		return m.Vehicles[vehicle].Rate + m.VehicleRules[vehicle].TimeRate*m.Scale.Time/m.Scale.Distance
	}
	return m.Vehicles[vehicle].Rate
}

// Room returns about how much a vehicle carries in a day, in the unit of Excess.Load.
func (m *Model) Room(vehicle int32) float64 {
	if !m.Rich {
		return float64(m.Vehicles[vehicle].Capacity)
	}
	v := &m.VehicleRules[vehicle]
	room := float64(Unlimited)
	for kind := range m.Kinds {
		room = min(room, float64(v.Capacity[kind])*float64(m.Units[kind])*float64(v.Trips))
	}
	return min(room, float64(v.MaxStops)*m.Scale.Load)
}

// DailyRange returns the most that a vehicle can drive on all its trips.
func (m *Model) DailyRange(vehicle int) int64 {
	if m.Rich && m.VehicleRules[vehicle].DmaxPerTrip {
		return times(m.Vehicles[vehicle].Dmax, m.VehicleRules[vehicle].Trips)
	}
	return m.Vehicles[vehicle].Dmax
}

func times(limit int64, trips int32) int64 {
	if float64(limit)*float64(trips) >= Unlimited {
		return Unlimited
	}
	return limit * int64(trips)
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
		for _, stop := range StopsOf(stops) {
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
