// Package modeltest draws random models for the tests of the searches.
package modeltest

import (
	"math/rand/v2"
	"slices"

	"github.com/fleetplan/fleetplan/planner/internal/model"
)

// Plain draws a model with equal vehicles and the objective MinDistance. Its matrix keeps no triangle
// inequality, and any of missing roads, Dmax, capacity, time windows and one-way routes may apply.
func Plain(random *rand.Rand, stops int) *model.Model {
	m := draw(random, stops)
	m.Prepare()
	return m
}

// Mixed draws a model that may also have any objective, a mixed fleet, and pinned, optional and homed stops.
func Mixed(random *rand.Rand, stops int) *model.Model {
	m := drawMixed(random, stops)
	m.Prepare()
	return m
}

func drawMixed(random *rand.Rand, stops int) *model.Model {
	m := draw(random, stops)
	m.Objective = model.Objective(random.IntN(int(model.MinCost) + 1))
	mixed, tied, optional := random.IntN(2) == 0, random.IntN(3) == 0, random.IntN(4) == 0
	for i := range m.Vehicles {
		if mixed {
			m.Vehicles[i] = drawVehicle(random, m)
		}
		if m.Objective == model.MinCost {
			m.Vehicles[i].FixedCost, m.Vehicles[i].DistanceCost = float64(random.IntN(3)*40), float64(1+random.IntN(2))
		}
	}
	for i := 1; i <= stops; i++ {
		s := &m.Stops[i]
		s.Optional = optional
		switch vehicle := random.Int32N(int32(len(m.Vehicles))); {
		case tied && random.IntN(5) == 0:
			s.Pin = vehicle
		case tied && random.IntN(4) == 0:
			s.Home = vehicle
		}
	}
	return m
}

func draw(random *rand.Rand, stops int) *model.Model {
	m := &model.Model{UseAll: random.IntN(4) == 0}
	windows, missing, places := random.IntN(4) == 0, random.IntN(3)*8, stops+2
	for i := range stops + 1 {
		s := model.Stop{Latest: model.Unlimited, Pin: model.None, Home: model.None}
		if i > 0 {
			s.Load, s.Service = random.Int64N(10), random.Int64N(5)
		}
		if i > 0 && windows && random.IntN(2) == 0 {
			s.Earliest = random.Int64N(80)
			s.Latest = s.Earliest + 20 + random.Int64N(80)
		}
		m.Stops = append(m.Stops, s)
	}
	m.Distances = make([]int32, places*places)
	for from := range places - 1 {
		for to := range places - 1 {
			switch cell := &m.Distances[from*places+to]; {
			case from == to:
			case random.IntN(100) < missing:
				*cell = model.NoRoad
			default:
				*cell = random.Int32N(50)
			}
		}
	}
	m.Durations = m.Distances
	m.Vehicles = slices.Repeat([]model.Vehicle{drawVehicle(random, m)}, 1+random.IntN(4))
	return m
}

func drawVehicle(random *rand.Rand, m *model.Model) model.Vehicle {
	maybe := func(least, spread int) int64 {
		if random.IntN(2) == 0 {
			return model.Unlimited
		}
		return int64(least + random.IntN(spread))
	}
	v := model.Vehicle{Capacity: maybe(2*m.Size(), 30), Dmax: maybe(50, 90), Deadline: model.Unlimited}
	if random.IntN(5) == 0 {
		v.End = m.Nowhere()
	}
	if random.IntN(5) == 0 {
		v.Deadline = maybe(100, 100)
	}
	return v
}
