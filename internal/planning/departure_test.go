package planning_test

import (
	"testing"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

func TestWithoutOpeningHoursARouteLeavesAsNearToTheUsualTimeAsItsWindowsAllow(t *testing.T) {
	const hour = 3600
	for _, c := range []struct {
		hours, window fleet.Window
		want          string
	}{
		{want: "08:00"},
		{window: fleet.Window{From: 6 * hour, To: 12 * hour}, want: "08:00"},
		{window: fleet.Window{From: 5 * hour, To: 6 * hour}, want: "05:45"},
		{window: fleet.Window{From: 14 * hour, To: 15 * hour}, want: "13:45"},
		{hours: fleet.Window{To: 24 * hour}, want: "00:00"},
		{hours: fleet.Window{From: 6 * hour}, want: "06:00"},
	} {
		in, m := street(1)
		in.Depot.Speed, in.Depot.Hours, in.LeaveNear, in.Stops[0].Window = 40, c.hours, fleet.UsualDeparture, c.window
		in.Vehicles[0].Type.Shift = hour
		result := drive(t, in, m, "A")
		equal(t, "departure", result.Routes[0].Start.Format("15:04"), c.want)
		equal(t, "valid", result.Status.Valid(), true)
	}
}
