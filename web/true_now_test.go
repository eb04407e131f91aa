package web_test

import (
	"fmt"
	"net/http"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/views/urls"
)

// onComingDay moves day 1 to tomorrow, so that it is not over in any time zone.
func onComingDay(t *testing.T, app *apptest.App) *apptest.App {
	dbtest.Exec(t, app.DB, `update days set date = current_date + 1 where id = 1; update plans set date = current_date + 1 where day_id = 1`)
	return app
}

func TestSheetsAndLinksMarkWhatHasChangedOnTheirOwnRoute(t *testing.T) {
	t.Parallel()
	app := onComingDay(t, spiralDay(t, 4, onlyPages))
	id := publishedPlan(t, app, 1, "C1 C2 C3", "C4")
	links := got(app.Handover.AddDriverLinks(t.Context(), id, 0))(t)
	dbtest.Exec(t, app.DB, `delete from orders where id = 1; update orders set load = 4e6 where id = 2`)

	page := app.Get(urls.Sheet(id, 0)).Expect(http.StatusOK, "Out of date", "1 order cancelled, 1 order changed", "load 10 → 4")
	if row := page.Text(".sheet-cancelled"); !strings.Contains(row, "Shop 1") || !strings.Contains(row, "Cancelled") || strings.Contains(row, "Navigate") {
		t.Errorf("the sheet has the cancelled row %q", row)
	}
	page = app.Get(urls.DrivePath(links[0].Token)).Expect(http.StatusOK, "Changed since planning", "Deliver 10 → 4")
	if row := page.Text(".drive-cancelled"); !strings.Contains(row, "Shop 1") || strings.Contains(row, "Navigate") || !strings.Contains(page.Text(".drive-next"), "Shop 2") {
		t.Errorf("the driver's page has the cancelled row %q, and the next stop %q", row, page.Text(".drive-next"))
	}
	if text := app.Get(urls.DrivePath(links[1].Token)).Text("body"); strings.Contains(text, "Changed") || strings.Contains(text, "Shop 1") {
		t.Errorf("the other driver reads %q", text)
	}
	app.Get(urls.DriverLinks(id)).Expect(http.StatusOK, "1 order removed: Shop 1")
}

func addVans(t *testing.T, app *apptest.App, count int) {
	t.Helper()
	kind := fleet.VehicleType{Name: "Van", Limits: fleet.Limits{Capacity: 30e6}}
	if types := got(app.Records.AllVehicleTypes(t.Context(), 1))(t); len(types) > 0 {
		kind = types[0]
	}
	if err := app.Records.AddVehicles(t.Context(), 1, count, kind); err != nil {
		t.Fatal(err)
	}
}

func chosenFleet(form *apptest.Page) string {
	return form.Find("[name=fleet][checked]").AttrOr("value", "")
}

func TestVehiclesAddedAfterAPlanAreThoseThatTheNextOneUses(t *testing.T) {
	t.Parallel()
	app := spiralDay(t, 8)
	planDayOne(t, app, "dmax", "")
	addVans(t, app, 2)
	planDayOne(t, app).Expect(http.StatusOK, "2 × Van", "It is impossible")

	addVans(t, app, 1)
	form := app.Get(urls.PlanSettings(2))
	if labels := form.Text("label:has([name=fleet])"); !regexp.MustCompile(`depot's vehicles ?3 × Van.*earlier plan ?2 × Van`).MatchString(labels) {
		t.Errorf("the fleets on offer are %q", labels)
	}
	endedPlanPage(t, app, form.Submit("Plan routes")).Expect(http.StatusOK, "All 8 stops are served by 3 vehicles")
	endedPlanPage(t, app, form.Submit("Plan routes", "fleet", "before")).Expect(http.StatusOK, "It is impossible")
	if again := app.Get(urls.PlanSettings(3)); again.Find("[value=before]").Length() > 0 || chosenFleet(again) != "own" {
		t.Error("a plan with the depot's present vehicles offers them twice, or not at all")
	}
}

func TestARemedysExtraVehicleStaysForLateChangesAndPlanningAgain(t *testing.T) {
	t.Parallel()
	app := spiralDay(t, 8)
	addVans(t, app, 2)
	planDayOne(t, app, "dmax", "")
	remediesOf(t, app, 1)
	id := must(app.Remedies.Apply(t.Context(), 1, fleet.AddVehicles))
	if chosen := chosenFleet(app.Get(urls.PlanSettings(id))); chosen != "before" {
		t.Errorf("planning again chooses the fleet %q", chosen)
	}
	addLateOrder(t, app, "L1", nearSpiral)
	wantKPI(t, propose(t, app, id).Expect(http.StatusOK, "All 9 stops"), "Other stops moved", "0")
}

