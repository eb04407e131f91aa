package words

import (
	"testing"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

func TestLoadsAreWrittenWithTheirUnits(t *testing.T) {
	for _, c := range []struct {
		loads fleet.Loads
		units fleet.LoadUnits
		want  string
	}{
		{fleet.Loads{12e6, 140e6}, fleet.LoadUnits{"crates", "kg"}, "12 crates, 140 kg"},
		{fleet.Loads{1e6, 0, 1500e6}, fleet.LoadUnits{"crates", "kg", "l"}, "1 crate, 1,500 l"},
		{fleet.Loads{}, fleet.LoadUnits{"crates", "kg"}, "0 crates"},
		{fleet.Loads{12e6}, fleet.LoadUnits{"weight"}, "12"},
		{fleet.Loads{12e6, 3e6, 2e6}, fleet.LoadUnits{"", "", "volume"}, "12, 3 (load 2), 2 (volume)"},
	} {
		var depot fleet.Depot
		depot.SetLoadUnits(c.units)
		if got := Loads(c.loads, depot); got != c.want {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}
