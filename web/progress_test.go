package web_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/browsertest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/views/ui"
	"github.com/fleetplan/fleetplan/views/urls"
)

// A roadDay is today at a depot where it is between 12:00 and 13:00. Its two vans left at 11:00 for three stops each,
// which take ten minutes. C3 must be served by 12:00.
type roadDay struct {
	*apptest.App
	t    testing.TB
	plan fleet.Plan
}

func startRoadDay(t testing.TB, options ...apptest.Option) roadDay {
	t.Helper()
	app := spiralDay(t, 6, options...)
	dbtest.Exec(t, app.DB, fmt.Sprintf(`
		update depots set time_zone = 'Etc/GMT%+d', opens_at = 11 * 3600, speed_kmh = 60;
		update days set date = (select now() at time zone time_zone from depots);
		update customers set phone = '555 010' || id;
		update orders set service_s = 600, order_number = 'A-' || id;
		update orders set window_to = 12 * 3600 where id = 3`, time.Now().UTC().Hour()-12))
	id := app.Publish(app.RoutedPlan(1, "C1 C2 C3", "C4 C5 C6"))
	return roadDay{app, t, succeeded(app.DB.Plan(t.Context(), id))(t)}
}

// mark fills in a stop's form on its van's page, and presses a button.
func (d roadDay) mark(stop, outcome string, fields ...string) *apptest.Page {
	d.t.Helper()
	page := d.Get(urls.MarkStop(1, "", stop)).Expect(http.StatusOK)
	page.Find("#stop-list details:not([open])").Remove()
	return page.Submit(outcome, fields...)
}

// after returns the clock some minutes after the first stop of a route should be done.
func (d roadDay) after(route, minutes int) string {
	return d.plan.Result.Routes[route].Visits[0].Departure.Add(time.Duration(minutes)*time.Minute + 30*time.Second).Format("15:04")
}

func wantText(t testing.TB, page *apptest.Page, selector string, texts ...string) {
	t.Helper()
	for _, text := range texts {
		if got := page.Text(selector); !strings.Contains(got, text) {
			t.Errorf("%s of %s says %q, want %q", selector, page.Path, got, text)
		}
	}
}

func TestTodayAndTheDayShowProgressOnceAStopIsMarked(t *testing.T) {
	t.Parallel()
	d := startRoadDay(t, onlyPages)
	quiet := func() {
		t.Helper()
		for _, path := range []string{"/", urls.Day(1), urls.Reports + "?depot=1"} {
			if shown := d.Get(path).Expect(http.StatusOK).Find(".road-vans, .road-part, .order-outcome, .tabs"); shown.Length() > 0 {
				t.Errorf("%s shows %q, though nothing is marked", path, shown.Text())
			}
		}
	}
	quiet()
	d.Get(urls.Day(1)).Follow("Mark stops").Expect(http.StatusOK, "Van 1", "Shop 3")
	d.mark("C1", "Done", "time", d.after(0, 35)).Expect(http.StatusOK, "Shop 1 is marked as done at "+d.after(0, 35))
	for _, path := range []string{"/", urls.Day(1)} {
		page := d.Get(path).Expect(http.StatusOK, "On the road", "1 of 6 stops done. 1 will miss its window.")
		wantText(t, page, `.road-vans tr:contains("Van 1")`, "1 of 3 done", "35 min late", "Shop 2")
		wantText(t, page, `.road-vans tr:contains("Van 2")`, "Nothing marked", "planned for 11:")
		wantText(t, page, ".troubles", "Shop 3", "Will miss its window", "by 12:00", "555 0103")
	}
	wantText(t, d.Get(urls.Day(1)), `#orders tr:contains("Shop 1") td .order-outcome`, "Done", d.after(0, 35))
	d.mark("C1", "Undo").Expect(http.StatusOK, "Shop 1 is no longer marked")
	quiet()

	d.mark("C1", "Done")
	dbtest.Exec(t, d.DB, `delete from orders where id = 2; update days set version = version + 1`)
	wantText(t, d.Get("/").Expect(http.StatusOK, "1 of 5 stops done"), `.road-vans tr:contains("Van 1")`, "Shop 3")
	wantText(t, d.Get(urls.Stops(1, "Van 1")), `#stop-list li:contains("Shop 2")`, "Order removed")
}