// migrateAgain forgets what plans keep of remedies and days of breakdowns, and has the migration work it out as for older data.
func migrateAgain(t *testing.T, app *apptest.App) {
	up, down, _ := strings.Cut(string(got(os.ReadFile("../migrations/00020_own_rows.sql"))(t)), "-- +goose Down")
	dbtest.Exec(t, app.DB, down+up)
}

func TestWhatARemedyChangedIsNoChangeOfTheDayAfterItsParentIsPruned(t *testing.T) {
	t.Parallel()
	for kind, limit := range map[fleet.RemedyKind]string{
		fleet.LongerShift:  `update vehicle_types set shift_s = 3600`,
		fleet.LaterReturn:  `update depots set closes_at = 9 * 3600`,
		fleet.EarlierStart: `update orders set window_to = 8 * 3600 + 1800`,
		fleet.LeaveOut:     `update vehicle_types set capacity = 20e6; update orders set load = 25e6 where id = 3`,
	} {
		t.Run(string(kind), func(t *testing.T) {
			t.Parallel()
			app := spiralDay(t, 3)
			addVans(t, app, 1)
			dbtest.Exec(t, app.DB, `update depots set speed_kmh = 40; update orders set service_s = 1200; `+limit)
			planDayOne(t, app, "dmax", "")
			remediesOf(t, app, 1)
			id := must(app.Remedies.Apply(t.Context(), 1, kind))
			app.Post(urls.EditPlan(id)).Submit("Lock the route of Van 1").Submit("Save")
			saved := savedPlan(t, app, id+1).Input
			if kind == fleet.LeaveOut { // as an earlier release stored it
				saved.Omitted = []string{savedPlan(t, app, id).Result.Unserved[0].Stop.ID}
				dbtest.Exec(t, app.DB, `delete from plan_stops where plan_id >= $1 and stop_id = any ($2)`, id, saved.Omitted)
			}
			migrateAgain(t, app)
			if in := savedPlan(t, app, id+1).Input; in.Early != saved.Early || in.Late != saved.Late || !slices.Equal(in.Vehicles, saved.Vehicles) || !slices.Equal(in.Omitted, saved.Omitted) {
				t.Errorf("from older rows the migration makes %+v, want %+v", in, saved)
			}

			app.Post(urls.Prune(1), "before", "2026-03-03").Expect(http.StatusOK, "Deleted 2 unpublished plans")
			if says := app.Get(urls.Plan(id + 1)).Text("#out-of-date"); says != "" {
				t.Errorf("the plan says %q", says)
			}
			if kind != fleet.LeaveOut {
				dbtest.Exec(t, app.DB, `update orders set note = 'Ring twice' where id = 1`)
				propose(t, app, id+1).Expect(http.StatusOK, "All 3 stops are served")
			}
		})
	}
}

func TestACountedVansBreakdownIsAFactOfItsDayAtOnce(t *testing.T) {
	t.Parallel()
	app := onComingDay(t, spiralDay(t, 8))
	planDayOne(t, app, "vehicles", "3", "capacity", "50", "dmax", "")
	proposal := planDayOne(t, app).Submit("Publish").Submit("Van 1")

	if found := app.Get(urls.Plan(2)).Expect(http.StatusOK, "1 vehicle no longer available: Van 1").Follow("Changing as little as possible"); found.Path != proposal.Path {
		t.Errorf("the published plan leads to %s, want %s", found.Path, proposal.Path)
	}
	app.Get(urls.Changes(2)).Expect(http.StatusOK, "Vehicle not available", "Waiting for a decision")
	app.Get(urls.Sheet(2, 0)).Expect(http.StatusOK, "Van 1 is no longer available")
	app.Get(urls.Plan(1)).Submit("Publish").Expect(http.StatusOK, "Publish “", "out of date")

	form := app.Get(urls.PlanSettings(1))
	wantField(t, form, "vehicles", "2")
	if again := endedPlanPage(t, app, form.Submit("Plan routes")); again.Text("#out-of-date") != "" || strings.Contains(again.Text(".route-card"), "Van 1") {
		t.Errorf("planning again uses the broken van: %s", again.Text("#out-of-date"))
	}

	migrateAgain(t, app)
	if before, after := savedPlan(t, app, 1).Input.BrokenDown, savedPlan(t, app, 3).Input.BrokenDown; before != nil || !slices.Equal(after, []string{"Van 1"}) {
		t.Errorf("from older rows the migration gives the plans the breakdowns %v and %v", before, after)
	}
	app.Get(urls.Day(1)).Expect(http.StatusOK, "Van 1 has broken down").Submit("It can drive again").Expect(http.StatusOK, "Van 1 can drive again")
	app.Get(urls.Changes(2)).Expect(http.StatusOK, "This plan is up to date")
}

