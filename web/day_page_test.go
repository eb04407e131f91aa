package web_test

import (
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/browsertest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/views/urls"
)

func TestADayHasOneMainActionAtEachStage(t *testing.T) {
	t.Parallel()
	app := townRecords(t, 3, onlyPages)
	wantAction := func(label string) {
		t.Helper()
		if got := app.Get(urls.Day(1)).Text("main .button.primary"); got != label {
			t.Errorf("the main action is %q, want %q", got, label)
		}
	}
	app.Post("/depots/1/days", "date", inDays(2))
	wantAction("Import orders")
	orderedDay(app, inDays(2))
	wantAction("Plan the day")
	id := routedPlan(t, app, 1, "C001", "C002", "C003")
	wantAction("Review the plan")
	app.Get(urls.Publish(id)).Submit("Publish")
	wantAction("Driver sheets")
}

func TestTheOrderListGivesTheVehicleAndTimeOfThePublishedPlan(t *testing.T) {
	t.Parallel()
	app := withNumberedOrders(t)
	dbtest.Exec(t, app.DB, `update depots set speed_kmh = 30`)
	visits := func(query string) string {
		return app.Get(urls.Day(1) + "?q=" + url.QueryEscape(query)).Text("td .order-visit")
	}
	routedPlan(t, app, 1, "A B")
	if got := visits(""); got != "" {
		t.Errorf("before publishing, the list says %q", got)
	}
	route := savedPlan(t, app, publishedPlan(t, app, 1, "B A")).Result.Routes[0]
	at := func(i int) string { return route.Vehicle.Name + " " + route.Visits[i].Begin.Format("15:04") }
	for query, want := range map[string]string{"kiosk": at(0), "+43 660 5550199": at(0), "SO-1002": at(1) + " · stop 2"} {
		if got := visits(query); !strings.Contains(got, want) || strings.Count(got, route.Vehicle.Name) != 1 {
			t.Errorf("searching %q gives %q, want %q", query, got, want)
		}
	}

	app.Get(urls.Order(1, 3)).Submit("Save order", "load", "9")
	postJSON(app.Client, "/depots/1/orders?date=2027-03-01", `[{"id": "A"}, {"id": "B", "load": 9}, {"id": "C", "name": "Florist"}]`).Expect(http.StatusOK)
	for query, want := range map[string]string{"kiosk": "Changed since", "florist": "Not planned yet"} {
		if got := visits(query); !strings.Contains(got, want) {
			t.Errorf("after the day changed, %q gives %q, want %q", query, got, want)
		}
	}
}

func TestOrdersAreSearchedWithAndWithoutJavaScriptInChromium(t *testing.T) {
	t.Parallel()
	app := apptest.Start(t, onlyPages)
	uploadList(app, "?date=2027-03-01", "orders.csv", numberedOrders).Submit("Confirm")
	dbtest.Exec(t, app.DB, `update depots set speed_kmh = 30`)
	publishedPlan(t, app, 1, "A", "B")
	b := browsertest.Open(t, app.URL)
	b.Visit(urls.Day(1))
	checkScreen(b, "day-published")
	b.Click("#plans > summary")
	checkScreen(b, "day-plans")

	b.Fill("q", "06605550199")
	b.WaitUntil(`document.querySelectorAll("#orders tbody tr").length === 1`)
	if row := b.Text("#orders tbody"); !strings.Contains(row, "Kiosk") || b.Path() != urls.Day(1)+"?q=06605550199" {
		t.Errorf("%s lists %q", b.Path(), row)
	}

	b.DisableScripts()
	b.Visit(urls.Day(1))
	b.Fill("q", "1 555 01 00")
	b.Do(chromedp.KeyEvent(kb.Enter))
	b.WaitUntil(`document.querySelectorAll("#orders tbody tr").length === 2`)
}

func TestADaysLoadIsSetAgainstAllTripsForEachKind(t *testing.T) {
	t.Parallel()
	app := spiralDay(t, 6, onlyPages)
	dbtest.Exec(t, app.DB, `
		update depots set load_unit = 'crates', load_unit_2 = 'kg';
		update orders set more_loads = '{100000000}';
		insert into vehicle_types (depot_id, name, capacity, more_capacities, trips) values (1, 'Van', 30e6, '{250000000}', 2);
		insert into vehicles (depot_id, type_id, name) values (1, 1, 'Van 1')`)
	day := app.Get(urls.Day(1)).Expect(http.StatusOK, "can carry 60 crates on all their trips", "can carry only 500 kg on all their trips")
	if short := day.Text(".kpi.bad .kpi-value"); short != "600 kg" {
		t.Errorf("the day is short of room for %q", short)
	}
}
