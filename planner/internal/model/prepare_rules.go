package model

import (
	"math"
	"slices"
)

// mostUrgency bounds the cost of leaving a stop out against that of the rank below, since the weights must still outweigh it.
const mostUrgency = 30

// prepareRules derives the rest of a Rich model's Rules.
func (m *Model) prepareRules() {
	m.Windows = true
	for _, s := range m.StopRules[1:] {
		m.Pickups = m.Pickups || s.Pickup != Loads{}
		m.Choices = m.Choices || s.Windows != nil
		m.Usuals = m.Usuals || s.Usual != None
	}
	m.Tied = m.Tied || m.Usuals
	for i, v := range m.VehicleRules {
		m.Reloads = m.Reloads || v.Trips > 1
		if v.Underway {
			m.Underway = append(m.Underway, int32(i))
		}
	}
	m.measureLoads()
	m.rankStops()
}

// measureLoads counts every kind of load in units of the most plentiful.
func (m *Model) measureLoads() {
	var totals Loads
	m.Kinds = 1
	for kind := range totals {
		for _, s := range m.StopRules {
			totals[kind] += max(s.Load[kind], s.Pickup[kind])
		}
		for _, v := range m.VehicleRules {
			totals[kind] += v.Aboard[kind]
		}
		if totals[kind] > 0 {
			m.Kinds = kind + 1
		}
	}
	most := float64(max(1, slices.Max(totals[:])))
	for kind, total := range totals {
		m.Units[kind] = int64(math.Round(most / float64(max(1, total))))
	}
	m.Scale.Load = max(1, most/float64(m.Size()))
}

// rankStops makes each stop count for more than all those of a lower rank together.
func (m *Model) rankStops() {
	count := make(map[int]int64)
	var ranks []int
	for _, s := range m.StopRules[1:] {
		if count[s.Rank]++; count[s.Rank] == 1 {
			ranks = append(ranks, s.Rank)
		}
	}
	slices.Sort(ranks)
	below, urgency := int64(0), 1.0
	for _, rank := range ranks {
		for i := 1; i < len(m.StopRules); i++ {
			if s := &m.StopRules[i]; s.Rank == rank {
				s.priority, s.urgency = below, urgency
				m.priority += below
			}
		}
		below += count[rank] * (below + 1)
		urgency *= float64(min(count[rank]+1, mostUrgency))
	}
}

// placeDepot gives Depot the shortest legs from any place where a trip begins, and to any where one ends.
func (m *Model) placeDepot() {
	places := m.Places
	var starts, ends []int32
	for i, v := range m.Vehicles {
		starts, ends = append(starts, v.From), append(ends, v.End)
		if rules := &m.VehicleRules[i]; rules.Trips > 1 {
			starts, ends = append(starts, rules.Depot), append(ends, rules.Depot)
		}
	}
	slices.Sort(starts)
	slices.Sort(ends)
	starts, ends = slices.Compact(starts), slices.Compact(ends)
	shortest := func(cell int, bases []int32, of func(base int) int) {
		m.Distances[cell], m.Durations[cell] = NoRoad, NoRoad
		for _, base := range bases {
			if other := of(int(base)); Length(m.Distances[other]) < Length(m.Distances[cell]) {
				m.Distances[cell], m.Durations[cell] = m.Distances[other], m.Durations[other]
			}
		}
	}
	for stop := 1; stop < len(m.Stops); stop++ {
		shortest(stop, starts, func(base int) int { return base*places + stop })
		shortest(stop*places, ends, func(base int) int { return stop*places + base })
	}
}
