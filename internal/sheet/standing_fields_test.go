package sheet_test

import (
	"bytes"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
	"github.com/fleetplan/fleetplan/internal/words"
)

var cratesAndKilos = fleet.Depot{Unit: fleet.Kilometre, LoadUnit: "crates", MoreLoadUnits: [3]fleet.LoadUnit{"kg"}}

func readCustomers(file string) (sheet.StopList, error) {
	return sheet.ReadStops("customers.csv", strings.NewReader(file), sheet.ListOptions{Standing: true, Infer: true, LoadUnits: cratesAndKilos.LoadUnits()})
}

func standingWords(order fleet.StandingOrder) string {
	return words.StandingOrder(fleet.Customer{Standing: order}, cratesAndKilos)
}

func TestStandingOrdersAreReadAsPeopleWriteThem(t *testing.T) {
	for file, want := range map[string]string{
		"id,weekdays\nA,\"Mon, Wed & Fri\"":                    "Mon, Wed, Fri",
		"id,Delivery days\nA,Monday to Friday":                 "Mon–Fri",
		"Kundennummer;Liefertage\nA;Mo-Mi-Fr":                  "Mon, Wed, Fri",
		"id,dias de entrega\nA,segunda-feira a quarta-feira":   "Mon–Wed",
		"id,weekdays\nA,Sat-Mon":                               "Mon, Sat, Sun",
		"id,weekdays,saturday\nA,daily,20":                     "Mon–Fri, Sun; Sat: 20 crates",
		"id;Mo;Di;Mi;Do;Fr\nA;2,5;x;0;nein;✓":                  "Mon: 2.5 crates; Tue, Fri",
		"id,Mon crates,Mon kg,Tue crates,Tue kg\nA,12,140,,30": "Mon: 12 crates, 140 kg; Tue: 30 kg",
		"id,monday_2\nA,0.5 t":                                 "Mon: 500 kg",
		"id,Monday,Tuesday\nA,08:00-12:00,closed":              "",
		"id,SO\nA,4711":                                        "",
		"id,Days\nA,30":                                        "",
	} {
		list, err := readCustomers(file)
		if err != nil {
			t.Errorf("%q: %v", file, err)
		} else if got := standingWords(list.Stops[0].Standing); got != want {
			t.Errorf("%q gives %q, want %q", file, got, want)
		}
	}
}

func TestABadStandingOrderNamesItsCell(t *testing.T) {
	for file, want := range map[string]string{
		"id,weekdays\nA,Mon\nB,Tue\nC,Fri\nD,Wed\nE,Moonday": `row 6, column "weekdays": "Moonday" is not a list of weekdays`,
		"id,monday\nA,1\nB,2\nC,3\nD,4\nE,-3":                `row 6, column "monday": -3 is negative`,
		"id,monday\nA,5 kg":                                  `"5 kg" is in kg, and this kind of load counts in crates`,
	} {
		if _, err := readCustomers(file); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %q", file, err, want)
		}
	}
}

func TestAListChangesOnlyTheWeekdaysThatItHasColumnsFor(t *testing.T) {
	var saved fleet.StandingOrder
	saved.Set(0, fleet.Loads{5e6, 50e6})
	saved.Set(5, fleet.Loads{20e6})
	for file, want := range map[string]string{
		"id,name\nA,Bakery":         "Mon: 5 crates, 50 kg; Sat: 20 crates",
		"id,monday,friday\nA,7,x":   "Mon: 7 crates, 50 kg; Fri; Sat: 20 crates",
		"id,name,monday\nA,Bakery,": "Sat: 20 crates",
		"id,weekdays\nA,Sat Sun":    "Sat: 20 crates; Sun",
	} {
		list, err := readCustomers(file)
		if err != nil {
			t.Fatal(err)
		}
		if got := standingWords(sheet.OverlayStanding(saved, list.Stops[0].Standing, list.Reading)); got != want {
			t.Errorf("%q leaves %q, want %q", file, got, want)
		}
	}
}

func TestAnyStandingOrderSurvivesCSVAndXLSX(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		rows := []sheet.StopRow{{Place: fleet.Place{Ref: "A"}}, {Place: fleet.Place{Ref: "B"}}}
		for i := range rows {
			for _, day := range rapid.SliceOfN(rapid.IntRange(0, 6), 0, 7).Draw(t, "days") {
				var loads fleet.Loads
				for kind := range loads {
					loads[kind] = rapid.SampledFrom([]fleet.Load{0, 0, 1e6, 1_125_000, 140e6}).Draw(t, "load")
				}
				rows[i].Standing.Set(fleet.Weekday(day), loads)
			}
		}
		var file bytes.Buffer
		w := sheet.NewCSV(&file, sheet.Plain)
		if rapid.Bool().Draw(t, "workbook") {
			w = sheet.NewXLSX(&file, "customers")
		}
		sheet.WriteStops(w, rows, cratesAndKilos, 0)
		if err := w.Close(); err != nil {
			t.Fatal(err)
		}
		list, err := readCustomers(file.String())
		if err != nil {
			t.Fatal(err)
		}
		for i, row := range list.Stops {
			if row.Standing != rows[i].Standing {
				t.Fatalf("%v came back as %v", rows[i].Standing, row.Standing)
			}
		}
	})
}

func FuzzStandingOrder(f *testing.F) {
	f.Add("Mon-Fri", "12 crates")
	f.Add("Sa, So", "x")
	f.Fuzz(func(t *testing.T, weekdays, monday string) {
		quoted := func(text string) string { return `"` + strings.ReplaceAll(text, `"`, `""`) + `"` }
		list, err := readCustomers("id,weekdays,monday\nA,Mon,1\nB,Tue,2\nC,Wed,3\nD,Thu,4\nE," + quoted(weekdays) + "," + quoted(monday))
		for _, row := range list.Stops {
			if order := row.Standing; err == nil && (order.Days >= 1<<fleet.DaysInWeek || order.On(0)[0] < 0 || order.On(0)[0] > 0 && !order.Days.Has(0)) {
				t.Errorf("read %+v", order)
			}
		}
	})
}
