package planning_test

import (
	"testing"

	"github.com/fleetplan/fleetplan/internal/planning"
)

func TestARangeThatStepsOverItsEndSaysWhereItEnds(t *testing.T) {
	for text, want := range map[string]string{
		"384:500:40":      "The range 384:500:40 ends at 464, since its next step would pass 500. Add 500 to plan it too.",
		"384:500:40, 500": "",
		"0.1 : 0.3 : 0.1": "",
		"50, 60":          "",
	} {
		equal(t, text, planning.ShortRanges(text), want)
	}
}
