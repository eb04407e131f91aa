package web_test

import (
	"fmt"
	"net/http"
	"testing"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/records"
	"github.com/fleetplan/fleetplan/views/urls"
)

func copyWithRoutes(app *apptest.App, date string) *apptest.Page {
	return app.Get(urls.Day(1)).Follow("Copy to another date").Submit("Open the day", "date", date, "routes", "on")
}

func wantRoutes(t *testing.T, plan fleet.Plan, want string) {
	t.Helper()
	if got := fmt.Sprint(plan.Result.Assignments()); got != want {
		t.Errorf("the routes are %s, want %s", got, want)
	}
}

func TestADayIsCopiedWithItsRoutesAndReloads(t *testing.T) {
	t.Parallel()
	app := plannedTrips(t)
	app.Publish(1)
	app.RoutedPlan(1, "C1 C2 C3", "C4 C5 C6") // a later trial

	day := copyWithRoutes(app, "2031-03-04").Expect(http.StatusOK, "The orders and routes are copied.", "Routes of Mon 2 Mar 2026", "not published yet")
	old, copied := savedPlan(t, app, 1), savedPlan(t, app, 3)
	wantRoutes(t, copied, "[{Van 1 [C1 C2 C3 C4] [2]} {Van 2 [C5 C6] []}]")
	if first := copied.Result.Routes[0].Visits[0].Begin; copied.Result.KPIs != old.Result.KPIs || fleet.DateOf(first) != copied.Input.Date {
		t.Errorf("the copy has %+v and begins at %s; the original has %+v", copied.Result.KPIs, first, old.Result.KPIs)
	}
	day.Follow("Review the plan").Submit("Publish").Expect(http.StatusOK)
	if !savedPlan(t, app, 1).Published || !savedPlan(t, app, 3).Published {
		t.Error("not both days have their published plan")
	}

	app.Post("/customers/2/archive")
	app.Get(urls.Vehicle(1)).SubmitTo(urls.Vehicle(1), "name", "Blue")
	app.Post(urls.Days(1), "date", "2031-03-05").Submit("Save vehicles", "unavailable", "2")
	copyWithRoutes(app, "2031-03-05").Expect(http.StatusOK, "except for 1 order of archived customers", "leaves out 2 stops")
	wantRoutes(t, savedPlan(t, app, 4), "[{Blue [C1 C3 C4] [1]}]")
}

func TestRoutesThatCannotBeCopiedLeaveNoDayBehind(t *testing.T) {
	t.Parallel()
	app := spiralDay(t, 3, onlyPages)
	copyWithRoutes(app, "2031-03-04").Expect(http.StatusUnprocessableEntity, "That day has no plan with routes.")
	app.RoutedPlan(1, "C1 C2", "C3")
	dbtest.Exec(t, app.DB, `update customers set lat = null, lon = null where id = 3`)
	refused := copyWithRoutes(app, "2031-03-04").Expect(http.StatusUnprocessableEntity, "The routes cannot be copied.", "C3")
	if days := dbtest.Value[int](t, app.DB, `select count(*) from days`); days != 1 {
		t.Errorf("there are %d days", days)
	}
	refused.Submit("Open the day", "routes", "").Expect(http.StatusOK, "The orders are copied.")
}

func TestAPlansVehiclesBecomeTheUsualOnesAndAreForgotten(t *testing.T) {
	t.Parallel()
	app := plannedTrips(t)
	dbtest.Exec(t, app.DB, `update days set date = '2031-03-03'; update plans set date = '2031-03-03'`)
	app.Publish(1)
	app.Post(urls.Days(1), "date", "2031-03-04", "from", "1")
	dbtest.Exec(t, app.DB, `update orders set usual_vehicle = 'Van 2' where day_id = 2`)
	usual := func() (names string) {
		for _, stop := range got(records.DayInput(t.Context(), app.DB, 2))(t).Stops {
			names += stop.Rules.Usual + ","
		}
		return names
	}

	app.Get(urls.Plan(1)).Submit("Make these the usual vehicles").Expect(http.StatusOK, "the usual vehicles of 6 customers")
	if names := usual(); names != "Van 1,Van 1,Van 1,Van 1,Van 2,Van 2," {
		t.Errorf("the next day's stops usually have %s", names)
	}
	if badge := app.Get(urls.Day(1)).Text(".page-header .badge"); badge != "Published" {
		t.Errorf("the plan's own day is now %q", badge)
	}
	endedPlanPage(t, app, app.Get(urls.NewPlan(2)).Submit("Plan routes", "dmax", ""))
	if stop := savedPlan(t, app, 2).Input.Stops[5]; stop.Rules.Usual != "Van 2" {
		t.Errorf("the next plan was made with %+v", stop)
	}

	app.Get(urls.Customers(1)).Follow("Usual vehicles").Expect(http.StatusOK, "4 customers").Submit("Forget the usual vehicles").Expect(http.StatusOK, "are forgotten")
	if names := usual(); names != ",,,,,," {
		t.Errorf("after forgetting, the next day's stops usually have %s", names)
	}
}