func TestTodayKeepsANightsRoutesUntilTheyAreFinished(t *testing.T) {
	t.Parallel()
	d := startRoadDay(t, onlyPages)
	d.mark("C1", "Done")
	dbtest.Exec(t, d.DB, `update days set date = date - 1; update plans set date = date - 1`)
	page := d.Get("/")
	wantText(t, page, ".standing:first-child", "1 of 6 stops done", "Shop 2")
	wantText(t, page, ".standing:last-child", "no orders for this day")
	for _, stop := range []string{"C2", "C3", "C4", "C5", "C6"} {
		d.mark(stop, "Done").Expect(http.StatusOK)
	}
	if cards := d.Get("/").Find(".standing").Length(); cards != 1 {
		t.Errorf("Today has %d cards after the night's last stop", cards)
	}
}

func TestTheDeskIsToldWhatIsWrongWithAMarkAndLosesNothing(t *testing.T) {
	t.Parallel()
	d := startRoadDay(t, onlyPages)
	d.mark("C5", "Failed").Expect(http.StatusUnprocessableEntity, "Say why the visit failed")
	d.mark("C5", "Done", "reason", "refused").Expect(http.StatusUnprocessableEntity, "Press Failed")
	d.mark("C5", "Done", "time", "noonish").Expect(http.StatusUnprocessableEntity, "is not a time of day")
	refused := d.mark("C5", "Failed", "time", "23:00", "reason", "refused", "note", "<b>Wrong</b> bread").Expect(http.StatusUnprocessableEntity, "23:00 is still to come")
	refused.Find("#stop-list details:not([open])").Remove()
	refused.Submit("Failed", "time", "11:40").Expect(http.StatusOK, "Shop 5 is marked as failed at 11:40", "Refused: <b>Wrong</b> bread")
	d.Post(urls.Stops(1, ""), "stop", "C1", "outcome", "moved").Expect(http.StatusUnprocessableEntity, "Press Done")
	d.Post(urls.Stops(1, ""), "stop", "C9", "outcome", "done").Expect(http.StatusUnprocessableEntity, `"C9"`)
	d.Get(urls.Stops(1, "Van 1")).Submit("Save distance", "driven", "123456").Expect(http.StatusUnprocessableEntity, "not what the odometer shows")
	d.Get(urls.Stops(7, "")).Expect(http.StatusNotFound)

	d.AddUser("Ana", fleet.Administrator)
	d.AddUser("Vic", fleet.Viewer)
	if forms := d.SignIn("Vic").Get(urls.Stops(1, "Van 2")).Expect(http.StatusOK, "Failed").Find("main form"); forms.Length() > 0 {
		t.Errorf("a viewer is offered %q", forms.Text())
	}
}

func TestAPublicationSaysWhoseRoutesChangedAndWhoHasSeenIt(t *testing.T) {
	t.Parallel()
	d := startRoadDay(t, onlyPages)
	seen := func(plan int64, vehicles ...string) {
		for _, vehicle := range vehicles {
			if err := d.DB.SetSeen(t.Context(), 1, vehicle, plan); err != nil {
				t.Fatal(err)
			}
		}
	}
	d.Get(urls.Publish(d.RoutedPlan(1, "C1 C2 C3", "C4 C5 C6"))).Submit("Publish").Expect(http.StatusOK, "No driver’s route has changed")
	paper := d.Publish(d.RoutedPlan(1, "C1 C2 C3", "C4 C6", "C5"))
	wantText(t, d.Get(urls.Plan(paper)), "#route-changes", "2 routes have changed", "Van 2 changed", "Van 3 got a route", "No link opened")
	if shown := d.Get("/").Text(".road-part"); shown != "" {
		t.Errorf("without links, Today shows %q", shown)
	}

	seen(paper, "Van 1", "Van 2", "Van 3")
	next := d.Publish(d.RoutedPlan(1, "C2 C1 C3", "C4 C6 C5"))
	wantText(t, d.Get("/"), `.route-changes li:contains("Van 3")`, "lost its stops", "Not seen yet")
	seen(next, "Van 1", "Van 2")
	if err := d.DB.SetNoted(t.Context(), 1, "Van 1", next); err != nil {
		t.Fatal(err)
	}
	// A further plan that changes nothing leaves the open changes on show.
	last := d.Publish(d.RoutedPlan(1, "C2 C1 C3", "C4 C6 C5"))
	for _, path := range []string{"/", urls.Day(1), urls.Plan(last), urls.RouteChanges(last)} {
		page := d.Get(path).Expect(http.StatusOK, "2 routes have changed")
		wantText(t, page, `.route-changes li:contains("Van 2")`, "On the phone at 1")
		wantText(t, page, `.route-changes li:contains("Van 3")`, "Not seen yet")
	}
}

