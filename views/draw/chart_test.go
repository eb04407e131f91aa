package draw

import (
	"testing"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

func sweptAt(dmax fleet.Metres, status fleet.Status, atStep bool) (v fleet.SweepValue) {
	v.Dmax, v.Status, v.AtStep, v.KPIs = dmax, status, atStep, fleet.KPIs{Distance: 900_000 - dmax, VehiclesUsed: 3}
	return v
}

func TestAValueWithoutAValidPlanStandsOnNoPanelsScale(t *testing.T) {
	d := DmaxChart{Unit: fleet.Kilometre, Values: []fleet.SweepValue{
		sweptAt(10_000, fleet.Infeasible, false), sweptAt(20_000, fleet.Feasible, false), sweptAt(30_000, fleet.Feasible, false),
	}}.draw()
	if marks, last := d.columns[0].marks, d.panels[len(d.panels)-1]; len(marks) != 1 || marks[0].at < last.bottom+15 || marks[0].at > d.bottom {
		t.Errorf("its marks are %v, with the panels ending at %g and the axis at %g", marks, last.bottom, d.bottom)
	}
}

func TestStepsNearTheValuesAreChartedWithTheirNumbersApart(t *testing.T) {
	d := DmaxChart{
		Unit:  fleet.Kilometre,
		Steps: []fleet.Step{{Dmax: 9_900}, {Dmax: 10_100}, {Dmax: 500_000}},
		Values: []fleet.SweepValue{
			sweptAt(9_900, fleet.Feasible, true), sweptAt(10_000, fleet.Feasible, false), sweptAt(10_100, fleet.Feasible, true),
			sweptAt(30_000, fleet.Feasible, false), sweptAt(500_000, fleet.Feasible, true),
		},
	}.draw()
	if len(d.steps) != 2 || d.steps[1].wideNudge == 0 || d.steps[1].narrowNudge <= d.steps[1].wideNudge {
		t.Errorf("the steps are %+v, want the first two, and the second nudged most on a phone", d.steps)
	}
}
