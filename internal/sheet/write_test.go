package sheet_test

import (
	"bytes"
	"fmt"
	"io"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"
	"pgregory.net/rapid"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
)

func newWriter(format string, file io.Writer) sheet.Writer {
	switch format {
	case "xlsx":
		return sheet.NewXLSX(file, "List")
	case "european":
		return sheet.NewCSV(file, sheet.European)
	}
	return sheet.NewCSV(file, sheet.Plain)
}

var awkwardRow = []sheet.Cell{sheet.Text("0012"), sheet.Text("Bäckerei"), sheet.Text("=Best= Kiosk"), sheet.Text("a;=b"), sheet.Text("-5"), sheet.Float(-2.5)}

func TestCSVGuardsFormulasAndLeavesIDsPlain(t *testing.T) {
	for format, want := range map[string]string{
		"csv":      "\ufeff0012,Bäckerei,'=Best= Kiosk,\"a;=b\",-5,-2.5\r\n",
		"european": "\ufeff0012;Bäckerei;'=Best= Kiosk;\"a;=b\";-5;-2,5\r\n",
	} {
		var file bytes.Buffer
		w := newWriter(format, &file)
		w.Write(awkwardRow...)
		if must(t, w.Close()); file.String() != want {
			t.Errorf("%s is %q", format, &file)
		}
	}
}

func TestCSVGuardsEveryStartOfAFormula(t *testing.T) {
	for _, text := range []string{"=A1", "+A1", "-A1", "-1+A1", "@SUM(A1)", " =A1", "\t=A1", "\r=A1", "'=A1"} {
		var file bytes.Buffer
		w := sheet.NewCSV(&file, sheet.Plain)
		w.Write(sheet.Text(text))
		if must(t, w.Close()); !bytes.Contains(file.Bytes(), []byte("'"+text)) {
			t.Errorf("%q is written as %q", text, &file)
		}
	}
}

func TestAWorkbookKeepsTextAsTextForAnotherReader(t *testing.T) {
	var file bytes.Buffer
	w := sheet.NewXLSX(&file, "Van: 1/2")
	w.Write(awkwardRow...)
	w.AddSheet("van  1 2")
	must(t, w.Close())

	book, err := excelize.OpenReader(&file)
	must(t, err)
	defer book.Close()
	rows, rowsErr := book.GetRows("Van  1 2")
	formula, formulaErr := book.GetCellFormula("Van  1 2", "C1")
	must(t, rowsErr, formulaErr)
	const want = `[["0012" "Bäckerei" "=Best= Kiosk" "a;=b" "-5" "-2.5"]] "" ["Van  1 2" "van  1 2 2"]`
	if got := fmt.Sprintf("%q %q %q", rows, formula, book.GetSheetList()); got != want {
		t.Errorf("got %s", got)
	}
}

var (
	anyFormat = rapid.SampledFrom([]string{"csv", "european", "xlsx"})
	anyText   = rapid.OneOf(
		rapid.StringMatching(`([a0-1ä='"+@,;|<&-]([a0-1ä='"+@,;|<& \t\n-]{0,6}[a0ä='",;])?)?`),
		rapid.SampledFrom([]string{"_x0041_", `="1"`, "n/a", "Depot", "1E3"}),
	)
	anyLoad = rapid.Custom(func(t *rapid.T) fleet.Load {
		return fleet.Load(rapid.Int64Range(0, 5000).Draw(t, "load") * rapid.SampledFrom([]int64{1, 1000, 1_000_000}).Draw(t, "scale"))
	})
)

var (
	anySkills = rapid.SampledFrom([]fleet.Skills{"", "x", "chilled", "=a kühlung yes"})
	anyWindow = rapid.Custom(func(t *rapid.T) fleet.Window {
		from := fleet.Clock(rapid.Int32Range(0, 86_399).Draw(t, "from"))
		if rapid.Bool().Draw(t, "open") {
			return fleet.Window{From: from + 1}
		}
		return fleet.Window{From: from, To: from + fleet.Clock(rapid.Int32Range(1, 86_400).Draw(t, "length"))}
	})
)

// sometimes returns the zero value as often as another.
func sometimes[V any](draw func(*rapid.T) V) *rapid.Generator[V] {
	return rapid.OneOf(rapid.Just(*new(V)), rapid.Custom(draw))
}

func anyDepot(t *rapid.T) fleet.Depot {
	depot := fleet.Depot{Unit: rapid.SampledFrom([]fleet.Unit{fleet.Kilometre, fleet.Mile}).Draw(t, "unit")}
	depot.SetLoadUnits(rapid.SampledFrom([]fleet.LoadUnits{
		{}, {"kg"}, {"crates", "kg"}, {"", "m³", "", "weight"}, {"kg", "t", "chilled kg", "roll cages"},
	}).Draw(t, "units"))
	return depot
}

func anyStopRules(t *rapid.T) fleet.StopRules {
	return fleet.StopRules{
		MoreLoad: [3]fleet.Load(rapid.SliceOfN(anyLoad, 3, 3).Draw(t, "loads")), Pickup: fleet.Loads(rapid.SliceOfN(anyLoad, 4, 4).Draw(t, "pickups")),
		Skills: anySkills.Draw(t, "skills"), Ready: fleet.Clock(rapid.Int32Range(0, 100_000).Draw(t, "ready")),
		Priority: fleet.Priority(rapid.IntRange(-1, 1).Draw(t, "priority")), Usual: anyText.Draw(t, "usual"),
	}
}

