package fleet_test

import (
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

func changesInput() fleet.Input {
	stop := func(id string) fleet.Stop {
		return fleet.Stop{ID: id, Place: fleet.Place{Ref: id, Position: &fleet.Position{Lat: 50, Lon: 4}}}
	}
	return fleet.Input{
		Stops:    []fleet.Stop{stop("kept"), stop("heavier"), stop("moved"), stop("cancelled")},
		Vehicles: []fleet.Vehicle{{ID: 1, Name: "kept"}, {ID: 2, Name: "smaller"}, {ID: 3, Name: "broken"}, {Name: "hired for this plan"}},
	}
}

func TestChangesNameWhatBearsOnTheRoutes(t *testing.T) {
	before, now := changesInput(), changesInput()
	now.Stops[1].Load++
	now.Stops[2].Position.Lat++
	now.Stops[3] = fleet.Stop{ID: "late"}
	now.Vehicles = now.Vehicles[:2]
	now.Vehicles[1].Type.Capacity = 5

	want := fleet.Changes{
		Added: now.Stops[3:], Removed: before.Stops[3:], Changed: now.Stops[1:3],
		VehiclesGone: before.Vehicles[2:3], VehiclesChanged: now.Vehicles[1:],
	}
	got := before.ChangesTo(now)
	if diff := cmp.Diff(want, got); diff != "" || !got.Any() {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestNewNamesAndNewVehiclesLeaveAPlanUpToDate(t *testing.T) {
	now := changesInput()
	now.Stops[0].Name, now.Vehicles[0].Name = "corrected", "repainted"
	now.Vehicles = append(now.Vehicles, fleet.Vehicle{ID: 9, Name: "new"})
	slices.Reverse(now.Stops)

	if changes := changesInput().ChangesTo(now); changes.Any() {
		t.Errorf("got %+v", changes)
	}
}
