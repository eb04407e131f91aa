package web_test

import (
	"fmt"
	"log/slog"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/views/urls"
)

// linksOf gives out a published plan's links, and returns their paths.
func linksOf(t testing.TB, app *apptest.App, planID int64) (paths []string) {
	t.Helper()
	for _, link := range succeeded(app.Handover.AddDriverLinks(t.Context(), planID, 0))(t) {
		paths = append(paths, urls.DrivePath(link.Token))
	}
	return paths
}

func shownLinks(page *apptest.Page, server string) (paths []string) {
	for _, field := range page.Find(".made-links input").EachIter() {
		paths = append(paths, strings.TrimPrefix(field.AttrOr("value", ""), server))
	}
	return paths
}

// expectEvents compares the record of day 1, each event written as its vehicle, stop and outcome.
func expectEvents(t *testing.T, app *apptest.App, want string) fleet.VisitEvents {
	t.Helper()
	events := succeeded(app.DB.VisitEvents(t.Context(), 1))(t)
	var lines []string
	for _, e := range events {
		lines = append(lines, fmt.Sprint(e.Vehicle, " ", e.StopID, " ", e.Outcome))
	}
	if got := strings.Join(lines, ", "); got != want {
		t.Fatalf("the record is %q, want %q", got, want)
	}
	return events
}

func expectNextStop(t *testing.T, page *apptest.Page, want string) *apptest.Page {
	t.Helper()
	if next := page.Expect(http.StatusOK).Text(".drive-next .drive-name"); next != want {
		t.Fatalf("the next stop is %q, want %q", next, want)
	}
	return page
}

func tap(driver *apptest.Client, link string, planID int64, stop string, outcome fleet.Outcome, more ...string) *apptest.Page {
	return driver.Post(urls.DriveMarks(link), append([]string{"plan", urls.ID(planID), "stop", stop, "outcome", string(outcome)}, more...)...)
}

// drive sends each of a driver's forms twice, through the first link on a page.
func (d *doubleClicker) drive(plan string, links *apptest.Page) {
	paths := shownLinks(links, d.URL)
	if len(paths) == 0 {
		d.t.Fatal("after a double click the drivers' links are not shown")
	}
	d.send(paths[0], urls.DriveDistance(paths[0]), "driven", "84")
	page := d.Get(paths[0])
	d.twice(urls.DriveMarks(paths[0]), func() *apptest.Page { return page.Submit("Done") })
	page.Submit("Undo")
	dbtest.Exec(d.t, d.app.DB, `update vehicle_days set noted_plan_id = null`)
	d.twice(urls.DriveNoted(paths[0]), func() *apptest.Page { return d.Post(urls.DriveNoted(paths[0]), "plan", filepath.Base(plan)) })
}

func TestADriverWorksThroughARouteByPlainForms(t *testing.T) {
	t.Parallel()
	app := spiralDay(t, 4, onlyPages)
	dbtest.Exec(t, app.DB, `update customers set phone = '+32 2 555 01 23' where id = 1; update depots set unit = 'mi', speed_kmh = 40`)
	link := linksOf(t, app, app.Publish(app.RoutedPlan(1, "C1 C2 C3", "C4")))[0]
	app.AddUser("Ana", fleet.Administrator)
	app.Header.Set("Origin", "null") // as a page that sends no Referer posts its forms

	page := expectNextStop(t, app.Get(link), "Shop 1").Expect(http.StatusOK, "Stops left: 3", "Leave North", "Load 30", "Updated at")
	if page.Find(`.drive-next a[href="tel:+3225550123"]`).Length() != 1 || page.Find(`.drive-next a[href*="google.com/maps"]`).Length() != 1 {
		t.Errorf("the next stop offers %q", page.Text(".drive-next a"))
	}
	page.Submit("Done")
	page = expectNextStop(t, page.Submit("Done"), "Shop 2") // a double tap
	page = expectNextStop(t, page.Submit("Nobody there", "note", "<b>Shut</b>"), "Shop 3")
	if latest := page.Text("#finished li:first-child .drive-result span"); !strings.HasSuffix(latest, "Nobody there · <b>Shut</b>") {
		t.Errorf("the latest mark reads %q", latest)
	}
	if page.Find(".drive-start[hidden]").Length() != 1 {
		t.Error("the driver is still told to load")
	}
	expectNextStop(t, tap(app.Client, link, 1, "C2", fleet.VisitUndone), "Shop 2")
	expectEvents(t, app, "Van 1 C1 done, Van 1 C2 failed, Van 1 C2 undone")

	page.Submit("Save", "driven", "184230").Expect(http.StatusUnprocessableEntity, "not the odometer")
	page.Submit("Save", "driven", "far").Expect(http.StatusUnprocessableEntity, "such as 84")
	page.Submit("Save", "driven", "50,5").Expect(http.StatusOK, "Saved: 50.5 mi")
}

