package plus

import (
	"slices"

	"github.com/fleetplan/fleetplan/planner/internal/model"
)

// fleetDraws is the number of changes to the fleet among which a round chooses.
const fleetDraws = 40

// A fleetChange takes one or two vehicles out of the best plan, and may let an idle one stand in for the first.
type fleetChange struct {
	leaving []int32
	standIn int32 // or model.None
}

// worthShrinking reports whether to try a cheaper fleet. Annealing seldom gets there by itself,
// because a route pays for its vehicle until its last stop has left.
func (s *search) worthShrinking() bool {
	m := s.model
	return s.best.Score.Valid() && m.FixedCosts && !m.UseAll && !m.Homes && (m.Objective == model.MinVehicles || s.rounds%2 == 0)
}

// fleetRound starts from the best plan with a cheaper fleet, and no idle vehicle. It returns nil if it finds none to try.
func (s *search) fleetRound() *round {
	change, fleet := s.chooseFleet()
	if fleet == nil {
		return nil
	}
	m, plan := s.model, slices.Clone(s.best.Routes)
	if v := change.standIn; v != model.None {
		plan[v] = slices.DeleteFunc(slices.Clone(plan[change.leaving[0]]), func(stop int32) bool {
			return stop != model.Reload && m.Barred(v, stop) || stop == model.Reload && m.VehicleRules[v].Trips == 1
		})
		if m.Reloads {
			plan[v] = m.Tidy(v, plan[v])
		}
	}
	for _, vehicle := range change.leaving {
		plan[vehicle] = nil
	}
	r := s.newRound(plan, s.style.hot)
	r.part.Vehicles, r.untilValid = fleet, m.Objective == model.MinVehicles
	return r
}

// chooseFleet draws changes that save something, and returns the one that has been tried least, with its vehicles.
// Of those it takes the one that keeps the most room.
func (s *search) chooseFleet() (chosen fleetChange, fleet []int32) {
	m := s.model
	var used, movable, idle []int32
	for i, stops := range s.best.Routes {
		switch vehicle := int32(i); {
		case m.IsUnderway(vehicle) || slices.ContainsFunc(stops, func(stop int32) bool { return m.Stops[stop].Pin != model.None }):
			used = append(used, vehicle)
		case len(stops) > 0:
			used, movable = append(used, vehicle), append(movable, vehicle)
		default:
			idle = append(idle, vehicle)
		}
	}
	var chosenKey uint64
	var fewest int
	var least float64
	for range min(fleetDraws, 1000*len(movable)) {
		change := s.drawChange(movable, idle)
		vehicles := slices.DeleteFunc(slices.Clone(used), func(v int32) bool { return slices.Contains(change.leaving, v) })
		if change.standIn != model.None {
			vehicles = append(vehicles, change.standIn)
		}
		key, strain := s.fleetKey(vehicles), s.strain(change)
		better := fleet == nil || s.fleets[key] < fewest || s.fleets[key] == fewest && strain < least
		if better && s.saving(change) > 0 && m.MaySuffice(vehicles, s.Bound) {
			chosen, fleet, chosenKey, fewest, least = change, vehicles, key, s.fleets[key], strain
		}
	}
	s.fleets[chosenKey]++
	return chosen, fleet
}

func (s *search) drawChange(movable, idle []int32) fleetChange {
	pick := func(from []int32) int32 { return from[s.random.IntN(len(from))] }
	change := fleetChange{leaving: []int32{pick(movable)}, standIn: model.None}
	if len(idle) == 0 || s.model.Classes == 1 || s.random.IntN(3) == 0 {
		return change
	}
	change.standIn = pick(idle)
	if second := pick(movable); second != change.leaving[0] && s.random.IntN(2) == 0 {
		change.leaving = append(change.leaving, second)
	}
	return change
}

// saving estimates what a change gains: fixed costs, and the difference in rate over the route that the stand-in takes.
func (s *search) saving(change fleetChange) (saving float64) {
	m := s.model
	for _, vehicle := range change.leaving {
		saving += m.Vehicles[vehicle].Fixed
		if change.standIn != model.None {
			totals := m.Walk(vehicle, s.best.Routes[vehicle])
			saving += (m.Vehicles[vehicle].Rate - m.Vehicles[change.standIn].Rate) * float64(totals.Distance()) / float64(len(change.leaving))
		}
	}
	if change.standIn != model.None {
		saving -= m.Vehicles[change.standIn].Fixed
	}
	return saving
}

// strain is the number of stops for which a change must find room, for each unit that it saves.
func (s *search) strain(change fleetChange) float64 {
	var stops float64
	for i, vehicle := range change.leaving {
		share := 1.0
		if i == 0 && change.standIn != model.None {
			share = max(0.2, 1-s.model.Room(change.standIn)/s.model.Room(vehicle))
		}
		stops += share * float64(len(s.best.Routes[vehicle]))
	}
	return stops / s.saving(change)
}

// fleetKey is the same for fleets that have as many vehicles of each class.
func (s *search) fleetKey(vehicles []int32) (key uint64) {
	for _, vehicle := range vehicles {
		key += newRandom(uint64(s.model.Vehicles[vehicle].Class)).Uint64()
	}
	return key
}
