package views

import (
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

func TestOnlyAProofMakesTheVerdictImpossible(t *testing.T) {
	for status, want := range map[fleet.Status]string{
		fleet.Feasible:   "within every limit",
		fleet.Unresolved: "No valid plan was found",
		fleet.Infeasible: "impossible",
	} {
		v := verdictOf(fleet.PlanSummary{Status: status, KPIs: fleet.KPIs{StopsServed: 9, VehiclesUsed: 2, Violations: 1}})
		if text := v.title + v.text; !strings.Contains(text, want) || strings.Contains(text, "impossible") != (status == fleet.Infeasible) {
			t.Errorf("%s reads %q", status, text)
		}
	}
}

func TestABoundIsMentionedOnlyWhenItIsCloseAndIsNeverRoundedDown(t *testing.T) {
	for bound, want := range map[float64]string{
		0:      "",
		80_000: "",
		98_760: "Proven: no plan can be more than 1.3% shorter.",
		99_999: "Proven: no plan can be more than 0.1% shorter.",
	} {
		if got := quality(fleet.PlanSummary{Status: fleet.Feasible, LowerBound: bound, KPIs: fleet.KPIs{Distance: 100_000}}); got != want {
			t.Errorf("a bound of %g reads %q, want %q", bound, got, want)
		}
	}
}

func TestAPlanOnEstimatesDoesNotClaimToKeepDmax(t *testing.T) {
	plan := fleet.PlanSummary{Status: fleet.Optimal, Estimated: true, KPIs: fleet.KPIs{StopsServed: 9, VehiclesUsed: 2, DmaxUse: 0.9}}
	if v := verdictOf(plan); !strings.Contains(v.title, "Dmax is not checked") || !strings.Contains(v.text, "often much longer") {
		t.Errorf("the verdict is %+v", v)
	}
}
