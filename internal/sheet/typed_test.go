package sheet_test

import (
	"net/url"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
)

func typed(pairs ...string) func(string) string {
	values := url.Values{}
	for pair := range slices.Chunk(pairs, 2) {
		values.Set(pair[0], pair[1])
	}
	return values.Get
}

func TestAFormReadsAsAFileDoes(t *testing.T) {
	const hour = 3600
	for _, c := range []struct {
		typed []string
		want  fleet.Delivery
	}{
		{[]string{"load", "1 250,5", "service", "1h30"}, fleet.Delivery{Load: 1250.5e6, Service: 5400}},
		{[]string{"window_from", "8", "window_to", "5 pm"}, fleet.Delivery{Window: fleet.Window{From: 8 * hour, To: 17 * hour}}},
		{[]string{"window_from", "22:00", "window_to", "02:00"}, fleet.Delivery{Window: fleet.Window{From: 22 * hour, To: 26 * hour}}},
		{[]string{"window_from", "8.30", "window_to", "32:00"}, fleet.Delivery{Window: fleet.Window{From: 8.5 * hour, To: 32 * hour}}},
		{[]string{"window_to", "00:00"}, fleet.Delivery{Window: fleet.Window{To: 24 * hour}}},
	} {
		if got, faults := sheet.OrderFields.ReadTyped(typed(c.typed...), fleet.Depot{}); got != c.want || len(faults) > 0 {
			t.Errorf("%q reads as %+v, %v", c.typed, got, faults)
		}
	}
}

func TestAFormAsksWhereAFileWould(t *testing.T) {
	for want, pairs := range map[string][]string{
		"12:00 is before the start, 14:00":        {"window_to", "12:00", "window_from", "14:00"},
		"Write 17:00 for the afternoon, or 29:00": {"window_to", "5", "window_from", "9"},
		`"1.250" could mean 1.25 or 1250`:         {"load", "1.250"},
		`"1,125" could mean 1.125 or 1125`:        {"service", "1,125"},
		`"8:60" is not a time of day`:             {"window_from", "8:60"},
	} {
		if _, faults := sheet.OrderFields.ReadTyped(typed(pairs...), fleet.Depot{}); !strings.Contains(faults.For(pairs[0]), want) {
			t.Errorf("%q gives %v, want %s", pairs, faults, want)
		}
	}
}

func expectFormUnchanged[R any](t *rapid.T, table sheet.Table[R], record R, depot fleet.Depot) {
	filled := table.Fill(record, depot)
	got, faults := table.ReadTyped(typed(filled...), depot)
	if diff := cmp.Diff(record, got); diff != "" || len(faults) > 0 {
		t.Fatalf("%q: faults %v (-want +got):\n%s", filled, faults, diff)
	}
}

func TestAFormThatIsSentAsItWasFilledChangesNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		stop, vehicle, depot := anyStop(t), anyVehicle(t), anyDepot(t)
		vehicle.Duty.Depot, vehicle.Duty.To, vehicle.Type.Rules.PerHour = "", "", 0
		expectFormUnchanged(t, sheet.TypeRuleFields, fleet.VehicleType{Rules: vehicle.Type.Rules}, depot)
		expectFormUnchanged(t, sheet.DriverFields, fleet.Vehicle{Driver: vehicle.Driver, Duty: vehicle.Duty}, depot)
		expectFormUnchanged(t, sheet.PlaceFields, stop.Place, depot)
		expectFormUnchanged(t, sheet.OrderFields, stop.Delivery, depot)
		expectFormUnchanged(t, sheet.LimitFields, fleet.Limits{
			Capacity: anyLoad.Draw(t, "capacity"), Dmax: fleet.Metres(rapid.Int64Range(0, 2e6).Draw(t, "dmax")),
			Shift: fleet.Seconds(rapid.Int64Range(0, 7*86_400).Draw(t, "shift")), OneWay: rapid.Bool().Draw(t, "one way"),
		}, depot)
	})
}
