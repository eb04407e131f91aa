package planning_test

import (
	"testing"

	"github.com/fleetplan/fleetplan/planner"
)

func TestFiguresAreGroupedAndExactOnlyWhereThatMatters(t *testing.T) {
	in, m := street(3)
	words := taskOf(t, in, m).Wording()
	for want, proof := range map[string]planner.Proof{
		"A needs a Dmax of at least 1,350.688 km, and the limit is 1,200 km.": {
			Kind: planner.OutOfReach, Stop: 1, Need: 1_350_688, Have: 1_200_000,
		},
		"Serving every stop takes at least 1,350.6 km, and within Dmax all vehicles together can drive 1,200 km.": {
			Kind: planner.FleetDistance, Need: 1_350_688, Have: 1_200_000,
		},
		"Serving every stop takes at least 1,200.004 km, and within Dmax all vehicles together can drive 1,200 km.": {
			Kind: planner.FleetDistance, Need: 1_200_004, Have: 1_200_000,
		},
		"The loads add up to 12,000, and the capacity of all vehicles together is 9,000.": {
			Kind: planner.FleetCapacity, Need: 12_000e6, Have: 9_000e6,
		},
	} {
		equal(t, "the note", words.Notes(planner.Plan{Proofs: []planner.Proof{proof}})[0].Message, want)
	}
}
