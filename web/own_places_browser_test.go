package web_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/browsertest"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/views/urls"
)

// alongOneRoad returns the matrix, in km, of places at these marks of one road.
func alongOneRoad(marks map[string]int) string {
	ids := slices.Sorted(maps.Keys(marks))
	file := "km," + strings.Join(ids, ",")
	for _, from := range ids {
		file += "\n" + from
		for _, to := range ids {
			file += fmt.Sprint(",", max(marks[from]-marks[to], marks[to]-marks[from]))
		}
	}
	return file
}

func importInBrowser(b *browsertest.Browser, depotID int64, kind, list string, previewed ...string) {
	b.Visit(urls.Import(depotID, fleet.Date{}, kind))
	b.Upload("file", kind+".csv", []byte(list))
	for _, text := range append(previewed, "Not saved yet") {
		b.WaitText(text)
	}
	b.Screenshot("import-" + kind)
	b.Press("Confirm")
}

// planAtAKilometreAMinute gives the form of day 1 its matrix and speed.
func planAtAKilometreAMinute(b *browsertest.Browser, matrix string) {
	b.Visit(urls.NewPlan(1))
	b.Upload("matrix_file", "roads-km.csv", []byte(matrix))
	b.WaitText("Distances come from roads-km.csv")
	b.Press("Change")
	b.Fill("speed", "60")
}

const (
	electricOrders = `Id,Name,Is depot,Latitude,Longitude,Load (parcels),Service (min),Window
WEST,West yard,yes,50,4.056,,,07:00-18:00
EAST,East yard,yes,50,4.896,,,
B,Baker,,50.01,4.196,12,10,08:00-08:30
C,Clinic,,49.99,4.336,8,10,08:15-09:00
M,Mill,,50.01,4.756,20,10,09:20-10:00
F,Farm,,49.99,5.036,5,10,09:00-09:15
`
	electricVans = `Name,Type,Capacity (parcels),Range (km),Depot,Home address
Van 1,Electric,60,55,West yard,"1 Heath Lane, Weston"
Van 2,Electric,60,55,EAST,"8 Dune Road, Easton"
`
)

var electricRoad = map[string]int{"home-1": 0, "WEST": 4, "B": 14, "C": 24, "M": 54, "EAST": 64, "F": 74, "home-2": 80}

// Van 1 drives 14 + 10 + 24 = 48 km from its home and back, and Van 2 drives 6 + 20 + 26 = 52. From their depots each would drive 40.
// Van 1 leaves 14 min before the baker's window opens at 08:00, and is home after 48 min of driving and 20 at stops.
func TestAnElectricFleetWithTwoDepotsAndVansThatGoHome(t *testing.T) {
	t.Parallel()
	b := browsertest.Open(t, apptest.Start(t, briefSearches).URL)
	importInBrowser(b, 0, "orders", electricOrders, "makes the depot West yard", "Marked as a depot, and so no stop: East yard")
	importInBrowser(b, 1, "vehicles", electricVans, "Home of Van 1 (home-1), Home of Van 2 (home-2)")
	b.WaitText("Loads at East yard · From and to Home of Van 2")
	checkScreen(b, "electric-vehicles")

	b.Visit(urls.NewPlan(1))
	b.Press("Settle the addresses")
	for _, home := range []struct{ address, lon string }{{"1 Heath Lane", "4"}, {"8 Dune Road", "5.12"}} {
		b.WaitText(home.address)
		b.Fill("lat", "50")
		b.Fill("lon", home.lon)
		b.Press("Use the pin")
	}

	planAtAKilometreAMinute(b, alongOneRoad(electricRoad))
	b.WaitText("Reaching every stop takes at least 52 km; the farthest is Mill")
	checkScreen(b, "electric-form")
	b.Press("Plan routes")
	b.WaitText("All 4 stops are served")
	wantInOrder(t, b.Text(".kpis"), "100.0 km")
	wantInOrder(t, b.Text("#by-loading-depot"), "West yard 1 2 48.0 km 20 parcels", "East yard 1 2 52.0 km 25 parcels")
	b.WaitText("Already loaded with the goods from West yard")
	checkScreen(b, "electric-plan")

	b.Press("Publish")
	b.WaitText("Published on")
	b.Visit(urls.Sheets(1))
	checkScreen(b, "electric-sheets")
	pages := printedPages(t, b, t.Name(), chromedp.PaperA4)
	if len(pages) != 2 {
		t.Fatalf("two vans print on %d pages", len(pages))
	}
	wantInOrder(t, pages[0], "Van 1", "West yard", "07:46", "08:00", "08:20", "08:54")
	wantInOrder(t, pages[1], "Van 2", "East yard", "08:54", "09:00", "09:30", "10:06")
	wantInOrder(t, pages[1], "Loaded beforehand at East yard: 25 parcels", "Leave Home of Van 2", "already loaded")
	if strings.Contains(pages[0], "Dune Road") || !strings.Contains(pages[0], "Heath Lane") {
		t.Errorf("a sheet must have its own driver's home, and no other's:\n%s", pages[0])
	}

	for name, page := range map[string]string{"today": urls.Home, "report": urls.Reports} {
		b.Visit(page)
		wantInOrder(t, b.Text("main"), "100.0 km", "West yard 1 2 48.0 km", "East yard 1 2 52.0 km")
		checkScreen(b, "electric-"+name)
	}
	for name, page := range map[string]string{"home": urls.Base(2), "van": urls.Vehicle(2)} {
		b.Visit(page)
		checkScreen(b, "electric-"+name)
	}
}

