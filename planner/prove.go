package planner

import (
	"slices"

	"github.com/fleetplan/fleetplan/planner/internal/budget"
)

// prove returns the reasons, found without searching, why no valid plan serves every stop.
// Those that need shortest paths are left out if the budget ends first.
func (p *Problem) prove(b budget.Budget) []Proof {
	var proofs []Proof
	kinds := p.vehicleKinds()
	if suspects := p.suspects(kinds); len(suspects) > 0 {
		proofs = p.proveStops(b, suspects, kinds)
	}
	return append(proofs, p.proveFleet()...)
}

// suspects returns the stops that no vehicle can serve alone. Usually there are none, and no path need be sought.
func (p *Problem) suspects(kinds []int) []int {
	return slices.DeleteFunc(p.served(), func(stop int) bool {
		return slices.ContainsFunc(p.candidates(stop, kinds), func(vehicle int) bool {
			route := Route{Vehicle: vehicle, Stops: []int{stop}}
			if p.needsReload(vehicle, stop) {
				route.Reloads = []int{0}
			}
			_, violations := p.drive(route)
			return len(violations) == 0
		})
	})
}

// A prover finds what keeps a vehicle from a stop, whatever else is in its route.
type prover struct {
	*Problem
	distances, durations paths
	held                 bool
}

func (p *Problem) proveStops(b budget.Budget, suspects, kinds []int) []Proof {
	distances, ok := p.shortestPaths(b, p.Distances.cells)
	durations := distances
	if ok && p.Durations != nil {
		durations, ok = p.shortestPaths(b, p.Durations.cells)
	}
	if !ok {
		return nil
	}
	pr := prover{p, distances, durations, p.holdsGoods()}
	var proofs []Proof
	for _, stop := range suspects {
		if proof := pr.closest(stop, p.candidates(stop, kinds)); proof.Kind != "" {
			proofs = append(proofs, proof)
		}
	}
	return proofs
}

// obstacles are the checks of obstacle in order. The last is for passing them all.
var obstacles = []ProofKind{NoSkill, NoTripLeft, NoRoadIn, NoRoadOut, TooLarge, OutOfReach, TooLate, TooLong, ShortShift, LongRide, ""}

// closest returns the obstacle of the vehicle that comes closest to serving a stop, since the stop is lost only if all fail it.
func (p prover) closest(stop int, vehicles []int) Proof {
	var closest Proof
	lacking := p.Stops[stop].Skills
	for i, vehicle := range vehicles {
		proof := p.obstacle(stop, vehicle)
		farther := slices.Index(obstacles, proof.Kind) > slices.Index(obstacles, closest.Kind)
		if i == 0 || farther || proof.Kind == closest.Kind && proof.Need-proof.Have < closest.Need-closest.Have {
			closest = proof
		}
		lacking = joinSkills(lacking.Without(p.Vehicles[vehicle].Skills))
	}
	if closest.Kind == NoSkill && lacking != "" {
		closest.Skills = lacking
	}
	closest.Stop = stop
	return closest
}

// obstacle returns the first reason why a vehicle cannot serve a stop, or the zero Proof.
func (p prover) obstacle(stop, vehicle int) Proof {
	s, v := &p.Stops[stop], &p.Vehicles[vehicle]
	switch {
	case !p.mayServe(vehicle, stop):
		return Proof{Kind: NoSkill, Skills: s.Skills}
	case p.needsReload(vehicle, stop) && v.Trips < 2:
		return Proof{Kind: NoTripLeft}
	case max(p.distances.out[v.From][stop], p.durations.out[v.From][stop]) == never:
		return Proof{Kind: NoRoadIn}
	case max(p.distances.home(stop, v), p.durations.home(stop, v)) == never:
		return Proof{Kind: NoRoadOut}
	}
	for kind, capacity := range v.Capacities() {
		if need := max(s.Loads()[kind], s.Pickup[kind]); need > orNever(capacity) {
			return Proof{Kind: TooLarge, Need: int64(need), Have: int64(capacity), LoadKind: kind}
		}
	}
	if length, dmax := p.leastLength(p.distances, stop, vehicle), p.dmax(vehicle); length > int64(orNever(dmax)) {
		return Proof{Kind: OutOfReach, Need: length, Have: int64(dmax)}
	}
	return p.timeObstacle(stop, vehicle)
}

// timeObstacle leaves breaks out, which can only make a route later.
func (p prover) timeObstacle(stop, vehicle int) Proof {
	s, v := &p.Stops[stop], &p.Vehicles[vehicle]
	arrival, windows := p.earliestArrival(stop, vehicle), p.windows(stop)
	open := slices.IndexFunc(windows, func(w Window) bool { return arrival <= w.Latest })
	if open < 0 {
		return Proof{Kind: TooLate, Need: int64(arrival), Have: int64(windows[len(windows)-1].Latest)}
	}

	deadline := p.closing(vehicle)
	if underway, ok := p.Underway[vehicle]; ok {
		deadline = min(deadline, underway.Left+orNever(v.Shift))
	} else if p.leavesAtStart(vehicle, p.held) {
		deadline = min(deadline, v.Start+orNever(v.Shift))
	}
	if end := max(arrival, windows[open].Earliest) + s.Service + Duration(p.durations.home(stop, v)); end > deadline {
		return Proof{Kind: TooLong, Need: int64(end), Have: int64(deadline)}
	}
	if out := Duration(p.durations.through(stop, v)) + s.Service; out > orNever(v.Shift) {
		return Proof{Kind: ShortShift, Need: int64(out), Have: int64(v.Shift)}
	}
	if ride := p.leastRide(stop, v); ride > orNever(v.MaxRide) {
		return Proof{Kind: LongRide, Need: int64(ride), Have: int64(v.MaxRide)}
	}
	return Proof{}
}

// earliestArrival takes the better of a vehicle's first trip and a later one, where it has the choice.
func (p prover) earliestArrival(stop, vehicle int) Duration {
	v, ready := &p.Vehicles[vehicle], p.Stops[stop].Ready
	from := func(depot, to int) Duration { return Duration(p.durations.out[depot][to]) }

	arrival := Duration(never)
	switch {
	case !p.isUnderway(vehicle):
		arrival = max(v.Start, ready) + from(v.From, stop)
	case !p.needsReload(vehicle, stop):
		arrival = v.Start + from(v.From, stop)
	}
	if v.Trips > 1 {
		arrival = min(arrival, max(v.Start+from(v.From, v.Depot), ready)+v.Reload+from(v.Depot, stop))
	}
	if arrival == never { // no road leads by the depot, so any time is true of it
		return v.Start + from(v.From, stop)
	}
	return arrival
}