func anyVehicle(t *rapid.T) fleet.Vehicle {
	named, span := anyText.Filter(func(name string) bool { return name != "" }), rapid.Int64Range(0, 86_400)
	return fleet.Vehicle{
		Name: named.Draw(t, "name"), Driver: anyText.Draw(t, "driver"), Duty: sometimes(anyDuty).Draw(t, "duty"),
		Type: fleet.VehicleType{
			Name: named.Draw(t, "type"),
			Limits: fleet.Limits{
				Capacity: anyLoad.Draw(t, "capacity"), Dmax: fleet.Metres(rapid.Int64Range(0, 2e6).Draw(t, "dmax")),
				Shift: fleet.Seconds(span.Draw(t, "shift")), OneWay: rapid.Bool().Draw(t, "one way"),
			},
			Rates: fleet.Rates{PerKm: fleet.Money(rapid.IntRange(0, 5000).Draw(t, "per km")) / 1000},
			Rules: sometimes(func(t *rapid.T) fleet.TypeRules {
				return fleet.TypeRules{
					MoreCapacity: [3]fleet.Load(rapid.SliceOfN(anyLoad, 3, 3).Draw(t, "capacities")),
					MaxStops:     rapid.IntRange(0, 2000).Draw(t, "stops"), Trips: rapid.SampledFrom([]int{0, 2, 9}).Draw(t, "trips"), Reload: fleet.Seconds(span.Draw(t, "reload")),
					MaxRide: fleet.Seconds(span.Draw(t, "ride")), DmaxPerTrip: rapid.Bool().Draw(t, "recharges"), PerHour: fleet.Money(rapid.IntRange(0, 9000).Draw(t, "per hour")) / 100,
				}
			}).Draw(t, "rules"),
		},
	}
}

func anyDuty(t *rapid.T) fleet.Duty {
	duty := fleet.Duty{Hours: anyWindow.Draw(t, "hours"), Skills: anySkills.Draw(t, "skills"), Depot: anyText.Draw(t, "depot"), To: anyText.Draw(t, "end")}
	duty.OwnStart = duty.Hours.From != 0 || rapid.Bool().Draw(t, "at midnight")
	duty.Break = sometimes(func(t *rapid.T) fleet.BreakRule {
		rule := fleet.BreakRule{Length: fleet.Seconds(rapid.IntRange(1, 7200).Draw(t, "break")), After: fleet.Seconds(rapid.IntRange(1, 86_400).Draw(t, "after"))}
		if window := anyWindow.Draw(t, "window"); window.To != 0 {
			rule.Window = window
		}
		return rule
	}).Draw(t, "break")
	return duty
}

func anyStop(t *rapid.T) sheet.StopRow {
	position := rapid.Custom(func(t *rapid.T) fleet.Position {
		return fleet.Position{Lat: float64(rapid.IntRange(1, 9e7).Draw(t, "lat")) / 1e6, Lon: float64(rapid.IntRange(-18e4, 18e4).Draw(t, "lon")) / 1e3}
	})
	stop := sheet.StopRow{
		Place: fleet.Place{
			Ref:  anyText.Filter(func(id string) bool { return id != "" }).Draw(t, "id"),
			Name: anyText.Draw(t, "name"), Address: anyText.Draw(t, "address"), Phone: anyText.Draw(t, "phone"), Position: rapid.Ptr(position, true).Draw(t, "position"),
		},
		Delivery: fleet.Delivery{
			Load: anyLoad.Draw(t, "load"), Service: fleet.Seconds(rapid.Int64Range(0, 86_400).Draw(t, "service")), Note: anyText.Draw(t, "note"),
			Number: anyText.Draw(t, "number"),
			Rules:  sometimes(anyStopRules).Draw(t, "rules"),
		},
		Depot: rapid.Bool().Draw(t, "depot"),
	}
	stop.SetWindows(rapid.SliceOfN(anyWindow, 0, fleet.MaxWindows).Draw(t, "windows"))
	return stop
}

func TestWrittenStopsReadBackUnchanged(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		stops := rapid.SliceOfNDistinct(rapid.Custom(anyStop), 1, 5, func(s sheet.StopRow) string { return s.Ref }).Draw(t, "stops")
		for i := range stops {
			stops[i].Row = i + 2
		}
		var file bytes.Buffer
		w := newWriter(anyFormat.Draw(t, "format"), &file)
		depot := anyDepot(t)
		sheet.WriteStops(w, stops, depot, 0)
		if err := w.Close(); err != nil {
			t.Fatal(err)
		}
		list, err := sheet.ReadStops("f", &file, sheet.ListOptions{Infer: true, LoadUnits: depot.LoadUnits()})
		if diff := cmp.Diff(stops, list.Stops); diff != "" || err != nil {
			t.Fatalf("error %v (-want +got):\n%s", err, diff)
		}
	})
}

func TestWrittenVehiclesReadBackUnchanged(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		vehicles, depot := []fleet.Vehicle{anyVehicle(t)}, anyDepot(t)
		var file bytes.Buffer
		w := newWriter(anyFormat.Draw(t, "format"), &file)
		sheet.WriteVehicles(w, vehicles, depot)
		if err := w.Close(); err != nil {
			t.Fatal(err)
		}
		list, err := sheet.ReadVehicles("f", &file, sheet.ListOptions{Unit: depot.Unit, Infer: true, LoadUnits: depot.LoadUnits()})
		if diff := cmp.Diff(vehicles, list.Vehicles); diff != "" || err != nil {
			t.Fatalf("error %v (-want +got):\n%s", err, diff)
		}
	})
}
