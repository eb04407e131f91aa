package dispatch

import (
	"testing"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

func TestASearchIsNamedByWhatDiffersFromThePlanBefore(t *testing.T) {
	planned := func(dmax fleet.Metres, goal fleet.Objective, stops, vehicles int) fleet.Plan {
		return fleet.Plan{State: fleet.Done, Origin: fleet.FromSearch, Input: fleet.Input{
			Depot: fleet.Depot{Unit: fleet.Kilometre}, Settings: fleet.Settings{Dmax: dmax, Objective: goal},
			Stops: make([]fleet.Stop, stops), Vehicles: make([]fleet.Vehicle, vehicles),
		}}
	}
	first := planned(300_000, "", 9, 3)
	first.ID = 1
	for want, plan := range map[string]fleet.Plan{
		"Dmax 400 km":              planned(400_000, fleet.ObjectiveDistance, 9, 3),
		"No Dmax, fewest vehicles": planned(0, fleet.ObjectiveVehicles, 8, 3),
		"2 vehicles":               planned(300_000, "", 9, 2),
		"10 stops":                 planned(300_000, "", 10, 10),
		"Planned again":            planned(300_000, "", 9, 3),
	} {
		if got := originName(plan, []fleet.PlanSummary{first.Summary()}); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	if got := originName(first, nil); got != "Dmax 300 km" {
		t.Errorf("a day's first plan is called %q", got)
	}
}