func TestReportsCountTheWholeDayAgainstThePlanThatItBeganWith(t *testing.T) {
	t.Parallel()
	d := startRoadDay(t, onlyPages)
	dbtest.Exec(t, d.DB, `update customers set name = '=Shop 4' where ref = 'C4'`)
	d.mark("C1", "Done", "time", d.after(0, 0))
	d.mark("C4", "Failed", "time", d.after(1, 0), "reason", "nobody_there")
	// The served order is removed before the day is planned afresh, so the new plan knows nothing of it.
	dbtest.Exec(t, d.DB, `delete from orders where id = 1; update days set version = version + 1`)
	d.Publish(d.RoutedPlan(1, "C2 C3", "C4 C5", "C6"))
	d.mark("C2", "Done", "time", "12:00")
	d.mark("C3", "Done", "time", "12:00")
	d.Get(urls.Stops(1, "Van 1")).Submit("Save distance", "driven", "31,5").Expect(http.StatusOK, "The distance of Van 1 is saved")

	d.Get("/").Expect(http.StatusOK, "3 of 6 stops done, 1 failed.").Follow("1 marked stop").Expect(http.StatusOK, "Shop 1", "by Van 1")
	report := d.Get(urls.Reports+"?depot=1").Follow("Actual").Expect(http.StatusOK, "Planned again", "31.5 km", "for 1 of 3 routes")
	for tab, want := range map[string][]string{
		"Actual":      {d.plan.Input.Date.String() + " North 1 2 6 3 0 1 0 2 3 2"},
		"By vehicle":  {"Van 1 North 3 3 0 0 0 0 3 2", "Van 2 North 3 0 0 1 0 1 0 0", "Van 3 North 0 0 0 0 0 1 0 0"},
		"By customer": {"C4 '=Shop 4 North 1 0 0 1 0 0 0 0", "C2 Shop 2 North 1 1 0 0 0 0 1 0", "C1 Shop 1 North 1 1 0 0 0 0 1 1"},
	} {
		rows := downloadedRows(t, report.Follow(tab).Follow("This table as CSV"))
		for i, start := range want {
			if got := strings.Join(rows[i+1], " "); !strings.HasPrefix(got, start) {
				t.Errorf("%s: row %d is %q, want %q", tab, i+1, got, start)
			}
		}
	}
	report.Follow("Earlier").Expect(http.StatusOK, "No published plans")
	d.Get("/reports/actual.csv?by=colour").Expect(http.StatusUnprocessableEntity, "Choose day, vehicle or customer")
}

