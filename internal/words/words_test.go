package words

import (
	"testing"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

func TestFiguresAreWrittenAsADispatcherReadsThem(t *testing.T) {
	const hour = 3600
	for _, c := range []struct{ got, want string }{
		{Number(1234567.891, 1), "1,234,567.9"},
		{Number(-1234, 0), "−1,234"},
		{Number(-0.01, 1), "0.0"},
		{Plural(1, "stop"), "1 stop"},
		{Plural(2750, "stop"), "2,750 stops"},
		{Percent(0.874), "87%"},
		{Distance(1_234_540, fleet.Kilometre), "1,234.5 km"},
		{Distance(16_093, fleet.Mile), "10.0 mi"},
		{Distance(1, fleet.Kilometre), "0.001 km"},
		{Limit(17_466, fleet.Kilometre), "17.466 km"},
		{Load(1_250_500_000), "1,250.5"},
		{Duration(0), "0 min"},
		{Duration(45), "45 s"},
		{Duration(150), "2 min 30 s"},
		{Duration(hour - 1), "1 h"},
		{Duration(-2*hour - 300), "−2 h 05 min"},
		{Money(1234.5, "EUR"), "1,234.50 EUR"},
		{Money(3, ""), "3.00"},
		{Date(fleet.Date{Year: 2026, Month: 3, Day: 3}), "Tue 3 Mar 2026"},
		{Window(fleet.Window{}), ""},
		{Window(fleet.Window{From: 14 * hour}), "from 14:00"},
		{Window(fleet.Window{To: 24 * hour}), "by 24:00"},
		{Window(fleet.Window{From: 22 * hour, To: 26 * hour}), "22:00–02:00 next day"},
		{Some([]string{"a", "b", "c", "d", "e", "f", "g", "h", "i", "j"}), "a, b, c, d, e, f, g, h and 2 more"},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}

func TestALimitInMilesIsRoundedUpToAHundredth(t *testing.T) {
	for miles, want := range map[float64]string{225.1035: "225.11 mi", 225.1: "225.1 mi", 17.46: "17.46 mi", 1200: "1,200 mi"} {
		if got := Limit(fleet.Mile.Metres(miles), fleet.Mile); got != want {
			t.Errorf("%g miles read %q, want %q", miles, got, want)
		}
	}
}