func TestALinkFollowsEachPublicationAndSaysWhatChanged(t *testing.T) {
	t.Parallel()
	app := spiralDay(t, 6, onlyPages)
	first := app.Publish(app.RoutedPlan(1, "C1 C2 C3", "C4", "C5", "C6"))
	links := linksOf(t, app, first)
	for _, link := range links {
		app.Get(link).Expect(http.StatusOK)
	}
	second := app.Publish(app.RoutedPlan(1, "C2 C1", "C4 C3 C6", "C5"))

	page := app.Get(links[0]).Expect(http.StatusOK, "Your route has changed", "No longer yours: Shop 3", "The stops are in another order")
	app.Get(links[2]).Expect(http.StatusOK, "Shop 5")
	app.Get(links[3]).Expect(http.StatusOK, "No longer yours: Shop 6", "You have no stops")
	seen := succeeded(app.DB.VehicleDays(t.Context(), 1))(t)
	if seen["Van 1"].SeenPlanID != second || seen["Van 2"].SeenPlanID != first || seen["Van 3"].NotedPlanID != second {
		t.Errorf("the drivers have seen %+v", seen)
	}
	app.Get(links[0]).Expect(http.StatusOK, "Your route has changed")
	if page.Submit("Got it").Find("#news").Length()+app.Get(links[2]).Find("#news").Length() > 0 {
		t.Error("a change that is confirmed, or a route that is the same, is still news")
	}
	app.Get(links[1]).Expect(http.StatusOK, "New: Shop 3, Shop 6")

	// A tap that waited an hour for a signal, and is sent twice.
	for range 2 {
		page = tap(app.Client, links[0], first, "C3", fleet.VisitDone, "key", "k", "age", "3600000").Expect(http.StatusOK)
	}
	if age := time.Since(expectEvents(t, app, "Van 1 C3 done")[0].At); age < time.Hour || age > 2*time.Hour {
		t.Errorf("it was recorded as %s old", age)
	}
	other := app.Get(links[1])
	if own, others := page.Text("#finished .drive-result p"), other.Text("#finished .drive-result p"); !strings.HasPrefix(own, "Shop 3 Done") || !strings.HasSuffix(others, "Van 1") {
		t.Errorf("the driver who was there reads %q, and the other %q", own, others)
	}
	tap(app.Client, links[1], second, "C3", fleet.VisitUndone).Expect(http.StatusOK)
	expectEvents(t, app, "Van 1 C3 done")
}

