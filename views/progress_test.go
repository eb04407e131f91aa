package views

import (
	"testing"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/progress"
	"github.com/fleetplan/fleetplan/views/ui"
)

func TestADayWithABreakdownDoesNotEndAsIfAllWereWell(t *testing.T) {
	date := fleet.Date{Year: 2026, Month: 3, Day: 2}
	noon, stops := date.At(fleet.FullDay/2, fleet.Depot{}.Zone()), []fleet.Stop{{ID: "A"}, {ID: "B"}, {ID: "C"}}
	day := progress.Of(fleet.DayLog{
		Plan: fleet.Plan{
			Input: fleet.Input{Date: date, Stops: stops, SoFar: fleet.DaySoFar{Now: noon, Vehicles: []fleet.Underway{{Vehicle: "Red", Breakdown: fleet.PutOffGoods}}}},
			Result: &fleet.Result{
				Routes:   []fleet.Route{{Vehicle: fleet.Vehicle{Name: "Red"}, Visits: []fleet.Visit{{Stop: stops[0]}}}},
				Unserved: []fleet.Unserved{{Stop: stops[1]}, {Stop: stops[2]}},
			},
		},
		Events: fleet.VisitEvents{{ID: 1, StopID: "A", Vehicle: "Red", Outcome: fleet.VisitDone, At: noon}, {ID: 2, StopID: "B", Outcome: fleet.VisitMoved}},
	}, noon)

	if _, state := routeState(day, day.Routes[0]); state != "Broken down" {
		t.Errorf("the van is %q", state)
	}
	if step := roadStep(day); step.tone != ui.Warning || step.text != "1 of 2 stops done, 1 moved to another day. The plan leaves out 1 other stop." {
		t.Errorf("the day says %q in the tone %s", step.text, step.tone)
	}
}
