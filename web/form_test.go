package web

import (
	"math"
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/views/ui"
)

func typed(pairs ...string) *form { return &form{ui.NewForm(pairs...)} }

func TestANumberMayHaveADecimalPointOrComma(t *testing.T) {
	t.Parallel()
	for text, want := range map[string]float64{"": 0, "436": 436, "12,5": 12.5, "17.466": 17.466, "0,125": 0.125, ",5": 0.5, "-3": -3, "48,137": 48.137, "1,350.688": 1350.688, "1.234,5": 1234.5, "1.2500": 1.25} {
		f := typed("n", " "+text+" ")
		if got := f.number("n", -5000, 5000); got != want || f.err() != nil {
			t.Errorf("%q reads as %g (%v), want %g", text, got, f.err(), want)
		}
	}
}

func TestADoubtfulNumberIsRefusedWithItsCause(t *testing.T) {
	t.Parallel()
	for text, want := range map[string]string{
		"1,500": "could mean 1.5 or 1500", "1.250": "could mean 1.25 or 1250", "1.125": "Write 1.1250 or 1125", "12 km": "not a number", "NaN": "not a number",
		"-1": "The least is 0", "5001": "The most is 5000",
	} {
		f := typed("n", text)
		if got := f.number("n", 0, 5000); got != 0 || !strings.Contains(f.Faults.For("n"), want) || f.Get("n") != text {
			t.Errorf("%q reads as %g with the fault %q, want one saying %q", text, got, f.Faults.For("n"), want)
		}
	}
}

func TestALimitOfZeroIsRefusedButAnEmptyOneMeansNone(t *testing.T) {
	t.Parallel()
	for text, refused := range map[string]bool{"0": true, "0.0001": true, "": false, "0.001": false, "17.466": false, "1.250": true} {
		f := typed("dmax", text)
		if f.distance("dmax", fleet.Kilometre); (f.err() != nil) != refused {
			t.Errorf("Dmax %q gives %v", text, f.err())
		}
	}
}

func FuzzTypedTextIsInRangeOrAFault(f *testing.F) {
	for _, seed := range []string{"12,5", "08:30:15", "-0", "1,500", strings.Repeat("9", 400)} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		form := typed("x", text)
		number := form.number("x", -10, 10)
		if math.IsNaN(number) || math.Abs(number) > 10 || form.capacity("x") < 0 || form.distance("x", fleet.Mile) < 0 {
			t.Errorf("%q reads as the number %g", text, number)
		}
	})
}
