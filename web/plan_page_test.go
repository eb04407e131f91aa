package web_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/browsertest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/views/urls"
)

// dayToCome moves the one day of a test, with its plans, to a date that is still to come.
func dayToCome(t *testing.T, app *apptest.App) {
	t.Helper()
	dbtest.Exec(t, app.DB, `update days set date = current_date + 2; update plans set date = current_date + 2`)
}

// wantStatus holds a plan's page to one status line that begins so, and to one main action.
func wantStatus(t *testing.T, page *apptest.Page, begins, action string) {
	t.Helper()
	if notices, first := page.Find("main .notice").Length(), page.Text(".plan-status .notice > div > .remark"); notices != 1 || !strings.HasPrefix(first, begins) {
		t.Errorf("%s has %d notices and says %q, want one that begins %q", page.Path, notices, first, begins)
	}
	if main := page.Find("main .button.primary"); main.Length() != 1 || action != "" && strings.TrimSpace(main.Text()) != action {
		t.Errorf("%s has the main actions %q, want just %q", page.Path, main.Text(), action)
	}
}

func TestAPlanHasOneStatusLineAndOneMainAction(t *testing.T) {
	app, _ := plannedVans(t)
	dayToCome(t, app)

	page := app.Get(urls.Plan(1)).Expect(http.StatusOK)
	wantStatus(t, page, "All 8 stops are served", "Publish")
	if badges := page.Text(".page-title .badge"); badges != "Estimated" {
		t.Errorf("the badges are %q", badges)
	}
	if figures := page.Text(".kpis"); strings.Contains(figures, "waiting") || strings.Contains(figures, "Run time") {
		t.Errorf("the figures speak of more than the routes: %s", figures)
	}

	page = page.Submit("Publish").Expect(http.StatusOK, "Breakdown")
	wantStatus(t, page, "Published on", "Driver sheets")

	dbtest.Exec(t, app.DB, `delete from orders where id = 1`)
	page = app.Get(urls.Plan(1))
	wantStatus(t, page, "This plan is out of date", "")
	if strings.Contains(page.Text("main"), "are served") || page.Find("main .good").Length() > 0 {
		t.Errorf("a plan that is out of date is still called good: %s", page.Text(".plan-status"))
	}
}

func TestAPastDaysPlanOffersNoBreakdownAndKnowsOnlyItsOwnVehicles(t *testing.T) {
	app, _ := plannedVans(t)
	app.Publish(1)
	dbtest.Exec(t, app.DB, `
		update days set date = current_date - 2; update plans set date = current_date - 2;
		update vehicles set name = 'Renamed ' || id; update vehicles set archived = true where id = 1;
		insert into vehicles (depot_id, type_id, name) values (1, 1, 'Bought since')`)

	page := app.Get(urls.Plan(1)).Expect(http.StatusOK, "Of 3 available")

	wantStatus(t, page, "Published on", "Driver sheets")
	for _, text := range []string{"Breakdown", "Renamed", "Bought since"} {
		if strings.Contains(page.Text("main"), text) {
			t.Errorf("the plan of a past day shows %q", text)
		}
	}
}

func TestAPlansMapBeginsInTheUpperHalfOfALaptopInChromium(t *testing.T) {
	app, _ := plannedVans(t)
	dayToCome(t, app)
	broken := app.RoutedPlan(1, "C1 C2 C3 C4 C5 C6")
	b := browsertest.Open(t, app.URL)
	look := func(name string, id int64) {
		t.Helper()
		b.Visit(urls.Plan(id))
		for _, screen := range [][2]int{{1366, 768}, {1440, 900}} {
			b.Resize(screen[0], screen[1])
			if top := browsertest.Eval[float64](b, `document.querySelector(".plan-map").getBoundingClientRect().top`); top >= float64(screen[1])/2 {
				t.Errorf("%s: on %v the map begins at %.0f px", name, screen, top)
			}
		}
		b.Screenshot(name)
	}

	look("plan-broken", broken)
	app.Publish(1)
	look("plan-published", 1)
	dbtest.Exec(t, app.DB, `delete from orders where id = 1; update orders set note = 'Ring twice' where id = 2`)
	look("plan-out-of-date", 1)
	b.Press("note")
	b.Press("More")
	checkScreen(b, "plan-menu")

	again := app.Publish(app.RoutedPlan(1, "C2 C3", "C4 C5 C6"))
	succeeded(app.Tracking.Mark(t.Context(), fleet.Mark{PlanID: again, StopID: "C2", Outcome: fleet.VisitFailed, Reason: fleet.Refused}))(t)
	look("plan-on-the-road", again)
	b.WaitFor("#route-changes ~ #failures")
}
