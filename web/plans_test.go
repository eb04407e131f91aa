package web_test

import (
	"context"
	"encoding/csv"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/planner"
	"github.com/fleetplan/fleetplan/views/urls"
)

// briefSearches makes every search a small fixed amount of work, whatever effort its form asks for.
func briefSearches(config *apptest.Config) { config.Dispatch.Solve = solveBriefly }

func solveBriefly(ctx context.Context, problem planner.Problem, options planner.Options) (planner.Plan, error) {
	options.Time, options.Iterations = 0, 3000
	return planner.Solve(ctx, problem, options)
}

// spiralDay starts an application whose day 1 has orders of load 10, in a spiral about 10 km around its depot.
func spiralDay(t testing.TB, stops int, options ...apptest.Option) *apptest.App {
	app := apptest.Start(t, append([]apptest.Option{briefSearches}, options...)...)
	dbtest.Exec(t, app.DB, fmt.Sprintf(`
		insert into depots (ref, name, lat, lon, time_zone, opens_at) values ('D', 'North', 50, 4, 'Europe/Brussels', 8 * 3600);
		insert into customers (depot_id, ref, name, lat, lon)
			select 1, 'C' || n, 'Shop ' || n, 50 + 0.09 * sqrt(n / %[1]d.0) * sin(2.4 * n), 4 + 0.14 * sqrt(n / %[1]d.0) * cos(2.4 * n)
			from generate_series(1, %[1]d) n;
		insert into days (depot_id, date) values (1, '2026-03-02');
		insert into orders (day_id, customer_id, load) select 1, id, 10e6 from customers order by id`, stops))
	return app
}

// endedPlanPage waits for the plan of a page to end, and returns its page then.
func endedPlanPage(t testing.TB, app *apptest.App, page *apptest.Page) *apptest.Page {
	t.Helper()
	page.Expect(http.StatusOK)
	apptest.Eventually(t, "the plan to end", func() bool { return app.Get(page.Path+"/progress").Status == http.StatusNoContent })
	return app.Get(page.Path)
}

func planDayOne(t testing.TB, app *apptest.App, changes ...string) *apptest.Page {
	t.Helper()
	return endedPlanPage(t, app, app.Get(urls.NewPlan(1)).Submit("Plan routes", changes...))
}

func TestTheFilledInFormPlansADayWithoutAMatrixAndSaysThatItEstimates(t *testing.T) {
	t.Parallel()
	app := spiralDay(t, 8)
	dbtest.Exec(t, app.DB, `update customers set name = '=Best= <b>Bäckerei</b>' where id = 8`)
	app.Get(urls.NewPlan(1)).Expect(http.StatusOK, "the farthest is =Best= <b>Bäckerei</b>", "The loads add up to 80")

	page := planDayOne(t, app, "capacity", "40").Expect(http.StatusOK, "All 8 stops are served", "Distances are estimates", "load 40 of 40")
	if stops, markup := page.Find(".route-card tbody th").Length(), page.Find("main b").Length(); stops != 8 || markup != 0 {
		t.Errorf("the cards list %d stops, and %d names became markup", stops, markup)
	}

	rows, err := csv.NewReader(strings.NewReader(strings.TrimPrefix(string(page.Follow("CSV").Body), "\ufeff"))).ReadAll()
	if want := 1 + 8 + 2*page.Find(".route-card").Length(); err != nil || len(rows) != want || !slices.Contains(rows[0], "cumulative_km") {
		t.Errorf("the CSV has %d rows, want %d: %v", len(rows), want, err)
	}
}

func TestAPlanFormKeepsWhatWasTypedAndSaysWhatIsWrong(t *testing.T) {
	t.Parallel()
	app := spiralDay(t, 3)
	page := app.Get(urls.NewPlan(1)).Submit("Plan routes", "dmax", "0", "vehicles", "nine", "capacity", "250").
		Expect(http.StatusUnprocessableEntity, "A limit of 0 allows nothing", `"nine" is not a number`)
	if typed := page.Find("[name=capacity]").AttrOr("value", ""); typed != "250" {
		t.Errorf("the capacity is now %q", typed)
	}
	app.Get(urls.History(1)).Expect(http.StatusOK, "No plans yet")
}

