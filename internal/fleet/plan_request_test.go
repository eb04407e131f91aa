package fleet_test

import (
	"testing"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

func TestOnlyVehiclesWithoutATypeStandForAsManyAsNeeded(t *testing.T) {
	for kind, want := range map[string]fleet.FleetChoice{"": {}, "E-van": {Count: 2}} {
		vehicle := fleet.Vehicle{Type: fleet.VehicleType{Name: kind}}
		in := fleet.Input{Stops: make([]fleet.Stop, 2), Vehicles: []fleet.Vehicle{vehicle, vehicle}}
		if got := in.Fleet(); got != want {
			t.Errorf("two vehicles of the type %q for two stops are %+v, want %+v", kind, got, want)
		}
	}
}
