package fleet_test

import (
	"testing"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

func TestAPhoneNumberIsFoundHoweverItIsSpaced(t *testing.T) {
	for _, c := range []struct {
		phone, typed string
		want         bool
	}{
		{"33 12 34 56", "33123456", true},
		{"33123456", "33 12 34 56", true},
		{"3312-3456", "+45 33 12 34 56", true},
		{"+45 33 12 34 56", "0045 3312 3456", true},
		{"+43 (0)664 22 33 44", "0664/223344", true},
		{"0664/22 33 44", "+43 664 223344", true},
		{"office 01 555 0100, Ana 0660 555 0199", "+436605550199", true},
		{"33 12 34 56", "3456", true},
		{"33 12 34 56", "kiosk 3456", true},
		{"33 12 34 56", "bakery 3456", false},
		{"56 34 12 33", "33 12 34 56", false},
		{"33 12 34 57", "33 12 34 56", false},
		{"56", "33 12 34 56", false},
		{"33 12 34 56", "000000", false},
		{"", "2026-00417", true}, // the order's number
		{"", "2026-00418", false},
	} {
		if got := fleet.NewSearch(c.typed).FindsPlace(fleet.Place{Name: "Kiosk", Phone: c.phone}, "SO 2026-00417"); got != c.want {
			t.Errorf("%q finds the phone %q: %t, want %t", c.typed, c.phone, got, c.want)
		}
	}
}