func TestReportsShowHoursAndLoadsWhereADepotHasThem(t *testing.T) {
	t.Parallel()
	d := startRoadDay(t, onlyPages)
	if figures := d.Get(urls.Reports + "?depot=1").Text(".kpis"); strings.Contains(figures, "Load") {
		t.Errorf("a depot without units has the figures %q", figures)
	}
	dbtest.Exec(t, d.DB, `update depots set load_unit = 'crates', load_unit_2 = 'kg'; update orders set more_loads = '{2500000}'`)
	plan := succeeded(d.DB.PlanSummary(t.Context(), d.Publish(d.RoutedPlan(1, "C1 C2 C3", "C4 C5"))))(t)
	page := d.Get(urls.Reports+"?depot=1").Expect(http.StatusOK, "Drivers’ hours")
	wantText(t, page, "#by-day tbody", "50 crates 12.5 kg")
	rows := downloadedRows(t, page.Follow("Figures as CSV"))
	hours := strings.TrimRight(fmt.Sprintf("%.2f", float64(plan.KPIs.TimeOut)/3600), "0")
	want := [][]string{{"hours", "idle_hours", "load", "load_unit", "load_2", "load_2_unit"}, {hours, "", "50", "crates", "12.5", "kg"}}
	if diff := cmp.Diff(want, [][]string{rows[0][11:], rows[1][11:]}); diff != "" {
		t.Error(diff)
	}
}

func TestEachOutcomeIsToldToTheOrderSystemAndErasureReachesTheMessage(t *testing.T) {
	t.Parallel()
	orders := startReceiver(t, http.StatusOK)
	d := startRoadDay(t, orders.option)
	orders.got(t, d.App)
	d.mark("C1", "Done", "time", "11:20")
	d.Post(urls.Stops(1, ""), "stop", "C1", "outcome", "done").Expect(http.StatusOK)
	messages := orders.got(t, d.App)
	d.mark("C1", "Undo")
	messages = append(messages, orders.got(t, d.App)...)
	orders.status.Store(http.StatusGone)
	d.mark("C1", "Failed", "time", "11:25", "reason", "refused", "note", "Ms Private was out")
	messages = append(messages, orders.got(t, d.App)...)
	if len(messages) != 3 || messages[0].Type != "visit.done" || messages[1].Type != "visit.undone" || messages[2].Type != "visit.failed" {
		t.Fatalf("got %+v", messages)
	}
	in := d.plan.Input
	want := map[string]any{
		"plan_id": 1.0, "depot_id": 1.0, "date": in.Date.String(), "stop": "C1", "customer": "C1", "order_numbers": []any{"A-1"}, "vehicle": "Van 1",
		"at": in.Date.At(11*3600+25*60, in.Depot.Zone()).Format(time.RFC3339), "reason": "refused", "note": "Ms Private was out", "sequence": 3.0,
	}
	if diff := cmp.Diff(want, messages[2].Data); diff != "" {
		t.Error(diff)
	}

	dbtest.Exec(t, d.DB, `update days set date = date - 2; update plans set date = date - 2; update routes set ends_at = ends_at - interval '2 days', starts_at = starts_at - interval '2 days'`)
	if err := d.Records.EraseCustomer(t.Context(), 1, "C1"); err != nil {
		t.Fatal(err)
	}
	if kept := dbtest.Value[string](t, d.DB, `select concat((select array_agg(w) from webhooks w), (select array_agg(j) from river_job j))`); strings.Contains(kept, "Private") || strings.Contains(kept, "A-1") {
		t.Errorf("erasure left %s", kept)
	}
	d.Get(urls.Webhooks).Submit("Send again now")
	delete(want, "note")
	delete(want, "order_numbers")
	if diff := cmp.Diff(want, orders.got(t, d.App)[0].Data); diff != "" {
		t.Error(diff)
	}
}