func TestAFormSentTwiceMakesOnePlanUnlessItWasChanged(t *testing.T) {
	t.Parallel()
	form := spiralDay(t, 3).Get(urls.NewPlan(1))
	first, second, changed := form.Submit("Plan routes"), form.Submit("Plan routes"), form.Submit("Plan routes", "dmax", "99")
	if first.Path != second.Path || changed.Path == first.Path {
		t.Errorf("got %s, %s and %s", first.Path, second.Path, changed.Path)
	}
}

func TestTheFormNamesWhatTheMatrixLacksAndAsksBeforeEstimating(t *testing.T) {
	t.Parallel()
	app := spiralDay(t, 2)
	dbtest.Exec(t, app.DB, `
		insert into matrices (depot_id, version, name, source, size, timed, created_by) values (1, 1, 'roads.csv', 'file', 2, false, '');
		insert into matrix_rows (matrix_id, origin, ref, snap, distances) values (1, 0, 'D', 0, '\x0000000010270000'), (1, 1, 'C1', 0, '\x1027000000000000')`)

	form := app.Get(urls.NewPlan(1)).Expect(http.StatusOK, "The matrix lacks 1 place", "Shop 2")
	asked := form.Submit("Plan routes").Expect(http.StatusUnprocessableEntity, "Shop 2")
	endedPlanPage(t, app, asked.Submit("Plan routes", "estimate", "on")).Expect(http.StatusOK, "Some distances are estimates", "Matrix version 1")
}

func TestAPlanThatDoesNotFitShowsWhyBeforeItsRoutes(t *testing.T) {
	t.Parallel()
	app := spiralDay(t, 6)
	page := planDayOne(t, app, "dmax", "25").Expect(http.StatusOK, "It is impossible", "Shop 6", "Over Dmax", "What would make it fit")
	if remedies, err := app.Remedies.Of(t.Context(), 1); err != nil || remedies.State == "" {
		t.Errorf("no search for remedies was started: %v", err)
	}
	if page.Find(".plan-misfits:has(#violations) ~ .route-cards").Length() != 1 {
		t.Error("the violations do not come before the routes")
	}

	again := endedPlanPage(t, app, page.Follow("Plan again").Submit("Plan routes", "drop_stops", "on"))
	again.Expect(http.StatusOK, "leave out 1 stop. Dmax is not checked on real roads", "Planned again from", "Dmax 25 km")
}

func TestATimedPlanShowsArrivalWaitingAndATimeline(t *testing.T) {
	t.Parallel()
	app := spiralDay(t, 1)
	dbtest.Exec(t, app.DB, `update orders set service_s = 600, window_from = 9 * 3600`)

	// 13 km at the 40 km/h that the form offers take 19 and a half minutes.
	page := planDayOne(t, app, "leave", string(fleet.LeaveAtOpening)).Expect(http.StatusOK, "08:19–09:10", "waits 41 min", "40 km/h")
	if hours := page.Text(".timeline-hours"); hours != "08:00–09:29" {
		t.Errorf("the timeline's row reads %q", hours)
	}
}

func TestAPlanSaysWhenItsDayHasChanged(t *testing.T) {
	t.Parallel()
	app := spiralDay(t, 3)
	page := planDayOne(t, app)
	if page.Find("#out-of-date").Length() != 0 {
		t.Error("a new plan is out of date")
	}
	dbtest.Exec(t, app.DB, `delete from orders where customer_id = 2`)
	app.Get(page.Path).Expect(http.StatusOK, "out of date", "1 order removed: Shop 2", "All 3 stops are served")
}

