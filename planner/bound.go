package planner

import (
	"math"
	"slices"

	"github.com/fleetplan/fleetplan/planner/internal/budget"
)

// lowerBound turns a bound on the distance of the routes that are not locked into one on the objective.
func (s *solver) lowerBound(distance int64, locked Evaluation) float64 {
	if s.model == nil || s.options.Algorithm == HVT {
		return 0
	}
	locked = s.problem.onlyLocked(locked)
	routes := float64(s.problem.fewestVehicles(s.vehicles, s.stops, distance))
	switch s.problem.Objective {
	case MinWaiting, MinLongestTime:
		return s.floor
	case MinVehicles:
		return float64(len(locked.Routes)) + routes
	case MinLongest:
		return max(s.floor, float64(locked.Longest), math.Ceil(float64(distance)/float64(len(s.vehicles))))
	case MinCost:
		fixed, rate := math.Inf(1), math.Inf(1)
		for _, vehicle := range s.vehicles {
			v := &s.problem.Vehicles[vehicle]
			fixed, rate = min(fixed, v.FixedCost), min(rate, v.DistanceCost)
		}
		// The margin covers the rounding of sums taken in another order.
		return (locked.Cost + fixed*routes + rate*float64(distance)) * (1 - 1e-12)
	default:
		return float64(int64(locked.Distance) + distance)
	}
}

// onlyLocked drops from the evaluation of the locked routes those that are there because their vehicle is under way.
func (p *Problem) onlyLocked(e Evaluation) Evaluation {
	var locked Evaluation
	for _, report := range e.Routes {
		if p.isLocked(report.Vehicle) {
			locked.add(report, nil)
		}
	}
	return locked
}

// fewestVehicles returns a number of routes without which some vehicles cannot serve the stops among
// some places and drive a total distance.
func (p *Problem) fewestVehicles(vehicles, places []int, distance int64) int {
	if p.UseAllVehicles {
		return len(vehicles)
	}
	fewest := func(need int64, have func(vehicle int) int64) int {
		limits := make([]int64, len(vehicles))
		for i, vehicle := range vehicles {
			limits[i] = have(vehicle)
		}
		slices.Sort(limits)
		count := 0
		for ; need > 0 && count < len(limits); count++ {
			need -= limits[len(limits)-1-count]
		}
		return count
	}
	need := p.demandOf(places)
	count := max(fewest(need.stops, p.stopRoom), fewest(distance+need.allowance, p.dayRange))
	for kind := range LoadKinds {
		room := func(vehicle int) int64 { return p.loadRoom(vehicle, kind) }
		count = max(count, fewest(int64(max(need.load[kind], need.pickup[kind])), room))
	}
	return count
}

// pathBound bounds MinWaiting, MinLongest and MinLongestTime by what each stop would take if it had a vehicle to itself.
// It returns zero for the other objectives, or if the budget ends first.
func (p *Problem) pathBound(b budget.Budget) float64 {
	var ps paths
	var ok bool
	switch p.Objective {
	case MinWaiting, MinLongestTime:
		ps, ok = p.shortestPaths(b, p.timeCells())
	case MinLongest:
		ps, ok = p.shortestPaths(b, p.Distances.cells)
	default:
	}
	if !ok {
		return 0
	}
	var sum, most float64
	kinds, held := p.vehicleKinds(), p.holdsGoods()
	for _, stop := range p.served() {
		least := int64(never)
		for _, vehicle := range p.candidates(stop, kinds) {
			least = min(least, p.alone(ps, stop, vehicle, held))
		}
		if least >= never {
			return 0
		}
		sum, most = sum+float64(least), max(most, float64(least))
	}
	if p.Objective == MinWaiting {
		return sum
	}
	return most
}

// alone returns the least that a stop on a vehicle's route means for the objective, or never if it has no road.
func (p *Problem) alone(ps paths, stop, vehicle int, held bool) int64 {
	v := &p.Vehicles[vehicle]
	switch {
	case ps.through(stop, v) == never || p.Objective == MinLongest:
		return ps.through(stop, v)
	case p.Objective == MinLongestTime:
		return ps.through(stop, v) + int64(p.Stops[stop].Service)
	case p.leavesAtStart(vehicle, held):
		return max(ps.out[v.From][stop], int64(p.windows(stop)[0].Earliest-v.Start))
	default:
		return ps.out[v.From][stop]
	}
}
