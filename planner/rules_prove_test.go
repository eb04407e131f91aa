package planner

import (
	"slices"
	"testing"

	"github.com/fleetplan/fleetplan/planner/internal/budget"
)

func TestNoProofOrBoundIsWrongUnderAnyRules(t *testing.T) {
	t.Parallel()
	b := budget.New(t.Context(), 0, 0)
	kinds := make(map[ProofKind]bool)
	for seed := range uint64(1500) {
		p, rules := ruledProblem(seed, 4)
		proofs := p.prove(b)
		for _, proof := range proofs {
			kinds[proof.Kind] = true
		}
		best, exists := bestWithReloads(p, nil)
		if !exists || !best.Valid() {
			continue
		}
		if proofs = append(proofs, p.proveDistance(int64(best.Distance))...); len(proofs) > 0 {
			t.Fatalf("seed %d with %v: proofs %+v, but %+v is valid", seed, rules, proofs, best)
		}
		fewest := p.fewestVehicles(p.allVehicles(), p.served(), int64(best.Distance))
		if bound := p.pathBound(b); bound > p.objective(best) || fewest > len(best.Routes) {
			t.Fatalf("seed %d with %v: a bound of %v and %d vehicles, but %+v is valid", seed, rules, bound, fewest, best)
		}
		least, _, _ := LeastDmax(t.Context(), p)
		if !slices.ContainsFunc(best.Routes, func(r RouteReport) bool { return slices.Max(p.lengths(&r)) >= least }) {
			t.Fatalf("seed %d with %v: the least Dmax is %d, but %+v needs less", seed, rules, least, best)
		}
	}
	for _, kind := range []ProofKind{NoSkill, NoTripLeft, FleetPickup, FleetStops, FleetCapacity, OutOfReach, TooLarge, TooLate, TooLong} {
		if !kinds[kind] {
			t.Errorf("the proof %s never came up", kind)
		}
	}
}

func TestProofsNameTheRule(t *testing.T) {
	for name, c := range map[string]struct {
		change func(p *Problem, v *Vehicle)
		want   []Proof
	}{
		"a skill that none has": {func(p *Problem, v *Vehicle) { p.Stops[2].Skills, v.Skills = "lift chilled", "lift" },
			[]Proof{{Kind: NoSkill, Stop: 2, Skills: "chilled"}}},
		"skills that none has together": {func(p *Problem, v *Vehicle) { p.Stops[2].Skills, v.Skills, p.Vehicles[1].Skills = "a b", "a", "b" },
			[]Proof{{Kind: NoSkill, Stop: 2, Skills: "a b"}}},
		"too little room with a skill": {func(p *Problem, v *Vehicle) {
			p.Stops[1].Skills, p.Stops[2].Skills, v.Skills, v.Capacity = "a", "a", "a", 3
		},
			[]Proof{{Kind: FleetCapacity, Need: 4, Have: 3, Skills: "a"}}},
		"room on further trips": {func(p *Problem, v *Vehicle) { v.Capacity, v.Trips, p.Vehicles[1].Capacity = 2, 2, 2 }, nil},
		"goods ready too late": {func(p *Problem, _ *Vehicle) { p.Stops[3].Ready, p.Stops[3].Latest = 100, 129 },
			[]Proof{{Kind: TooLate, Stop: 3, Need: 130, Have: 129}}},
		"too short a shift": {func(p *Problem, _ *Vehicle) { p.Vehicles = []Vehicle{{Leave: LeaveJustInTime, Shift: 64}} },
			[]Proof{{Kind: ShortShift, Stop: 3, Need: 65, Have: 64}}},
		"in reach of the other depot": {func(p *Problem, v *Vehicle) { p.Dmax, v.From, v.To = 40, 4, 4 }, nil},
	} {
		p := street()
		c.change(&p, &p.Vehicles[0])
		if got := p.prove(budget.New(t.Context(), 0, 0)); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %+v, want %+v", name, got, c.want)
		}
	}
}