func TestALinkReadsAndMarksOnlyItsOwnStopsOfItsOwnDay(t *testing.T) {
	t.Parallel()
	app := spiralDay(t, 4, onlyPages)
	dbtest.Exec(t, app.DB, `
		insert into days (depot_id, date) values (1, '2026-03-03');
		insert into orders (day_id, customer_id) values (2, 1)`)
	plan, trial, tomorrow := app.Publish(app.RoutedPlan(1, "C1 C2", "C3")), app.RoutedPlan(1, "C1 C3", "C2"), app.Publish(app.RoutedPlan(2, "C1"))
	links := linksOf(t, app, plan)
	tap(app.Client, links[1], plan, "C3", fleet.VisitFailed, "reason", "refused")

	for _, page := range []*apptest.Page{
		app.Get(links[0]).Expect(http.StatusOK),
		tap(app.Client, links[0], plan, "C3", fleet.VisitDone).Expect(http.StatusForbidden, "could not be saved"),
		tap(app.Client, links[0], plan, "C3", fleet.VisitUndone).Expect(http.StatusForbidden),
		tap(app.Client, links[0], plan, "C4", fleet.VisitDone).Expect(http.StatusForbidden),
		tap(app.Client, links[0], plan, "C9", fleet.VisitDone).Expect(http.StatusForbidden),
		tap(app.Client, links[0], trial, "C3", fleet.VisitDone).Expect(http.StatusForbidden),
		tap(app.Client, links[0], tomorrow, "C1", fleet.VisitDone).Expect(http.StatusForbidden),
		tap(app.Client, links[0], plan, "C1", fleet.VisitRetry).Expect(http.StatusUnprocessableEntity),
		tap(app.Client, links[0], plan, "C1", fleet.VisitFailed, "reason", "bored").Expect(http.StatusUnprocessableEntity),
		app.Post(urls.DriveNoted(links[0]), "plan", urls.ID(tomorrow)).Expect(http.StatusOK),
	} {
		if body := string(page.Body); strings.Contains(body, "Shop 3") || strings.Contains(body, "Shop 4") || page.Find(`a[href^="/"]`).Length() > 0 {
			t.Errorf("the link shows more than its route: %s", page.Text("body"))
		}
	}
	expectEvents(t, app, "Van 2 C3 failed")
}

func TestALinkIsUsedAtABoundedRate(t *testing.T) {
	t.Parallel()
	app := spiralDay(t, 2, onlyPages)
	links := linksOf(t, app, app.Publish(app.RoutedPlan(1, "C1", "C2")))
	app.Header.Set("If-None-Match", app.Get(links[0]).Header.Get("ETag"))
	page, admitted := app.Get(links[0]), 0
	for ; page.Status == http.StatusNotModified && admitted < 1000; admitted++ {
		page = app.Get(links[0])
	}
	if page.Expect(http.StatusTooManyRequests, "too often"); admitted < 100 || page.Header.Get("Retry-After") == "" {
		t.Errorf("it was refused after %d requests, with the headers %v", admitted, page.Header)
	}
	app.Get(links[1]).Expect(http.StatusOK)
}

func TestAPageIsSentAgainOnlyIfItHasChanged(t *testing.T) {
	t.Parallel()
	app := spiralDay(t, 3, onlyPages)
	plan := app.Publish(app.RoutedPlan(1, "C1 C2", "C3"))
	links := linksOf(t, app, plan)
	phone := apptest.NewClient(t, app.URL)
	poll := func(status int, texts ...string) *apptest.Page {
		t.Helper()
		page := phone.Get(links[0]).Expect(status, texts...)
		phone.Header.Set("If-None-Match", page.Header.Get("ETag"))
		return page
	}
	poll(http.StatusOK)
	tap(app.Client, links[1], plan, "C3", fleet.VisitDone)
	poll(http.StatusNotModified)
	succeeded(app.Tracking.Mark(t.Context(), fleet.Mark{PlanID: plan, StopID: "C1", Outcome: fleet.VisitDone}))(t)
	poll(http.StatusOK, "Stops left: 1")
	phone.Header.Set("Accept-Language", "da, de-CH;q=0.8, en;q=0.5")
	if lang := poll(http.StatusOK, "Nächster Stopp", "02.03.2026", "Niemand da").Find("html").AttrOr("lang", ""); lang != "de" {
		t.Errorf("a German page says that it is in %q", lang)
	}
	poll(http.StatusNotModified)
	succeeded(0, app.Records.EraseCustomer(t.Context(), 1, "C1"))(t)
	if page := poll(http.StatusOK); strings.Contains(string(page.Body), "Shop 1") {
		t.Error("an erased customer is still shown")
	}
	phone.Get(links[0]+"X").Expect(http.StatusNotFound, "Dieser Link funktioniert nicht")
}

