package web_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/views/urls"
)

func TestAComparisonSaysFirstWhatDiffersBesidesDmax(t *testing.T) {
	t.Parallel()
	app := townToSweep(t, 8)
	dbtest.Exec(t, app.DB, `update customers set name = '<b>Bäckerei</b>' where id = 8`)
	loose := planOfTown(t, app, 7, fleet.Settings{})
	tight := planOfTown(t, app, 7, fleet.Settings{Dmax: justInReach(t, app)})
	dbtest.Exec(t, app.DB, `delete from orders where customer_id = 8`)
	other := planOfTown(t, app, 2, fleet.Settings{Objective: fleet.ObjectiveBalance})

	page := app.Get(urls.Compare(loose.ID, tight.ID)).Expect(http.StatusOK, "Stops that changed vehicle", "New route")
	extra := "+" + words.Distance(tight.Result.KPIs.Distance-loose.Result.KPIs.Distance, fleet.Kilometre)
	if notices := page.Text("main .notice"); notices != "" || !strings.Contains(page.Text(".compare-figures"), extra) {
		t.Errorf("notices %q and figures %q, want none and %s", notices, page.Text(".compare-figures"), extra)
	}
	maps := page.Find(".map-drawing")
	if maps.Length() != 2 || maps.First().AttrOr("data-world", "a") != maps.Last().AttrOr("data-world", "b") || maps.Last().Find(".map-marked").Length() == 0 {
		t.Error("want two maps on one scale, with the moved stops marked")
	}

	page = app.Get(urls.Compare(loose.ID, other.ID)).Expect(http.StatusOK, "<b>Bäckerei</b>", "Not in this plan", "1 stop is served in only one of the plans.")
	const want = "These plans differ in more than Dmax" + "Orders: 8 stops in “Shortest distance”; 7 stops (1 removed) in “No Dmax, even routes”" +
		"Fleet: 7 vehicles in “Shortest distance”; 2 vehicles in “No Dmax, even routes”" +
		"Goal: Shortest distance in “Shortest distance”; Even routes in “No Dmax, even routes”"
	if got := page.Text("main .page-header + .notice"); got != want {
		t.Errorf("the first notice is %q, want %q", got, want)
	}
	if page.Find(".chart").Length() != 0 {
		t.Error("two plans without a Dmax are charted against Dmax")
	}

	page = app.Get(urls.Compare(loose.ID, tight.ID, other.ID, loose.ID)).Expect(http.StatusOK, "Compare 3 plans", "8 stops in “Shortest distance”, “Dmax")
	if maps := page.Find(".map-small").Length(); maps != 3 {
		t.Errorf("%d small maps, want 3", maps)
	}
}

func TestComparingTooFewPlansLeadsOnToChoosingThem(t *testing.T) {
	t.Parallel()
	app := townToSweep(t, 4, withIdleWorkers)
	shutDown := startWorkers(t, app)
	planOfTown(t, app, 1, fleet.Settings{})
	app.Get(urls.Compare(1)).Expect(http.StatusOK, "no other finished plan")
	planOfTown(t, app, 2, fleet.Settings{})
	shutDown()
	sweepOf(t, app, 10, 30)

	app.Get(urls.Compare()).Expect(http.StatusOK, "Choose the plans to compare")
	app.Get(urls.Compare(2, 3)).Expect(http.StatusOK, "Not compared, as there are no routes: “Dmax 30 km (sweep)”").
		Follow("Compare with Shortest distance").Expect(http.StatusOK, "Compare “Shortest distance” and “2 vehicles”")
	app.Get(urls.Compare(1, 99)).Expect(http.StatusNotFound)
	app.Get("/compare?plan=1&plan=two").Expect(http.StatusUnprocessableEntity)
}

