package planner

import (
	"github.com/fleetplan/fleetplan/planner/internal/budget"
	"github.com/fleetplan/fleetplan/planner/internal/model"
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
	var suspects []int
next:
	for stop := 1; stop < len(p.Stops); stop++ {
		for _, vehicle := range p.candidates(stop, kinds) {
			if _, violations := p.drive(Route{Vehicle: vehicle, Stops: []int{stop}}); len(violations) == 0 {
				continue next
			}
		}
		suspects = append(suspects, stop)
	}
	return suspects
}

func (p *Problem) proveStops(b budget.Budget, suspects, kinds []int) []Proof {
	distances, ok := shortestPaths(b, p.Distances)
	durations := distances
	if ok && p.Durations != nil {
		durations, ok = shortestPaths(b, p.Durations)
	}
	if !ok {
		return nil
	}
	var proofs []Proof
	for _, stop := range suspects {
		// The stop is lost only if every vehicle fails it. The vehicle that comes closest gives the reason.
		var closest Proof
		for i, vehicle := range p.candidates(stop, kinds) {
			proof, rank := p.obstacle(stop, vehicle, distances, durations)
			if i == 0 || rank > obstacleRank[closest.Kind] || proof.Kind == closest.Kind && proof.Need-proof.Have < closest.Need-closest.Have {
				closest = proof
			}
		}
		if closest.Kind != "" {
			proofs = append(proofs, closest)
		}
	}
	return proofs
}

// obstacleRank orders the checks of obstacle. The last rank is for passing them all.
var obstacleRank = map[ProofKind]int{NoRoadIn: 0, NoRoadOut: 1, TooLarge: 2, OutOfReach: 3, TooLate: 4, TooLong: 5, "": 6}

// obstacle returns the first reason why a vehicle cannot serve a stop, or the zero Proof, and its rank.
func (p *Problem) obstacle(stop, vehicle int, distances, durations paths) (Proof, int) {
	s, v := p.Stops[stop], p.Vehicles[vehicle]
	arrival := int64(v.Start) + durations.out[stop]
	end := max(arrival, int64(s.Earliest)) + int64(s.Service)
	if !v.OneWay {
		end += durations.back[stop]
	}

	var proof Proof
	switch {
	case max(distances.out[stop], durations.out[stop]) == model.Unlimited:
		proof = Proof{Kind: NoRoadIn, Stop: stop}
	case !v.OneWay && max(distances.back[stop], durations.back[stop]) == model.Unlimited:
		proof = Proof{Kind: NoRoadOut, Stop: stop}
	case int64(s.Load) > limit(v.Capacity):
		proof = Proof{TooLarge, stop, int64(s.Load), int64(v.Capacity)}
	case p.leastLength(distances, stop, vehicle) > limit(p.dmax(vehicle)):
		proof = Proof{OutOfReach, stop, p.leastLength(distances, stop, vehicle), int64(p.dmax(vehicle))}
	case arrival > limit(s.Latest):
		proof = Proof{TooLate, stop, arrival, int64(s.Latest)}
	case end > p.deadline(vehicle):
		proof = Proof{TooLong, stop, end, p.deadline(vehicle)}
	}
	return proof, obstacleRank[proof.Kind]
}

func (p *Problem) proveFleet() []Proof {
	var proofs []Proof
	var load, capacity int64
	for _, s := range p.Stops[1:] {
		load += int64(s.Load)
	}
	for _, v := range p.Vehicles {
		capacity = min(capacity+limit(v.Capacity), 2*model.Unlimited)
	}
	if capacity < model.Unlimited && load > capacity {
		proofs = append(proofs, Proof{Kind: FleetCapacity, Need: load, Have: capacity})
	}
	if stops := len(p.Stops) - 1; p.UseAllVehicles && stops < len(p.Vehicles) {
		proofs = append(proofs, Proof{Kind: TooFewStops, Need: int64(len(p.Vehicles)), Have: int64(stops)})
	}
	for _, route := range p.Locked {
		if len(route.Stops) == 0 {
			continue
		}
		if _, violations := p.drive(route); len(violations) > 0 {
			proofs = append(proofs, Proof{Kind: LockedRoute, Stop: route.Stops[0]})
		}
	}
	return proofs
}

// proveDistance compares a lower bound on the total distance with all that the vehicles may drive.
func (p *Problem) proveDistance(bound int64) []Proof {
	var reach int64
	for vehicle := range p.Vehicles {
		reach = min(reach+limit(p.dmax(vehicle)), model.Unlimited)
	}
	for _, s := range p.Stops[1:] {
		bound += int64(s.Allowance)
	}
	if reach == model.Unlimited || bound <= reach {
		return nil
	}
	return []Proof{{Kind: FleetDistance, Need: bound, Have: reach}}
}
