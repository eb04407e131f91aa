package planner

import (
	"math"

	"github.com/fleetplan/fleetplan/planner/internal/budget"
	"github.com/fleetplan/fleetplan/planner/internal/model"
)

// lowerBound turns a bound on the distance of the routes that are not locked into one on the objective.
func (s *solver) lowerBound(distance int64, locked Evaluation) float64 {
	if s.model == nil || s.options.Algorithm == HVT {
		return 0
	}
	routes := float64(s.model.FewestVehicles(distance))
	switch s.problem.Objective {
	case MinWaiting:
		return s.floor
	case MinVehicles:
		return float64(len(locked.Routes)) + routes
	case MinLongest:
		return max(s.floor, float64(locked.Longest), math.Ceil(float64(distance)/float64(len(s.vehicles))))
	case MinCost:
		fixed, rate := math.Inf(1), math.Inf(1)
		for _, v := range s.model.Vehicles {
			fixed, rate = min(fixed, v.FixedCost), min(rate, v.DistanceCost)
		}
		// The margin covers the rounding of sums taken in another order.
		return (locked.Cost + fixed*routes + rate*float64(distance)) * (1 - 1e-12)
	default:
		return float64(int64(locked.Distance) + distance)
	}
}

// pathBound bounds MinWaiting and MinLongest by what each stop would take if it had a vehicle to itself.
// It returns zero for the other objectives, or if the budget ends first.
func (p *Problem) pathBound(b budget.Budget) float64 {
	var ps paths
	var ok bool
	switch {
	case p.Objective == MinWaiting && p.Durations != nil:
		ps, ok = shortestPaths(b, p.Durations)
	case p.Objective == MinWaiting || p.Objective == MinLongest:
		ps, ok = shortestPaths(b, p.Distances)
	}
	if !ok {
		return 0
	}
	var waiting, longest float64
	kinds := p.vehicleKinds()
	for stop := 1; stop < len(p.Stops); stop++ {
		wait, length := int64(model.Unlimited), int64(model.Unlimited)
		for _, vehicle := range p.candidates(stop, kinds) {
			v := p.Vehicles[vehicle]
			wait = min(wait, max(ps.out[stop], int64(p.Stops[stop].Earliest-v.Start)))
			length = min(length, ps.through(stop, v.OneWay))
		}
		if length == model.Unlimited {
			return 0
		}
		waiting, longest = waiting+float64(wait), max(longest, float64(length))
	}
	if p.Objective == MinWaiting {
		return waiting
	}
	return longest
}