func TestAnArchivedCustomerWithAnOpenOrderIsNamed(t *testing.T) {
	t.Parallel()
	app := onComingDay(t, spiralDay(t, 3))
	app.Post("/customers/2/archive")
	app.Get(urls.NewPlan(1)).Expect(http.StatusOK, "Archived, but with an order on this day: Shop 2.")
	planDayOne(t, app).Expect(http.StatusOK, "Archived, but with an order on this day: Shop 2.")

	dbtest.Exec(t, app.DB, `update days set date = '2026-03-02'; update plans set date = '2026-03-02'`)
	if says := app.Get(urls.Plan(1)).Text("#archived"); says != "" {
		t.Errorf("the plan of a past day says %q", says)
	}
}

func TestErasureLeavesNoDriverWithABareID(t *testing.T) {
	t.Parallel()
	app := onComingDay(t, spiralDay(t, 3, onlyPages))
	id := routedPlan(t, app, 1, "C1 C2")
	app.Get(urls.Publish(id)).Submit("Publish anyway")
	erase := func(customer int64) *apptest.Page {
		return app.Get(urls.Customer(customer)+"/erase").Submit("Erase for good", "confirm", fmt.Sprint("C", customer))
	}

	erase(1).Expect(http.StatusUnprocessableEntity, "A driver still needs these details for the published plan of")
	erase(3).Expect(http.StatusOK, "are erased")
	app.Get(urls.Sheets(id)).Expect(http.StatusOK, "Shop 1")
	if orders := got(app.Records.Day(t.Context(), 1))(t).Orders; len(orders) != 2 || orders[0].Customer.Name != "Shop 1" {
		t.Errorf("the day has the orders %+v, want all but the erased customer's", orders)
	}

	dbtest.Exec(t, app.DB, `update days set date = '2026-03-02'; update plans set date = '2026-03-02'`)
	erase(1).Expect(http.StatusOK, "are erased")
	if orders := got(app.Records.Day(t.Context(), 1))(t).Orders; len(orders) != 2 {
		t.Errorf("a past day has %d orders left, want 2", len(orders))
	}
}

func TestADepotWithoutHoursSendsNoVanOutAtMidnight(t *testing.T) {
	t.Parallel()
	app := spiralDay(t, 3)
	dbtest.Exec(t, app.DB, `update depots set opens_at = 0, speed_kmh = 40`)
	planDayOne(t, app, "dmax", "").Expect(http.StatusOK, "Near 08:00, as the depot had no opening hours")
	app.Get(urls.Sheets(1)).Expect(http.StatusOK, "08:00")
}

func TestChangesAreOfferedForTheDriversPlanAndNotForALaterTrial(t *testing.T) {
	t.Parallel()
	app := onComingDay(t, spiralDay(t, 4, onlyPages))
	published := publishedPlan(t, app, 1, "C1 C2 C3", "C4")
	routedPlan(t, app, 1, "C1 C2", "C3 C4")
	dbtest.Exec(t, app.DB, `delete from orders where id = 4`)

	if page := app.Get(urls.Day(1)).Expect(http.StatusOK, "differs from the day").Follow("Plan again"); page.Path != urls.Changes(published) {
		t.Errorf("the day leads to %s", page.Path)
	}
	routedPlan(t, app, 1, "C1 C2 C3")
	if text := app.Get(urls.Day(1)).Text("main"); strings.Contains(text, "differs") {
		t.Errorf("with a newer plan that is up to date, the day says %q", text)
	}
}

func TestNoDriverIsNavigatedToWhereACustomerUsedToBe(t *testing.T) {
	t.Parallel()
	app := onComingDay(t, spiralDay(t, 3, onlyPages))
	id := publishedPlan(t, app, 1, "C1 C2 C3")
	dbtest.Exec(t, app.DB, `update customers set lat = lat + 1 where id = 1; update customers set address = 'New Road 9' where id = 2;
		update orders set load = 4e6 where id = 3`)

	buttons := app.Get(urls.Sheet(id, 0)).Find(`[aria-label^="Navigate to Shop"]`)
	if first := buttons.AttrOr("aria-label", ""); buttons.Length() != 1 || first != "Navigate to Shop 3" {
		t.Errorf("%d stops have a button, the first %q, want only Shop 3", buttons.Length(), first)
	}
}
