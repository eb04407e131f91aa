package web_test

import (
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/views/urls"
)

const reportedWeek = urls.Reports + "?from=2026-03-02&to=2026-03-08"

// twoDepotsReported publishes plans for North on 2, 4 and 9 March, and for South, in miles and pounds, on 2 March.
// The first of them is replaced, and an unpublished plan follows it. A plan's distance is 10 km times its ID.
func twoDepotsReported(t testing.TB) *apptest.App {
	app := spiralDay(t, 4, onlyPages)
	dbtest.Exec(t, app.DB, `
		update depots set currency = 'EUR', cost_per_day = 100;
		insert into depots (ref, name, lat, lon, unit, currency, cost_per_day) values ('D', 'South', 50, 4, 'mi', 'GBP', 70);
		insert into customers (depot_id, ref, name, lat, lon) values (2, 'S1', 'Pier', 50.1, 4);
		insert into days (depot_id, date) values (1, '2026-03-04'), (1, '2026-03-09'), (2, '2026-03-02');
		insert into orders (day_id, customer_id, load) select d.id, c.id, 10e6 from days d join customers c using (depot_id) where d.id > 1`)
	publishedPlan(t, app, 1, "C1", "C2", "C3", "C4")
	publishedPlan(t, app, 1, "C1 C2", "C3 C4")
	routedPlan(t, app, 1, "C1", "C2", "C3 C4")
	publishedPlan(t, app, 2, "C1 C2 C3 C4")
	publishedPlan(t, app, 3, "C1 C2", "C3 C4")
	publishedPlan(t, app, 4, "S1")
	dbtest.Exec(t, app.DB, `update plans set distance = 10000 * id`)
	return app
}

func TestAReportSumsOnlyWhatIsPublishedInItsPeriod(t *testing.T) {
	t.Parallel()
	app := twoDepotsReported(t)
	page := app.Get(reportedWeek).Expect(http.StatusOK, "Includes straight-line estimates")
	var rows []string
	for _, row := range page.Find("#by-depot :not(thead) > tr").EachIter() {
		row.Find(".sub, .narrow-only").Remove()
		var cells []string
		for _, cell := range row.Children().EachIter() {
			cells = append(cells, strings.TrimSpace(cell.Text()))
		}
		rows = append(rows, strings.Join(cells, "|"))
	}
	if want := []string{"North|60.0 km|3|300.00 EUR|1|8|0", "South|60.0 km|1|70.00 GBP|0|1|0", "Total|120.0 km|4|300.00 EUR 70.00 GBP|1|9|0"}; !slices.Equal(rows, want) {
		t.Errorf("the depots are %q, want %q", rows, want)
	}
	if bars := page.Text(".report-chart rect"); !strings.HasPrefix(bars, "Mon 2 Mar 2026: 80.0 kmTue 3 Mar 2026: 0.0 kmWed 4 Mar 2026: 40.0 km") {
		t.Errorf("the chart shows %q", bars)
	}
	page.Follow("South").Expect(http.StatusOK, "37.3 mi")
	page.Follow("Later").Expect(http.StatusOK, "Mon 9 Mar 2026 to Sun 15 Mar 2026", "50.0 km")
	page.Follow("Earlier").Expect(http.StatusOK, "No published plans")

	figures := page.Follow("Figures as CSV")
	if rows := downloadedRows(t, figures); len(rows) != 4 || strings.Join(rows[3], ",") != "2026-03-04,North,4,4,0,1,40,100,EUR,1,estimated" {
		t.Errorf("the figures are %q", rows)
	}
	routes := page.Follow("All routes for European Excel")
	var plans []string
	stops := downloadedRows(t, routes)
	depot := slices.Index(stops[0], "depot")
	for _, row := range stops {
		plans = append(plans, strings.Join(row[depot:depot+2], " "))
	}
	if count, want := len(plans), []string{"depot plan", "North 2", "South 6", "North 4"}; count != 1+8+3+6 || !slices.Equal(slices.Compact(plans), want) {
		t.Errorf("the routes have %d rows, of %q", count, plans)
	}
	if name := downloadedName(routes); name != "routes-2026-03-02-to-2026-03-08.csv" {
		t.Errorf("the routes are named %q", name)
	}
}

func TestAReportCoversThisWeekUnlessToldOtherwiseAndRefusesBadDates(t *testing.T) {
	t.Parallel()
	app := apptest.Start(t, onlyPages)
	before := fleet.WeekOf(fleet.DateOf(time.Now()))
	page := app.Get(urls.Reports).Expect(http.StatusOK, "No published plans")
	if from := page.Find("[name=from]").AttrOr("value", ""); from != before.From.String() && from != fleet.WeekOf(fleet.DateOf(time.Now())).From.String() {
		t.Errorf("it starts on %s", from)
	}
	page.Submit("Show", "from", "2026-03-09", "to", "2026-03-02").Expect(http.StatusUnprocessableEntity, "2026-03-02 is before the first day")
	page.Submit("Show", "from", "0001-01-02", "to", "9999-03-02").Expect(http.StatusUnprocessableEntity, "at most 366 days")
	app.Get("/reports/plans.csv?from=soon").Expect(http.StatusUnprocessableEntity, `"soon" is not a date`)
	app.Get("/reports?depot=7").Expect(http.StatusNotFound)
}
