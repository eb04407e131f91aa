package fleet_test

import (
	"maps"
	"testing"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

func TestAVehicleKeepsItsNumberAndANewOneTakesNobodys(t *testing.T) {
	old := fleet.Input{Vehicles: []fleet.Vehicle{{ID: 2, Name: "A"}, {ID: 3, Name: "Broken"}, {ID: 4, Name: "C"}}}
	in := fleet.Input{Vehicles: []fleet.Vehicle{{ID: 1, Name: "Restored"}, {ID: 2, Name: "A"}, {ID: 4, Name: "Renamed"}}}
	in.KeepNumbers(old)
	got := make(map[string]int)
	for place := range in.Vehicles {
		index := in.RouteIndex(place)
		got[in.VehicleOfRoute(index).Name] = index + 1
	}
	if want := map[string]int{"A": 1, "Renamed": 3, "Restored": 4}; !maps.Equal(got, want) {
		t.Errorf("the numbers are %v, want %v", got, want)
	}
}
