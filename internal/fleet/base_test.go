package fleet_test

import (
	"slices"
	"testing"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

func inputWithBases(duty fleet.Duty) fleet.Input {
	in := fleet.Input{Depot: fleet.Depot{Place: fleet.Place{Ref: "MAIN"}}, Vehicles: []fleet.Vehicle{{ID: 1, Name: "Van", Duty: duty}}}
	in.UseBases([]fleet.Base{
		{Place: fleet.Place{Ref: "NORTH"}, Hours: fleet.Window{From: 7 * 3600, To: 16 * 3600}},
		{Place: fleet.Place{Ref: "HOME", Position: &fleet.Position{Lat: 50, Lon: 4}}},
	})
	return in
}

func TestAVehicleStartsAndEndsAtItsDepotUnlessItNamesAPlace(t *testing.T) {
	for _, c := range []struct {
		duty   fleet.Duty
		want   []string
		bases  int
		loaded bool
	}{
		{fleet.Duty{}, []string{"MAIN", "MAIN", "MAIN"}, 0, false},
		{fleet.Duty{Depot: "NORTH"}, []string{"NORTH", "NORTH", "NORTH"}, 1, false},
		{fleet.Duty{Depot: "NORTH", To: "MAIN"}, []string{"NORTH", "NORTH", "MAIN"}, 1, false},
		{fleet.Duty{From: "HOME"}, []string{"MAIN", "HOME", "MAIN"}, 1, true},
		{fleet.Duty{Depot: "NORTH", From: "HOME", To: "HOME"}, []string{"NORTH", "HOME", "HOME"}, 2, true},
	} {
		in := inputWithBases(c.duty)
		own := in.PlacesOf(in.Vehicles[0])
		if got := []string{own.Depot.Ref, own.From.Ref, own.To.Ref}; !slices.Equal(got, c.want) || len(in.Bases) != c.bases || own.StartsLoaded() != c.loaded {
			t.Errorf("%+v: loads, starts and ends at %v, with %d bases, loaded %v", c.duty, got, len(in.Bases), own.StartsLoaded())
		}
	}
}

func TestABaseThatMovesPutsAPlanOutOfDateAndARemedyDoesNot(t *testing.T) {
	duty := fleet.Duty{Depot: "NORTH", From: "HOME"}
	planned, now := inputWithBases(duty), inputWithBases(duty)
	planned.Bases[0].Hours.To, planned.Bases[0].Late = 17*3600, 3600
	if changes := planned.ChangesTo(now); changes.Any() {
		t.Errorf("a remedy's later closing counts as a change: %+v", changes)
	}
	if now.KeepRemedies(planned); now.Bases[0].Hours != planned.Bases[0].Hours {
		t.Errorf("the remedy's hours were lost: %v", now.Bases[0].Hours)
	}
	now.Bases[1].Position = &fleet.Position{Lat: 51, Lon: 4}
	if changed := planned.ChangesTo(now).BasesChanged; len(changed) != 1 || changed[0].Ref != "HOME" {
		t.Errorf("changed: %+v, want the home", changed)
	}
}
