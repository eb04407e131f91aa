package planner

import (
	"fmt"
	"slices"
	"testing"
)

func TestABreakIsTakenWhereItKeepsTheRidesShort(t *testing.T) {
	p := street()
	for stop := 1; stop <= 3; stop++ {
		p.Stops[stop].Load, p.Stops[stop].Pickup[0] = 0, 1
	}
	p.Vehicles[0] = Vehicle{Trips: 2, MaxRide: 40, Break: BreakRule{Length: 20, Window: Window{15, 50}}}

	e := judged(t, p, 2)

	if want := []Break{{Place: 0, Trip: 1, Begin: 50, End: 70}}; !e.Valid() || !slices.Equal(e.Routes[0].Breaks, want) {
		t.Errorf("got the breaks %+v and the violations %+v, want the break at the depot", e.Routes[0].Breaks, e.Violations)
	}
}

func TestAStopTooFarForTheLongestRideIsProvenSo(t *testing.T) {
	p := street()
	p.Stops[3].Pickup[0] = 1
	p.Vehicles[0].MaxRide, p.Vehicles[1].MaxRide = 30, 34

	plan := solve(t, p, smallSearch)

	if want := (Proof{Kind: LongRide, Stop: 3, Need: 35, Have: 34}); plan.Status != Infeasible || plan.Proofs[0] != want {
		t.Errorf("got %s with %+v, want %+v", plan.Status, plan.Proofs, want)
	}
}

// A ride depends on where the vehicle waits and rests, so these mixes need more cases than chance gives them.
func TestRidesMatchEnumerationUnderTheOtherRulesOfTime(t *testing.T) {
	t.Parallel()
	for _, mix := range [][]string{
		{"leaving", "reloads"}, {"leaving", "lunch", "reloads"}, {"leaving", "rest"}, {"leaving", "windows"},
		{"rest", "windows", "reloads"}, {"lunch", "under way"},
	} {
		rules := slices.DeleteFunc(slices.Clone(allRules), func(r rule) bool { return r.name != "rides" && !slices.Contains(mix, r.name) })
		for seed := range uint64(60) {
			p, names := ruledProblem(seed, 4, rules...)
			checkAgainstEnumeration(t, fmt.Sprint(names, ", seed ", seed), p, smallSearch)
		}
	}
}
