package web_test

import (
	"bytes"
	"encoding/csv"
	"mime"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/views/urls"
)

func routedPlan(t testing.TB, app *apptest.App, dayID int64, routes ...string) int64 {
	t.Helper()
	return app.RoutedPlan(dayID, routes...)
}

// succeeded takes the results of a call, and ends the test if it failed.
func succeeded[T any](value T, err error) func(testing.TB) T {
	return func(t testing.TB) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

func publishedPlan(t testing.TB, app *apptest.App, dayID int64, routes ...string) int64 {
	t.Helper()
	id := routedPlan(t, app, dayID, routes...)
	app.Get(urls.Publish(id)).Submit("Publish").Expect(http.StatusOK, "Published on")
	return id
}

func downloadedRows(t testing.TB, file *apptest.Page) [][]string {
	t.Helper()
	r := csv.NewReader(bytes.NewReader(bytes.TrimPrefix(file.Expect(http.StatusOK).Body, []byte("\ufeff"))))
	if strings.Contains(file.Path, "european") {
		r.Comma = ';'
	}
	return succeeded(r.ReadAll())(t)
}

func downloadedName(file *apptest.Page) string {
	_, params, _ := mime.ParseMediaType(file.Header.Get("Content-Disposition"))
	return params["filename"]
}

func TestAValidPlanIsPublishedInOneClickAndAColleagueIsNotOverwritten(t *testing.T) {
	t.Parallel()
	app := spiralDay(t, 4, onlyPages)
	first, second := routedPlan(t, app, 1, "C1 C2", "C3 C4"), routedPlan(t, app, 1, "C1", "C2 C3 C4")
	app.AddUser("Ana", fleet.Administrator)
	app.AddUser("Ben", fleet.Dispatcher)
	app.AddUser("Vic", fleet.Viewer)
	ana, ben := app.SignIn("Ana"), app.SignIn("Ben")
	if buttons := app.SignIn("Vic").Get(urls.Plan(first)).Expect(http.StatusOK).Text("main button"); strings.Contains(buttons, "Publish") {
		t.Errorf("a viewer is offered %q", buttons)
	}

	bensPage := ben.Get(urls.Plan(second))
	ana.Get(urls.Plan(first)).Submit("Publish").Expect(http.StatusOK, "Published on", "by Ana")
	refusal := bensPage.Submit("Publish").Expect(http.StatusConflict, "Ana published “Routes 1” (plan 1) for this day", "this plan was not published")
	refusal.Submit("Publish anyway").Expect(http.StatusOK, "Published on", "by Ben")

	ana.Get(urls.Plan(first)).Expect(http.StatusOK, "This plan was replaced by “Routes 2”")
	ana.Get(urls.Sheets(first)).Expect(http.StatusOK, "Replaced by “Routes 2”")
	for _, path := range []string{urls.Day(1), urls.Plan(first), urls.Plan(second)} {
		page := ana.Get(path)
		now, before := page.Text("#publications li:first-child"), page.Text("#publications li:last-child")
		if !strings.HasPrefix(now, "Routes 2") || !strings.Contains(now, "by Ben") || !strings.Contains(before, "by Ana") {
			t.Errorf("%s records %q and %q", path, now, before)
		}
	}
	if row := ana.Get(urls.History(1)).Text(`tr:contains("Published")`); !strings.Contains(row, "Routes 2") || strings.Contains(row, "Routes 1") {
		t.Errorf("the history marks %q", row)
	}
}

func TestAPlanWithConcernsShowsThemAndIsPublishedOnlyOnceConfirmed(t *testing.T) {
	t.Parallel()
	app := spiralDay(t, 5, onlyPages)
	id := routedPlan(t, app, 1, "C1 C2 C3 C4")
	question := app.Get(urls.Plan(id)).Submit("Publish").Expect(http.StatusOK, "Publish “Routes 1”?", "Overloaded", "Left out", "Shop 5")
	dbtest.Exec(t, app.DB, `delete from orders where id = 2`)
	question = question.Submit("Publish anyway").Expect(http.StatusOK, "Publish “Routes 1”?", "1 order removed: Shop 2")
	app.Get(urls.Sheets(id)).Expect(http.StatusOK, "Not published")

	question.Submit("Publish anyway").Expect(http.StatusOK, "Confirmed despite violations, stops left out and being out of date")
}

func TestASheetGivesTheStopsInOrderWithWhatADriverNeeds(t *testing.T) {
	t.Parallel()
	app := spiralDay(t, 4, onlyPages)
	dbtest.Exec(t, app.DB, `
		update depots set speed_kmh = 40;
		update customers set address = 'Quay 3', lat = 50.05, lon = 4 where id = 3;
		update orders set note = 'Ring twice', window_from = 10 * 3600, window_to = 11 * 3600, service_s = 600 where id = 3`)
	id := publishedPlan(t, app, 1, "C2", "C4 C3 C1")

	page := app.Get(urls.Sheet(id, 1)).Expect(http.StatusOK, "Monday 2 March 2026", "Distances are estimates")
	if listed, want := page.Text(".sheet-stop strong"), "Leave NorthShop 4Shop 3Shop 1Back at North"; listed != want {
		t.Errorf("the sheet lists %q, want %q", listed, want)
	}
	const row = `tr:contains("Shop 3")`
	for _, want := range []string{"10:00", "leave 10:10", "Quay 3", "Ring twice", "10:00–11:00", "Load 10"} {
		if !strings.Contains(page.Text(row), want) {
			t.Errorf("%q lacks %q", page.Text(row), want)
		}
	}
	if link := page.Find(row+" a[rel=noreferrer]").AttrOr("href", ""); !strings.HasSuffix(link, "destination=50.05%2C4") {
		t.Errorf("it navigates by %q", link)
	}
	if sheets := app.Get(urls.Plan(id)).Follow("Driver sheets").Find(".sheet").Length(); sheets != 2 {
		t.Errorf("all sheets are %d", sheets)
	}
	app.Get(urls.Sheet(id, 2)).Expect(http.StatusNotFound)
}

func TestAPlanAndEachRouteDownloadInEveryFormat(t *testing.T) {
	t.Parallel()
	app := spiralDay(t, 3, onlyPages)
	page := app.Get(urls.Plan(routedPlan(t, app, 1, "C1 C2", "C3")))
	for menu, stem := range map[string]string{".page-header": "routes-2026-03-02-Routes-1-North", "#route-2": "route-2-2026-03-02-Routes-1-Van-2-North"} {
		var extensions []string
		for _, link := range page.Find(menu + ` .menu a[href*="/routes."]`).EachIter() {
			file := app.Get(link.AttrOr("href", "")).Expect(http.StatusOK)
			extension := strings.TrimPrefix(downloadedName(file), stem)
			extensions = append(extensions, extension)
			if body := string(file.Body); extension != ".xlsx" && (!strings.Contains(body, "Shop 3") || strings.Contains(body, "Shop 1") == (menu == "#route-2")) {
				t.Errorf("%s has the wrong stops:\n%s", file.Path, body)
			}
		}
		if want := []string{".csv", ".csv", ".xlsx", ".gpx", ".geojson"}; !slices.Equal(extensions, want) {
			t.Errorf("%s gives %q, want %s with %q", menu, extensions, stem, want)
		}
	}
	if leg := downloadedRows(t, page.Follow("CSV for European Excel"))[2][5]; !strings.Contains(leg, ",") {
		t.Errorf("a European distance is written %q", leg)
	}
	app.Get("/plans/1/routes.csv?route=3").Expect(http.StatusNotFound)
	app.Get("/plans/1/routes.csv?route=two").Expect(http.StatusUnprocessableEntity, `"two" is not a number`)
	app.Get("/plans/1/routes.csv?dialect=french").Expect(http.StatusUnprocessableEntity, "Choose plain or european")

	dbtest.Exec(t, app.DB, `update plan_stops set lat = null, lon = null`)
	if offered := app.Get(page.Path).Text(".menu"); strings.Contains(offered, "GPX") {
		t.Errorf("a plan without coordinates offers %q", offered)
	}
	app.Get("/plans/1/routes.gpx").Expect(http.StatusUnprocessableEntity, "No stop on these routes has coordinates")
}
