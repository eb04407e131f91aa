package planner

import (
	"slices"

	"github.com/fleetplan/fleetplan/planner/internal/model"
)

// This file answers what a problem allows one stop or vehicle, with every default filled in.

// never is a time or an amount that nothing reaches, and that can still be added to.
const never = model.Unlimited

// orNever reads a limit whose zero means none.
func orNever[T Distance | Duration | Load](limit T) T {
	if limit == 0 {
		return never
	}
	return limit
}

// isStop reports whether a place is to be served, and is no depot.
func (p *Problem) isStop(place int) bool { return place > 0 && !p.Stops[place].Depot }

// served returns the places that are to be served, in rising order.
func (p *Problem) served() []int {
	stops := make([]int, 0, len(p.Stops))
	for place := range p.Stops {
		if p.isStop(place) {
			stops = append(stops, place)
		}
	}
	return stops
}

// windows returns at least one window for a stop. The Latest of an open one is never.
func (p *Problem) windows(stop int) []Window {
	windows := slices.Clone(p.Windows[stop])
	if len(windows) == 0 {
		windows = []Window{{p.Stops[stop].Earliest, p.Stops[stop].Latest}}
	}
	last := &windows[len(windows)-1]
	last.Latest = orNever(last.Latest)
	return windows
}

// mayServe reports whether a vehicle has the skills that a stop needs.
func (p *Problem) mayServe(vehicle, stop int) bool {
	needed := p.Stops[stop].Skills
	return needed == "" || len(needed.Without(p.Vehicles[vehicle].Skills)) == 0
}

func (p *Problem) needsSkills() bool { return p.skillsOf(p.served()) != "" }

// skillsOf returns each skill that any of the stops needs once, in alphabetical order.
func (p *Problem) skillsOf(stops []int) Skills {
	var words []string
	for _, stop := range stops {
		words = append(words, p.Stops[stop].Skills.words()...)
	}
	slices.Sort(words)
	return joinSkills(slices.Compact(words))
}

// tiedTo returns the only vehicle that may serve a stop, if it is pinned or its goods are aboard one.
func (p *Problem) tiedTo(stop int) (vehicle int, tied bool) {
	if vehicle, tied = p.Pins[stop]; tied || len(p.Underway) == 0 {
		return vehicle, tied
	}
	for vehicle, underway := range p.Underway {
		if slices.Contains(underway.Aboard, stop) {
			return vehicle, true
		}
	}
	return 0, false
}

func (p *Problem) isUnderway(vehicle int) bool {
	_, underway := p.Underway[vehicle]
	return underway
}

func (p *Problem) isLocked(vehicle int) bool {
	return slices.ContainsFunc(p.Locked, func(r Route) bool { return r.Vehicle == vehicle })
}

// holdsGoods reports whether any stop's goods have a time at which they are ready.
func (p *Problem) holdsGoods() bool {
	return slices.ContainsFunc(p.Stops, func(s Stop) bool { return s.Ready != 0 })
}

// leavesAtStart reports whether a vehicle sets off at its Start whatever its route, given holdsGoods.
func (p *Problem) leavesAtStart(vehicle int, held bool) bool {
	return p.isUnderway(vehicle) || p.Vehicles[vehicle].Leave == LeaveAtStart && !held
}

// needsReload reports whether a vehicle must go to its depot before it can serve a stop.
func (p *Problem) needsReload(vehicle, stop int) bool {
	underway, ok := p.Underway[vehicle]
	if !ok || slices.Contains(underway.Aboard, stop) {
		return false
	}
	return p.Stops[stop].delivers()
}

// dmax returns the distance limit of a vehicle, or zero if it has none.
func (p *Problem) dmax(vehicle int) Distance {
	own := p.Vehicles[vehicle].Dmax
	if own == 0 || p.Dmax == 0 {
		return max(own, p.Dmax)
	}
	return min(own, p.Dmax)
}

// closing returns the time by which a vehicle's route must end whenever it leaves, or never.
func (p *Problem) closing(vehicle int) Duration {
	v := &p.Vehicles[vehicle]
	if v.OneWay {
		return orNever(v.End)
	}
	return min(orNever(v.End), orNever(p.Stops[p.firstToClose(v)].Latest))
}

// firstToClose returns whichever of a vehicle's To and Depot has the earlier Latest.
func (p *Problem) firstToClose(v *Vehicle) int {
	if orNever(p.Stops[v.Depot].Latest) < orNever(p.Stops[v.To].Latest) {
		return v.Depot
	}
	return v.To
}

func (v *Vehicle) mostTrips() int { return max(v.Trips, 1) }

// leg returns the road between two places. A road needs both a distance and, where times are given, a time.
func (p *Problem) leg(from, to int) (Distance, Duration, bool) {
	distance, ok := p.Distances.At(from, to)
	if !ok || p.Durations == nil {
		return distance, Duration(distance), ok
	}
	duration, ok := p.Durations.At(from, to)
	if !ok {
		return 0, 0, false
	}
	return distance, duration, true
}

func (p *Problem) allVehicles() []int {
	vehicles := make([]int, len(p.Vehicles))
	for i := range vehicles {
		vehicles[i] = i
	}
	return vehicles
}

// vehicleKinds returns one vehicle of each kind. One that is under way is a kind of its own.
func (p *Problem) vehicleKinds() []int {
	var kinds []int
	seen := make(map[Vehicle]bool)
	for i, v := range p.Vehicles {
		if p.isUnderway(i) {
			kinds = append(kinds, i)
		} else if !seen[v] {
			seen[v] = true
			kinds = append(kinds, i)
		}
	}
	return kinds
}

// candidates returns the kinds of vehicle that are not ruled out for a stop by its being tied to one.
func (p *Problem) candidates(stop int, kinds []int) []int {
	if vehicle, tied := p.tiedTo(stop); tied {
		return []int{vehicle}
	}
	return kinds
}