func TestALinkIsShownAgainAndEndsWithAllItsAddresses(t *testing.T) {
	t.Parallel()
	logPath := filepath.Join(t.TempDir(), "log")
	log := succeeded(os.Create(logPath))(t)
	t.Cleanup(func() { _ = log.Close() })
	app := spiralDay(t, 3, onlyPages, func(c *apptest.Config) {
		c.Web.Logger = slog.New(slog.NewTextHandler(log, &slog.HandlerOptions{Level: slog.LevelDebug}))
	})
	first, second := app.RoutedPlan(1, "C1 C2", "C3"), app.RoutedPlan(1, "C1", "C2 C3")
	app.AddUser("Ana", fleet.Administrator)
	ana, driver := app.SignIn("Ana"), app.Client
	ana.Post(urls.DriverLinks(first)).Expect(http.StatusConflict, "Publish it before")

	paths := shownLinks(ana.Get(urls.DriverLinks(app.Publish(first))).Submit("Make links for all"), app.URL)
	again := ana.Get(urls.DriverLinks(app.Publish(second))).Submit("Show the links")
	paths = append(paths, shownLinks(again, app.URL)...)
	if links, codes := again.Find("tbody tr").Length(), again.Find(".qr-code").Length(); links != 2 || codes != 2 {
		t.Errorf("two vehicles have %d links and %d codes", links, codes)
	}
	if h := driver.Get(paths[0]).Expect(http.StatusOK, "Van 1").Header; h.Get("Referrer-Policy") != "no-referrer" || h.Get("Cache-Control") != "no-store" {
		t.Errorf("its headers are %v", h)
	}
	list := again.Submit("Revoke").Expect(http.StatusOK, "Revoked")
	for i, status := range []int{http.StatusNotFound, http.StatusOK, http.StatusNotFound, http.StatusOK} {
		driver.Get(paths[i]).Expect(status)
	}
	tap(driver, paths[0], second, "C1", fleet.VisitDone).Expect(http.StatusNotFound, "This link does not work")

	stored := dbtest.Value[string](t, app.DB, `select string_agg(l::text || encode(token_hash, 'escape'), '') from driver_links l, driver_link_tokens`)
	logged := string(succeeded(os.ReadFile(logPath))(t))
	for _, path := range paths {
		if start := strings.TrimPrefix(path, "/drive/")[:20]; strings.Contains(logged+stored+string(list.Body), start) {
			t.Errorf("%s was logged or stored", path)
		}
	}
	if !strings.Contains(logged, "/drive/:token") {
		t.Errorf("the log lacks the driver's requests:\n%s", logged)
	}
	succeeded(0, app.Drivers.Expire(t.Context()))(t)
	if kept := dbtest.Value[int](t, app.DB, `select count(*) from driver_link_tokens`); kept != 2 {
		t.Errorf("%d tokens are kept, want the two of the link that holds", kept)
	}
	dbtest.Exec(t, app.DB, `update driver_links set expires_at = now() - interval '1 minute'`)
	driver.Get(paths[1]).Expect(http.StatusNotFound, "This link does not work")
}

func TestOnlyADispatchersSheetsOfThePublishedPlanHaveCodes(t *testing.T) {
	t.Parallel()
	app := onComingDay(t, spiralDay(t, 3, onlyPages, func(c *apptest.Config) { c.Web.PublicURL = "http://plan.example" }))
	plan, trial := app.Publish(app.RoutedPlan(1, "C1 C2", "C3")), app.RoutedPlan(1, "C1", "C2 C3")
	app.AddUser("Ana", fleet.Administrator)
	app.AddUser("Vic", fleet.Viewer)
	ana := app.SignIn("Ana")
	codes := func(user *apptest.Client, planID int64) int {
		return user.Get(urls.Sheets(planID)).Expect(http.StatusOK).Find(".sheet .qr-code").Length()
	}
	if got := fmt.Sprint(codes(ana, plan), codes(ana, plan), codes(ana, trial), codes(app.SignIn("Vic"), plan)); got != "2 2 0 0" {
		t.Errorf("two printings, a trial and a viewer's sheets have %s codes", got)
	}
	if got := dbtest.Value[string](t, app.DB, `select count(distinct link_id) || ' ' || count(*) from driver_link_tokens`); got != "2 4" {
		t.Errorf("links and tokens number %s, want two links that were each printed twice", got)
	}
}
