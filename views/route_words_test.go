package views

import (
	"testing"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

func TestARoutesLoadIsGivenWithAnExactUnitOnly(t *testing.T) {
	route := fleet.Route{Visits: []fleet.Visit{{Stop: fleet.Stop{Delivery: fleet.Delivery{Load: 700_000}}}}}
	route.Vehicle.Type.Capacity = 1_200_000
	for unit, want := range map[fleet.LoadUnit]string{"t": "0.7 of 1.2 t", "weight": "load 0.7 of 1.2", "": "load 0.7 of 1.2"} {
		if got := routeFacts(route, fleet.Input{Depot: fleet.Depot{LoadUnit: unit}})[1]; got != want {
			t.Errorf("in %q: got %q, want %q", unit, got, want)
		}
	}
}
