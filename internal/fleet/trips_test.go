package fleet_test

import (
	"testing"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

func TestATripWeighsWhatIsAboardAtItsFullest(t *testing.T) {
	visit := func(load, pickup fleet.Load) (v fleet.Visit) {
		v.Stop.Load, v.Stop.Rules.Pickup[0] = load, pickup
		return v
	}
	route := fleet.Route{Visits: []fleet.Visit{visit(2, 5), visit(4, 0), visit(7, 1)}, Reloads: []fleet.Reload{{Before: 2}}}

	trips := route.Trips()

	if first := trips[0]; len(first.Visits) != 2 || first.Reload != nil || first.Loads[0] != 6 || first.Pickups[0] != 5 || first.Peak[0] != 9 {
		t.Errorf("the first trip is %+v", first)
	}
	if second := trips[1]; second.First != 2 || second.Reload == nil || second.Peak[0] != 7 {
		t.Errorf("the second trip is %+v", second)
	}
	if loads, pickups := route.Goods(); loads[0] != 13 || pickups[0] != 6 {
		t.Errorf("the route brings %v and collects %v", loads, pickups)
	}
}

func TestIdleTimeIsNeitherWorkNorABreak(t *testing.T) {
	at := func(minute int) time.Time { return time.Date(2026, 3, 2, 8, minute, 0, 0, time.UTC) }
	stop := fleet.Visit{Arrival: at(0), Begin: at(5), Departure: at(40), Breaks: []fleet.Break{{Begin: at(20), End: at(40)}}}
	stop.Stop.Service = 600
	route := fleet.Route{Visits: []fleet.Visit{stop, {}}, Reloads: []fleet.Reload{{Before: 1, Visit: fleet.Visit{Arrival: at(50), Begin: at(53), Departure: at(58)}}}}
	route.Vehicle.Type.Rules.Reload = 300

	// 5 min for the window, 5 for the break to begin, and 3 for the goods.
	if idle := route.Idle(); idle != 13*time.Minute {
		t.Errorf("idle for %s, want 13m", idle)
	}
}

func TestDmaxLimitsEachTripOfAVehicleThatRecharges(t *testing.T) {
	route := fleet.Route{
		Visits: []fleet.Visit{{Leg: 10}, {Leg: 25}}, Reloads: []fleet.Reload{{Before: 1, Visit: fleet.Visit{Leg: 11}}}, Return: 26, Distance: 72,
	}
	whole := route.AgainstDmax()
	route.Vehicle.Type.Rules.DmaxPerTrip = true

	if first := route.Trips()[0].Distance; whole != 72 || first != 21 || route.AgainstDmax() != 51 {
		t.Errorf("the day counts %d, the first trip %d and the longest %d, want 72, 21 and 51", whole, first, route.AgainstDmax())
	}
}