const (
	schoolStops = `Id,Name,Is depot,Latitude,Longitude,Pickup (pupils),Service (min),Latest
SCH,Hill School,yes,50,4,,,08:15
GAR,Bus garage,yes,50,4.476,,,
O,Oak Corner,,50.01,4.084,6,4,
C,Church,,49.99,4.168,11,4,
M,Mill End,,50.01,4.42,9,4,
`
	schoolBuses = `Name,Seats,Start place,Max ride (min)
Coach,40,Bus garage,40
Minibus,8,Bus garage,40
`
)

var schoolRoad = map[string]int{"SCH": 0, "O": 6, "C": 12, "M": 30, "GAR": 34}

// The coach has room for all, but the children of Mill End would ride 30 min and stand 3 × 4, which is 42.
// So the minibus takes the only stop that fits it, and they ride 38 min. Each bus drives 34 km, and its times count back from 08:15.
func TestASchoolBusIsAtSchoolJustInTimeAndCarriesNoChildTooLong(t *testing.T) {
	t.Parallel()
	b := browsertest.Open(t, apptest.Start(t, briefSearches).URL)
	importInBrowser(b, 0, "orders", schoolStops, "makes the depot Hill School")
	importInBrowser(b, 1, "vehicles", schoolBuses)

	planAtAKilometreAMinute(b, alongOneRoad(schoolRoad))
	if leave := browsertest.Eval[string](b, `document.querySelector("[name=leave]").selectedOptions[0].text`); leave != "As late as possible" {
		t.Errorf("the form suggests that the buses leave %q", leave)
	}
	b.Press("Plan routes")
	b.WaitText("All 3 stops are served")
	wantInOrder(t, b.Text("main"), "68.0 km", "Coach", "collects 20 of 40 passengers", "38 min", "Minibus", "10 min")
	checkScreen(b, "school-plan")

	b.Press("Publish")
	b.WaitText("Published on")
	b.Visit(urls.Sheets(1))
	checkScreen(b, "school-sheets")
	pages := printedPages(t, b, t.Name(), chromedp.PaperA4)
	if len(pages) != 2 {
		t.Fatalf("two buses print on %d pages", len(pages))
	}
	wantInOrder(t, pages[0], "Coach", "07:33", "07:37", "07:59", "08:15")
	wantInOrder(t, pages[0], "Bus garage", "Mill End", "Church", "Hill School")
	wantInOrder(t, pages[1], "Minibus", "07:37", "08:05", "08:15")
	if strings.Contains(strings.ToLower(pages[0]), "loaded") {
		t.Errorf("a bus that starts empty is said to be loaded:\n%s", pages[0])
	}
}
