package planner

import "slices"

// maxSkillsToProve bounds the work where skills stand for long lists of allowed vehicles.
const maxSkillsToProve = 64

// proveFleet returns the proofs that compare all the work with all the vehicles.
func (p *Problem) proveFleet() []Proof {
	stops := p.served()
	proofs := p.proveRoom(stops, p.allVehicles(), "")
	if len(proofs) == 0 {
		proofs = p.proveSkilledRoom(stops)
	}
	if idle := len(p.Vehicles) - len(p.Underway); p.UseAllVehicles && len(stops) < idle {
		proofs = append(proofs, Proof{Kind: TooFewStops, Need: int64(idle), Have: int64(len(stops))})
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

// proveSkilledRoom compares the stops that need each skill with the vehicles that have it.
func (p *Problem) proveSkilledRoom(stops []int) []Proof {
	words := p.skillsOf(stops).words()
	var proofs []Proof
	for _, word := range words[:min(len(words), maxSkillsToProve)] {
		lacks := func(skills Skills) bool { return len(Skills(word).Without(skills)) > 0 }
		needing := slices.DeleteFunc(slices.Clone(stops), func(stop int) bool { return lacks(p.Stops[stop].Skills) })
		having := slices.DeleteFunc(p.allVehicles(), func(vehicle int) bool { return lacks(p.Vehicles[vehicle].Skills) })
		if len(having) > 0 { // otherwise NoSkill says it better
			proofs = append(proofs, p.proveRoom(needing, having, Skills(word))...)
		}
	}
	return proofs
}

// proveRoom compares what some stops ask for with what some vehicles can do in a day.
func (p *Problem) proveRoom(stops, vehicles []int, skill Skills) []Proof {
	var proofs []Proof
	compare := func(kind ProofKind, loadKind int, need, have int64) {
		if have < never && need > have {
			proofs = append(proofs, Proof{Kind: kind, Need: need, Have: have, LoadKind: loadKind, Skills: skill})
		}
	}
	need := p.demandOf(stops)
	for kind := range LoadKinds {
		room := total(vehicles, func(vehicle int) int64 { return p.loadRoom(vehicle, kind) })
		compare(FleetCapacity, kind, int64(need.load[kind]), room)
		compare(FleetPickup, kind, int64(need.pickup[kind]), room)
	}
	compare(FleetStops, 0, need.stops, total(vehicles, p.stopRoom))
	return proofs
}

// proveDistance compares a lower bound on the total distance with all that the vehicles may drive.
func (p *Problem) proveDistance(bound int64) []Proof {
	need, have := bound+p.demandOf(p.served()).allowance, total(p.allVehicles(), p.dayRange)
	if have == never || need <= have {
		return nil
	}
	return []Proof{{Kind: FleetDistance, Need: need, Have: have}}
}