func TestOpenPagesFollowTheRoadWithoutLosingFocusOrAnOpenForm(t *testing.T) {
	t.Parallel()
	d := startRoadDay(t, onlyPages)
	b := browsertest.Open(t, d.URL)
	// A page that is looked at again asks at once, which spares the test its interval.
	shows := func(text string) {
		t.Helper()
		b.WaitUntil(fmt.Sprintf(`document.dispatchEvent(new Event("visibilitychange")) && document.body.innerText.includes(%q)`, text))
	}
	want := func(expression string) {
		t.Helper()
		if !browsertest.Eval[bool](b, expression) {
			t.Errorf("on %s this is false: %s", b.Path(), expression)
		}
	}
	look := func(name string) {
		t.Helper()
		b.CheckAccessibility()
		b.CheckFitsPhone()
		b.Screenshot(name)
	}

	b.Visit("/")
	d.mark("C4", "Failed", "time", d.after(1, 2), "reason", "nobody_there")
	shows("0 of 6 stops done, 1 failed.")
	want(`(window.held = document.querySelector(".van-name")).focus() === undefined`)
	d.mark("C1", "Done", "time", d.after(0, 35))
	shows("35 min late")
	want(`document.activeElement === window.held`)

	want(`(window.answering = fetch, window.fetch = () => Promise.reject(new TypeError("the server restarts")), true)`)
	shows("The server does not answer")
	want(`(window.fetch = window.answering, true)`)
	if err := d.DB.SetSeen(t.Context(), 1, "Van 2", d.plan.ID); err != nil {
		t.Fatal(err)
	}
	d.Publish(d.RoutedPlan(1, "C1 C2 C3", "C4 C6 C5"))
	shows("Not seen yet")
	want(`!document.querySelector(".stale") && document.activeElement === window.held`)
	look("road-today")

	b.Press("Shop 6")
	b.Fill("driven", "7")
	want(`(window.held = document.querySelector("details[open] [name=note]")).focus() === undefined && (window.held.value = "Gate")  !== ""`)
	look("road-van")
	second := d.Publish(d.RoutedPlan(1, "C1 C2 C3 C6", "C4 C5"))
	shows("0 of 2 stops done")
	want(`document.activeElement === window.held && window.held.value === "Gate" && document.querySelector("[name=driven]").value === "7"`)
	b.Press("Done")
	b.WaitText("Shop 6 is marked as done")
	d.Get(urls.Stops(1, "Van 2")).Submit("Save distance", "driven", "28")

	b.Visit(urls.Day(1))
	b.Click(`[aria-label="Tick the order of Shop 5"]`)
	d.mark("C5", "Done")
	shows("3 of 6 stops done")
	want(`[...document.querySelectorAll("#orders tr:has(:checked) td .order-outcome")].map(e => e.innerText).join().startsWith("Done")`)
	look("road-day")
	b.Visit(urls.Plan(second))
	look("road-plan")
	b.Visit(urls.Actuals(1, d.plan.Input.Date))
	look("road-report")

	b.Visit("/")
	dbtest.Exec(t, d.DB, `update days set date = date - 1; update plans set date = date - 1; update routes set ends_at = ends_at - interval '1 day'`)
	shows("There are no orders for this day yet")
	want(`document.querySelectorAll(".standing").length === 1`)
}

// BenchmarkRoadPages has one depot with 200 vans of 15 stops, of which two thirds are marked.
func BenchmarkRoadPages(b *testing.B) {
	const vans, stops = 200, 15
	app := spiralDay(b, vans*stops, onlyPages)
	dbtest.Exec(b, app.DB, `update depots set time_zone = 'UTC', speed_kmh = 40; update days set date = now() at time zone 'UTC'`)
	routes := make([]string, vans)
	for stop := range vans * stops {
		routes[stop/stops] += fmt.Sprintf("C%d ", stop+1)
	}
	app.Publish(app.RoutedPlan(1, routes...))
	dbtest.Exec(b, app.DB, `
		insert into visit_events (day_id, stop_id, plan_id, stop, customer_id, vehicle, outcome, reason, note, happened_at, recorded_at, source, marked_by, key)
			select 1, stop_id, plan_id, stop, customer_id, v.name, 'done', '', '', departs_at, now(), 'driver', '', ''
			from route_stops join plan_stops using (plan_id, stop) join plan_vehicles v using (plan_id, vehicle) where sequence <= 10;
		insert into outcomes select day_id, stop_id, id, 1 from visit_events; analyze`)
	for _, page := range []ui.Link{
		{Label: "today", URL: urls.Home}, {Label: "day", URL: urls.Day(1)}, {Label: "van", URL: urls.Stops(1, "Van 7")},
		{Label: "report", URL: urls.Reports + "?depot=1&by=vehicle"},
	} {
		b.Run(page.Label, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if answer := app.Get(page.URL); answer.Status != http.StatusOK {
					b.Fatal(answer.Status)
				}
			}
		})
	}
}