func TestAComparisonGivesEachPlanItsOwnFiguresAndRouteNumbers(t *testing.T) {
	t.Parallel()
	app := townToSweep(t, 8)
	priced := planOfTown(t, app, 7, fleet.Settings{})
	dbtest.Exec(t, app.DB, `update depots set cost_per_km = 0, cost_per_day = 0`)
	tight := planOfTown(t, app, 7, fleet.Settings{Dmax: justInReach(t, app)})

	page := app.Get(urls.Compare(priced.ID, tight.ID))

	if figures := page.Text(".compare-figures"); !strings.Contains(figures, "Cost") || strings.Contains(figures, " 0.00") {
		t.Errorf("with rates in one plan only, the figures are %q", figures)
	}
	if row := page.Text(`.compare-figures tr:contains("Dmax used")`); !strings.Contains(row, "–") || strings.Count(row, "%") != 1 {
		t.Errorf("with a Dmax in one plan only, the row is %q", row)
	}
	for _, route := range tight.Result.Routes {
		drawn := page.Find(".map-drawing").Last().Find(fmt.Sprintf(".map-route[data-vehicle=%q]", route.Vehicle.Name))
		label := page.Find(".map-drawing").Last().Find(fmt.Sprintf(".map-label[data-route=%q]", drawn.AttrOr("data-route", "")))
		if !strings.Contains(drawn.Text(), route.Visits[0].Stop.Label()) || label.Text() != fmt.Sprint(route.Index+1) {
			t.Errorf("route %d of %s is drawn as %q through %q", route.Index+1, route.Vehicle.Name, label.Text(), drawn.Text())
		}
	}
}

func TestSharesDifferByPointsAndOnlyValidPlansAreWorthAChart(t *testing.T) {
	t.Parallel()
	app := townToSweep(t, 8)
	least := justInReach(t, app)
	tight := planOfTown(t, app, 7, fleet.Settings{Dmax: least})
	wide := planOfTown(t, app, 7, fleet.Settings{Dmax: 100 * least})
	invalid := planOfTown(t, app, 7, fleet.Settings{Dmax: least / 2})

	page := app.Get(urls.Compare(tight.ID, wide.ID))
	if difference := page.Text(`.compare-figures tr:contains("Dmax used") .difference`); !strings.HasSuffix(difference, " points") {
		t.Errorf("two percentages differ by %q, want points", difference)
	}
	if page.Find(".chart").Length() == 0 || app.Get(urls.Compare(tight.ID, invalid.ID)).Find(".chart").Length() > 0 {
		t.Error("want a chart of two valid plans, and none of just one")
	}
}

func TestAPlanSaysHowItsSearchReallyWent(t *testing.T) {
	t.Parallel()
	app := townToSweep(t, 8)
	first := planOfTown(t, app, 2, fleet.Settings{})
	dbtest.Exec(t, app.DB, `update plans set iterations = 0, seconds = 300, run_time = '3 s', stop_requested = true`)
	id := must(app.Plans.Start(t.Context(), fleet.PlanRequest{ParentID: first.ID, Settings: fleet.Settings{Algorithm: "hvt", Iterations: 5}}))
	apptest.Eventually(t, "the plan", func() bool { return !must(app.Plans.Summary(t.Context(), id)).State.Active() })

	app.Get(urls.Plan(first.ID)).Expect(http.StatusOK, "hvt-plus, stopped after 3.0 s")
	app.Get(urls.History(1)).Expect(http.StatusOK, "Stopped early", "hvt")
	app.Get(urls.Compare(first.ID, id)).Expect(http.StatusOK, "stopped after 3.0 s, seed 0 in “Shortest distance”; hvt for 5 iterations, seed 0 in “Planned again”")
}

func TestTheHistoryKeepsADepotsDayTogether(t *testing.T) {
	t.Parallel()
	app := apptest.Start(t)
	for _, depot := range []string{"North", "South"} {
		uploadList(app, "?date="+inDays(2), "orders.csv", "id,name,lat,lon,is_depot\nDEP,"+depot+",48.2,16.37,1\nA,Bakery,48.21,16.4,\n").Submit("Confirm")
	}
	for _, day := range []int64{1, 2, 1} {
		routedPlan(t, app, day, "A")
	}
	if headings := app.Get(urls.History(0)).Find(".plan-day"); headings.Length() != 2 {
		t.Errorf("the headings are %q, want one for each depot", headings.Text())
	}
}