func TestAQueuedPlanRefreshesWithoutScriptsAndCanBeCancelled(t *testing.T) {
	t.Parallel()
	app := spiralDay(t, 3, func(c *apptest.Config) { c.NoWorkers, c.Jobs.QueueLimit = true, 1 })
	page := app.Get(urls.NewPlan(1)).Submit("Plan routes").Expect(http.StatusOK, "Waiting for its turn")
	if !strings.Contains(page.Find("noscript").Text(), `http-equiv="refresh"`) {
		t.Error("the page does not refresh itself")
	}
	app.Get(page.Path+"/routes.csv").Expect(http.StatusConflict, "so it has no routes")
	app.Get(urls.NewPlan(1)).Submit("Plan routes").Expect(http.StatusTooManyRequests, "is full", "Plan routes")
	page.Submit("Stop").Expect(http.StatusOK, "Stopped", "Plan again")
}

func TestHistoryFiltersByDateAndPrunesUnpublishedPlans(t *testing.T) {
	t.Parallel()
	app := spiralDay(t, 3)
	planDayOne(t, app)
	planDayOne(t, app)

	if boxes := app.Get(urls.History(1)).Find(`form[action="/compare"] [name=plan]`).Length(); boxes != 2 {
		t.Errorf("%d plans can be ticked, want 2", boxes)
	}
	app.Get("/plans?from=2026-03-03").Expect(http.StatusOK, "No plans on these dates")
	app.Get("/plans?to=soon").Expect(http.StatusUnprocessableEntity, "not a date")

	app.Get(urls.Prune(1)+"?before=2026-03-02").Expect(http.StatusOK, "There are no plans to delete")
	app.Get(urls.Prune(1)+"?before=2026-03-03").Submit("Delete 1 plan").Expect(http.StatusOK, "Deleted 1 unpublished plan", savedPlan(t, app, 2).Name)
	app.Get(urls.Plan(1)).Expect(http.StatusNotFound)
}

// dealtOut stands in for the search on a large day: it deals the stops out to 50 vehicles in turn.
func dealtOut(config *apptest.Config) {
	config.Dispatch.Solve = func(_ context.Context, problem planner.Problem, _ planner.Options) (planner.Plan, error) {
		routes := make([]planner.Route, 50)
		for stop := 1; stop < len(problem.Stops); stop++ {
			vehicle := stop % len(routes)
			routes[vehicle] = planner.Route{Vehicle: vehicle, Stops: append(routes[vehicle].Stops, stop)}
		}
		evaluation, err := planner.Evaluate(problem, routes)
		return planner.Plan{Evaluation: evaluation, Status: planner.Feasible}, err
	}
}

func TestALargePlanListsOnlyTheRouteAskedFor(t *testing.T) {
	t.Parallel()
	page := planDayOne(t, spiralDay(t, 1050, dealtOut), "dmax", "", "vehicles", "50")
	if dots, rows := page.Find(".map-route circle").Length(), page.Find(".route-card tbody th").Length(); dots != 1050 || rows != 0 {
		t.Errorf("the page has %d dots and %d rows", dots, rows)
	}
	if rows := page.Follow("List the 21 stops of Van 7").Find("#route-7[open] tbody th").Length(); rows != 21 {
		t.Errorf("route 7 lists %d stops", rows)
	}
}

func BenchmarkPageOfAPlanOf5000Stops(b *testing.B) {
	app := spiralDay(b, 5000, dealtOut)
	id, err := app.Plans.Start(b.Context(), fleet.PlanRequest{
		DayID: 1, Fleet: &fleet.FleetChoice{Count: 50}, Distances: &fleet.DistanceChoice{Detour: 1.3},
	})
	if err != nil {
		b.Fatal(err)
	}
	page := endedPlanPage(b, app, app.Get(urls.Plan(id))).Expect(http.StatusOK, "All 5,000 stops")
	for b.Loop() {
		app.Get(page.Path)
	}
	b.ReportMetric(float64(len(page.Body))/1000, "kB/page")
}
