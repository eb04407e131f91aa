package web_test

import (
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/browsertest"
)

// The bakery lies on one road. To the north are the school at 5 km, the hotel at 10 and the clinic at 15, and to
// the south the kiosk at 4.5 and the market at 12. At 30 km/h a kilometre takes 2 minutes.
//
// Only Van 1 is chilled, and the north's 48 crates are too many for one trip. The school's fit beside the hotel's
// and the clinic's beside neither, so it drives 20 km and then 30:
//
//	07:20        it leaves as late as the school's window allows, with 12 + 16 crates and 140 + 180 kg
//	07:30–07:40  the school, where it collects 4 crates
//	07:50        at the hotel, which opens at 08:00: 10 minutes idle, then 08:00–08:15
//	08:35–08:55  it reloads, which ends within the window for the break: 08:55–09:40
//	10:10–10:20  the clinic, and back at 10:50, after 3 h 30 min
//
// Van 2 drives 24 km in 63 minutes. It leaves at 06:31 to be at the kiosk at 06:40 and at the market as it opens
// at 07:00, and is back at 07:34, before a break is due.
const (
	bakeryOrders = `Customer no;Order no;Name;Address;Phone;Crates;kg;Delivery window;Chilled;Empties;Priority;Regular driver;Unloading time (min)
DEP;;Bakery;Mill Lane 1;;;;05:00-18:00;;;;;
K1;1001;School;North Road 50;555 0101;12;140;07:00-07:30;yes;4;high;Ana;10
K2;1002;Hotel;North Road 100;555 0102;16;180;08:00-12:00, 14:00-17:00;yes;;;Ana;15
K3;1003;Clinic;North Road 150;555 0103;20;150;10:00-12:00;yes;;high;;10
K4;1004;Kiosk;South Road 40;555 0104;6;50;06:30-07:00;no;2;;Ben;5
K5;1005;Market;South Road 120;555 0105;10;120;07:00-08:00;no;;low;Ben;10
`
	bakeryVans = `Van;Driver;Crates;Payload (kg);Chilled;Working hours;Break (min);Break window;Trips;Reload (min)
Van 1;Ana;30;400;yes;06:00-14:00;45;08:45-09:15;2;20
Van 2;Ben;30;200;no;06:00-14:00;45;08:45-09:15;1;20
`
	bakeryRoads = `km;DEP;K1;K2;K3;K4;K5
DEP;0;5;10;15;4,5;12
K1;5;0;5;10;9,5;17
K2;10;5;0;5;14,5;22
K3;15;10;5;0;19,5;27
K4;4,5;9,5;14,5;19,5;0;7,5
K5;12;17;22;27;7,5;0
`
)

// wantInOrder holds a text to some phrases, each after the one before, whatever white space parts their words.
func wantInOrder(t *testing.T, text string, phrases ...string) {
	t.Helper()
	rest := strings.Join(strings.Fields(text), " ")
	for _, phrase := range phrases {
		var found bool
		if _, rest, found = strings.Cut(rest, phrase); !found {
			t.Fatalf("%q is missing, or out of order, in:\n%s", phrase, text)
		}
	}
}

func TestABakeryGoesFromItsSpreadsheetsToAPrintedSheetInChromium(t *testing.T) {
	t.Parallel()
	app := apptest.Start(t, briefSearches)
	b := browsertest.Open(t, app.URL)

	b.Visit("/import")
	b.Upload("file", "orders.csv", []byte(bakeryOrders))
	b.WaitText("Not saved yet")
	b.Fill("date", "2031-03-04")
	b.WaitText("Tue 4 Mar 2031")
	b.Screenshot("bakery-orders")
	b.Press("Confirm")
	b.Visit("/import?depot=1&kind=vehicles")
	b.Upload("file", "vans.csv", []byte(bakeryVans))
	b.WaitText("Not saved yet")
	b.Press("Confirm")

	b.Visit("/days/1/plans/new")
	b.Upload("matrix_file", "roads.csv", []byte(bakeryRoads))
	b.WaitText("Saved version 1")
	b.Click(".distance-choices summary")
	b.Fill("speed", "30")
	b.Fill("dmax", "60")
	b.Press("Plan routes")
	b.WaitText("All 5 stops are served by 2 vehicles within every limit")

	// Of the 90 crates that three trips hold, 64 are taken: 71%. Of 1,000 kg it is 640, which is less.
	wantInOrder(t, b.Text(".kpis"), "74.0 km", "50.0 km", "83% of Dmax", "71%", "64 crates, 640 kg", "4 h 33 min", "10 min of it idle")
	wantInOrder(t, b.Text("#route-1"), "Van 1", "Ana", "3 stops", "2 trips", "48 crates", "470 kg", "collects 4 crates", "07:20–10:50",
		"Trip 1 · 28 of 30 crates, 320 of 400 kg", "School", "chilled · collect 4 crates · high priority", "Hotel", "waits 10 min", "08:00–12:00, 14:00–17:00",
		"Reload at Bakery", "Trip 2 · 20 of 30 crates, 150 of 400 kg", "Break 08:55–09:40", "Clinic", "Back at Bakery")
	wantInOrder(t, b.Text("#route-2"), "Van 2", "Ben", "24.0 km", "16 of 30 crates", "170 of 200 kg", "collects 2 crates", "06:31–07:34")
	wantInOrder(t, b.Text(".timeline + .legend"), "Reloading", "Break", "Idle")
	checkScreen(b, "bakery-plan")

	b.Press("Publish")
	b.Press("Driver sheets")
	checkScreen(b, "bakery-sheets")
	pages := printedPages(t, b, "bakery", chromedp.PaperA4)
	if len(pages) != 2 {
		t.Fatalf("two vans take %d pages", len(pages))
	}
	wantInOrder(t, pages[0], "Van 1 · Ana", "Leave at", "07:20",
		"Trip 1: 28 crates, 320 kg", "Stop 2: Hotel Order 1002 · chilled 16 crates, 180 kg", "Stop 1: School Order 1001 · chilled 12 crates, 140 kg",
		"07:20 Leave Bakery", "1 07:30 School", "07:00–07:30 12 crates, 4 crates 5.0 km", "555 0101", "2 08:00 Hotel", "arrive 07:50",
		"08:35 Reload at Bakery", "Trip 2: 20 crates, 150 kg", "Stop 3: Clinic", "08:55 Break of 45 min, until 09:40",
		"3 10:10 Clinic", "10:50 Back at Bakery")
	wantInOrder(t, pages[1], "Van 2 · Ben", "06:31", "Stop 2: Market", "Stop 1: Kiosk", "1 06:40 Kiosk", "2 07:00 Market", "07:34 Back at Bakery")
	if strings.Contains(pages[1], "Break") || strings.Contains(pages[1], "Trip") {
		t.Errorf("Van 2 has one trip and no break:\n%s", pages[1])
	}
}
