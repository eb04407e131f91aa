package web_test

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/fleetplan/fleetplan/internal/api"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

func TestAVisitSentToTheAPICountsOnceAndShowsInEveryPlanOfItsDay(t *testing.T) {
	t.Parallel()
	app := spiralDay(t, 3, onlyPages)
	app.Publish(app.RoutedPlan(1, "C1 C2", "C3"))
	app.RoutedPlan(1, "C2", "C3 C1")
	robot := app.WithToken(app.AddUser("orders", fleet.Administrator))
	mark := func(body string) api.MarkedVisit {
		t.Helper()
		return answered[api.MarkedVisit](t, postJSON(robot, "/plans/1/visits", body), http.StatusOK)
	}

	const done = `{"stop": "C1", "outcome": "done", "at": "2026-03-02T09:14:00+01:00"}`
	for range 2 {
		mark(done)
		mark(`{"stop": "C2", "outcome": "failed", "reason": "Gate locked"}`)
	}
	if by := expectEvents(t, app, "Van 1 C1 done, Van 1 C2 failed")[0].By; by != "orders" {
		t.Errorf("it was marked by %q", by)
	}
	routes := answered[api.Plan](t, robot.Get("/api/v1/plans/2"), http.StatusOK).Routes
	failed, open, delivered := routes[0].Visits[0], routes[1].Visits[0], routes[1].Visits[1]
	if failed.Reason != "Gate locked" || open.Outcome.Outcome != "" || delivered.Outcome.Outcome != fleet.VisitDone ||
		delivered.VisitedBy != "Van 1" || delivered.At.Format(time.RFC3339) != "2026-03-02T09:14:00+01:00" {
		t.Errorf("the routes are %+v", routes)
	}
	if mark(`{"stop": "C1", "outcome": "undone"}`); mark(done).Outcome.Outcome != "" {
		t.Error("a repeat brought back what was undone")
	}

	for body, want := range map[string]string{
		`{"stop": "C9", "outcome": "done"}`:                               "no stop with the id",
		`{"stop": "C3", "outcome": "failed"}`:                             "Say why",
		`{"stop": "C3", "outcome": "moved"}`:                              "outcome",
		`{"stop": "C3", "outcome": "done", "at": "09:14"}`:                "at",
		`{"stop": "C3", "outcome": "done", "at": "2025-03-02T09:14:00Z"}`: "the day of this plan",
	} {
		if page := postJSON(robot, "/plans/1/visits", body); page.Status != http.StatusUnprocessableEntity || !strings.Contains(string(page.Body), want) {
			t.Errorf("%s answered %d %s", body, page.Status, page.Body)
		}
	}
	postJSON(robot, "/plans/2/visits", done).Expect(http.StatusConflict)
	postJSON(robot, "/plans/3/visits", done).Expect(http.StatusNotFound)
}

func TestTheAPIGivesListsAndRevokesDriversLinks(t *testing.T) {
	t.Parallel()
	app := spiralDay(t, 3, onlyPages)
	app.Publish(app.RoutedPlan(1, "C1 C2", "C3"))
	all := answered[api.Links](t, postJSON(app.Client, "/plans/1/links", ""), http.StatusOK).Links
	one := answered[api.Links](t, postJSON(app.Client, "/plans/1/links", `{"vehicle": "Van 2"}`), http.StatusOK).Links
	if len(all) != 2 || len(one) != 1 || one[0].ID != all[1].ID {
		t.Fatalf("got %+v and then %+v", all, one)
	}
	postJSON(app.Client, "/plans/1/links", `{"vehicle": "Van 3"}`).Expect(http.StatusUnprocessableEntity)
	path := strings.TrimPrefix(one[0].URL, app.URL)
	app.Get(path).Expect(http.StatusOK, "Shop 3")

	postJSON(app.Client, "/plans/1/links/2/revoke", "").Expect(http.StatusOK)
	app.Get(path).Expect(http.StatusNotFound)
	if listed := answered[api.Links](t, app.Get("/api/v1/plans/1/links"), http.StatusOK).Links; listed[0].URL != "" || !listed[0].RevokedAt.IsZero() || listed[1].RevokedAt.IsZero() {
		t.Errorf("the list is %+v", listed)
	}
}
