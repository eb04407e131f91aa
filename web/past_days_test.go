package web_test

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/views/urls"
)

// inDays returns the date some days from now. Tests keep two days away, so that midnight cannot come between.
func inDays(n int) string { return time.Now().UTC().AddDate(0, 0, n).Format(time.DateOnly) }

// withPastAndComingDay has day 1 in the past and day 2 to come, each with the bakery and the kiosk and a published plan.
func withPastAndComingDay(t *testing.T) *apptest.App {
	t.Helper()
	const orders = "id,name,address,phone,lat,lon,load\nDEP,Yard,,,48.2,16.37,0\nA,Bakery,Old Lane 1,555 0100,48.21,16.4,1\nB,Kiosk,,,48.15,16.36,2\n"
	app := apptest.Start(t)
	uploadList(app, "?date="+inDays(-2), "orders.csv", orders).Submit("Confirm")
	uploadList(app, "?depot=1&date="+inDays(2), "orders.csv", orders).Submit("Confirm")
	for day := range int64(2) {
		routedPlan(t, app, day+1, "A B")
		app.Get(urls.Plan(day + 1)).Submit("Publish").Expect(http.StatusOK)
	}
	return app
}

func TestOrdersOfPastDaysKeepWhatTheyHad(t *testing.T) {
	t.Parallel()
	edits := map[string]func(*apptest.App){
		"import": func(app *apptest.App) {
			uploadList(app, "?depot=1&date="+inDays(3), "orders.csv", "id,name,address,phone,lat,lon\nA,Patisserie,New Road 9,555 0199,48.3,16.5\n").
				Expect(http.StatusOK, "also reach the orders of", "(published). Past days keep what they had.").Submit("Confirm")
		},
		"form": func(app *apptest.App) {
			app.Get("/customers/1/edit").Expect(http.StatusOK, "reaches the orders of").
				Submit("Save customer", "name", "Patisserie", "address", "New Road 9", "phone", "555 0199", "lat", "48.3", "lon", "16.5")
		},
		"API": func(app *apptest.App) {
			postJSON(app.Client, "/depots/1/customers", `[{"id": "A", "name": "Patisserie", "address": "New Road 9", "phone": "555 0199", "lat": 48.3, "lon": 16.5}]`).
				Expect(http.StatusOK, "days_reached")
		},
	}
	for name, edit := range edits {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			app := withPastAndComingDay(t)
			before := string(app.Get(urls.OrdersFile(1, "csv")).Body)
			edit(app)
			app.Get("/customers/1/edit").Submit("Save customer", "ref", "A2")
			app.Get("/depots/1").Submit("Save depot", "lat", "48.19")

			if after := string(app.Get(urls.OrdersFile(1, "csv")).Body); !strings.Contains(after, strings.SplitAfter(before, "\n")[2]) {
				t.Errorf("the past day was\n%s\nand is\n%s", before, after)
			}
			app.Get(urls.Day(1)).Expect(http.StatusOK, "Bakery", "Old Lane 1")
			app.Get(urls.Day(2)).Expect(http.StatusOK, "Patisserie", "New Road 9")
			if days := strings.ToLower(app.Get(urls.Days(1)).Text("tbody")); strings.Count(days, "out of date") != 1 {
				t.Errorf("want only the coming day out of date, got %s", days)
			}
			if page := strings.ToLower(app.Get(urls.Plan(1)).Text("main")); strings.Contains(page, "out of date") {
				t.Error("the past plan is out of date")
			}
		})
	}
}

func TestErasureReachesWhatPastOrdersKeep(t *testing.T) {
	t.Parallel()
	app := apptest.Start(t)
	uploadList(app, "?date="+inDays(-2), "orders.csv", "id,name,address,load\nDEP,Yard,,0\nA,Bakery,Old Lane 1,1\n").Submit("Confirm")
	app.Get("/customers/1/edit").Submit("Save customer", "name", "Patisserie", "address", "New Road 9")
	app.Get(urls.Day(1)).Expect(http.StatusOK, "Old Lane 1")
	app.Post("/customers/1/erase", "confirm", "A").Expect(http.StatusOK, "erased")
	if everything := dbtest.Value[string](t, app.DB, `select schema_to_xml('public', true, false, '')::text`); strings.Contains(everything, "Old Lane") || strings.Contains(everything, "Bakery") {
		t.Error("the database still holds the earlier name or address")
	}
}

func TestAFirstPositionReachesAPastDayThatHasNoPlan(t *testing.T) {
	t.Parallel()
	app := apptest.Start(t)
	uploadList(app, "?date="+inDays(-2), "orders.csv", "id,name,address,load\nDEP,Yard,,0\nA,Bakery,Old Lane 1,1\n").Submit("Confirm")
	app.Get("/customers/1/edit").Submit("Save customer", "lat", "48.31", "lon", "16.5")
	app.Get(urls.OrdersFile(1, "csv")).Expect(http.StatusOK, "48.31")
}

func TestAnAddressThatIsCorrectedToBeFoundReachesAPastDayThatHasNoPlan(t *testing.T) {
	t.Parallel()
	app := apptest.Start(t)
	uploadList(app, "?date="+inDays(-2), "orders.csv", "id,name,address,load\nDEP,Yard,,0\nA,Bakery,Olt Lain,1\nB,Kiosk,Kee 3,1\n").Submit("Confirm")
	app.Get("/customers/1/edit").Submit("Save customer", "name", "Patisserie", "address", "Old Lane 1", "lat", "48.31", "lon", "16.5")
	app.Get("/customers/2/edit").Submit("Save customer", "address", "Quay 3")
	app.Get("/customers/2/edit").Submit("Save customer", "lat", "48.32", "lon", "16.5")
	app.Get("/customers/2/edit").Submit("Save customer", "address", "New Road 9", "lat", "48.33")
	app.Get(urls.OrdersFile(1, "csv")).Expect(http.StatusOK, "Bakery,Old Lane 1", "48.31", "Kiosk,Quay 3", "48.32")
}

func TestANewAddressWithoutCoordinatesIsSaidWhereverTheOldPositionIsUsed(t *testing.T) {
	t.Parallel()
	app := withPastAndComingDay(t)
	uploadList(app, "?depot=1&kind=customers", "customers.csv", "id,address\nA,New Road 9\n").
		Expect(http.StatusOK, "The address of Bakery has changed, but the position is still that of the earlier one.").Submit("Confirm")
	routedPlan(t, app, 2, "A B")
	for _, path := range []string{urls.Plan(3), "/api/v1/plans/3"} {
		app.Get(path).Expect(http.StatusOK, "The address of Bakery (A) had changed, and this plan uses the position of the earlier one.")
	}
}

func TestADayThatWasDrivenIsNotJudgedByTodaysFleet(t *testing.T) {
	t.Parallel()
	app := withPastAndComingDay(t)
	before := app.Get(urls.Day(1)).Text(".kpi")
	app.Get("/depots/1/vehicles/new").Submit("Add vehicles", "count", "1", "capacity", "2")

	app.Get(urls.Day(2)).Expect(http.StatusOK, "The vehicles can carry only 2")
	if after := app.Get(urls.Day(1)).Text(".kpi"); after != before || before == "" {
		t.Errorf("the past day said %q and says %q", before, after)
	}
}
