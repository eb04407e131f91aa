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

// The street's second stop stands in for a further depot, from which the first is 15 minutes away.
func TestAVehicleLeavesByItsOwnHoursAndThoseOfItsDepot(t *testing.T) {
	const hour = 3600
	for name, c := range map[string]struct {
		main, further, own fleet.Window
		leave              fleet.Leave
		want               string
	}{
		"no hours anywhere":             {want: "08:00"},
		"only the main depot has hours": {main: fleet.Window{From: 7 * hour}, want: "07:00"},
		"its depot opens sooner":        {main: fleet.Window{From: 7 * hour}, further: fleet.Window{From: 5 * hour}, want: "05:00"},
		"only its depot has hours":      {further: fleet.Window{From: 5 * hour}, want: "05:00"},
		"an early shift":                {own: fleet.Window{From: 6 * hour}, want: "06:00"},
		"a shift that ends before 8":    {own: fleet.Window{To: 6 * hour}, want: "05:30"},
		"as late as its shift allows":   {own: fleet.Window{To: 12 * hour}, leave: fleet.LeaveLatest, want: "11:30"},
		"as late as nothing bounds":     {leave: fleet.LeaveLatest, want: "08:00"},
	} {
		in, m := street(2)
		in.Stops, in.Bases = in.Stops[:1], []fleet.Base{{Place: fleet.Place{Ref: "YARD"}, Hours: c.further}}
		in.Depot.Speed, in.Depot.Hours, in.LeaveNear, in.Settings.Leave = 40, c.main, fleet.UsualDeparture, c.leave
		in.Vehicles[0].Duty = fleet.Duty{Depot: "YARD", Hours: c.own, OwnStart: c.own.From != 0}
		result := drive(t, in, m, "A")
		equal(t, name, result.Routes[0].Start.Format("15:04"), c.want)
		equal(t, name+" is valid", result.Status.Valid(), true)
	}
}
