package web_test

import (
	"fmt"
	"net/http"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/demo"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/views/urls"
)

// planOnEstimates starts a plan of a day that needs no matrix.
func planOnEstimates(t testing.TB, app *apptest.App, dayID int64, dmax fleet.Metres) int64 {
	t.Helper()
	return got(app.Plans.Start(t.Context(), fleet.PlanRequest{
		DayID: dayID, Distances: &fleet.DistanceChoice{Detour: 1.3},
		Settings: fleet.Settings{Dmax: dmax, Objective: fleet.ObjectiveDistance, Iterations: 1000, Seed: 1},
	}))(t)
}

func awaitPlan(t testing.TB, app *apptest.App, id int64) {
	t.Helper()
	apptest.Eventually(t, "the plan ends", func() bool { return !got(app.Plans.Summary(t.Context(), id))(t).State.Active() })
}

func TestTodayFollowsADayFromNoOrdersToAPublishedPlan(t *testing.T) {
	t.Parallel()
	release := make(chan struct{})
	app := townRecords(t, 4, heldSearches(release))
	noon := time.Now().UTC().Truncate(24 * time.Hour).Add(60 * time.Hour) // of a day to come, for records do not change a past one
	wantStage := func(want fleet.Stage, planID int64) {
		t.Helper()
		if today := got(app.Standings.Today(t.Context(), noon))(t)[0]; today.Stage != want || today.Plan.ID != planID {
			t.Fatalf("the stage is %d with plan %d, want %d with plan %d", today.Stage, today.Plan.ID, want, planID)
		}
	}

	wantStage(fleet.StageNoOrders, 0)
	orderedDay(app, noon.Format(time.DateOnly))
	wantStage(fleet.StageUnplanned, 0)
	first := planOnEstimates(t, app, 1, 0)
	wantStage(fleet.StagePlanning, first)
	close(release)
	awaitPlan(t, app, first)
	wantStage(fleet.StagePlanned, first)
	dbtest.Exec(t, app.DB, `update plans set published = true, published_at = now()`)
	wantStage(fleet.StagePublished, first)

	// Each kind of record can put the plan out of date, and changing it back mends that.
	for _, c := range []struct{ path, button, field string }{
		{"/days/1/orders/1", "Save order", "load"}, {"/customers/1/edit", "Save customer", "address"}, {"/vehicle-types/1", "Save type", "capacity"},
	} {
		before := app.Get(c.path).Find("[name="+c.field+"]").AttrOr("value", "")
		app.Get(c.path).Submit(c.button, c.field, "55")
		wantStage(fleet.StageOutOfDate, first)
		app.Get(c.path).Submit(c.button, c.field, before)
		wantStage(fleet.StagePublished, first)
	}

	app.Get("/days/1").Submit("Save vehicles", "unavailable", "1").Expect(http.StatusOK, "Out of date", "Plan again")
	second := planOnEstimates(t, app, 1, 0)
	awaitPlan(t, app, second)
	wantStage(fleet.StagePlanned, second)
	if vehicles := got(app.Plans.Get(t.Context(), second))(t).Input.Vehicles; len(vehicles) != 1 || vehicles[0].Name != "Van 2" {
		t.Errorf("the new plan has the vehicles %+v, want only the available one", vehicles)
	}
}

func TestTodayIsEachDepotsOwnDate(t *testing.T) {
	t.Parallel()
	app := apptest.Start(t)
	for _, zone := range []string{"America/Los_Angeles", "Pacific/Auckland"} {
		got(app.Records.CreateDepot(t.Context(), fleet.Depot{Place: fleet.Place{Ref: "0", Name: zone}, TimeZone: zone}))(t)
	}
	today := got(app.Standings.Today(t.Context(), time.Date(2026, 3, 3, 12, 0, 0, 0, time.UTC)))(t)
	if west, east := today[0].Day.Date.String(), today[1].Day.Date.String(); west != "2026-03-03" || east != "2026-03-04" {
		t.Errorf("today is %s in the west and %s in the east", west, east)
	}
}

func TestTheDemoLoadsOnceHoweverOftenItIsAskedFor(t *testing.T) {
	t.Parallel()
	app := apptest.Start(t)
	welcome := app.Get("/").Expect(http.StatusOK, "Import your stops", "Load the demo")
	var group sync.WaitGroup
	for range 2 {
		group.Go(func() {
			if _, err := app.Demo.Load(t.Context()); err != nil {
				t.Error(err)
			}
		})
	}
	group.Wait()
	welcome.Submit("Load the demo").Expect(http.StatusOK, "This is Riverton")

	depots := got(app.Records.Depots(t.Context()))(t)
	plans, _, err := app.Plans.List(t.Context(), fleet.PlanFilter{})
	if err != nil || len(depots) != 1 || len(plans) != 1 {
		t.Fatalf("%d depots and %d plans (%v), want one of each", len(depots), len(plans), err)
	}
	if plan := plans[0]; !plan.Status.Valid() || plan.KPIs.StopsServed != demo.Stops || plan.Estimated || plan.MatrixID == 0 {
		t.Errorf("the demo's plan is %+v, want a valid one on the demo's roads", plan)
	}
	app.Get(urls.Addresses(depots[0].ID, 0)).Expect(http.StatusOK, "3 to settle", "23 Chestnut Street")
}

func TestTheDemoLeavesAStreetMapThatIsThereAlready(t *testing.T) {
	t.Parallel()
	app := withRiverton(t)
	before := got(app.Maps.InUse(t.Context()))(t).ID
	planID := got(app.Demo.Load(t.Context()))(t)
	if plan := got(app.Plans.Summary(t.Context(), planID))(t); got(app.Maps.InUse(t.Context()))(t).ID != before || !plan.Status.Valid() || plan.Estimated {
		t.Errorf("the map was replaced, or the plan is %+v", plan)
	}
}

func TestErasingACustomerLeavesTheirDetailsInNoTableAndEveryFigureAsItWas(t *testing.T) {
	t.Parallel()
	app := townRecords(t, 4)
	secrets := []string{"Private Name", "Private Address", "Private usual note", "Private order note", "47.97531"}
	app.Get("/customers/1/edit").Submit("Save customer", "name", secrets[0], "address", secrets[1], "note", secrets[2], "lat", secrets[4])
	orderedDay(app, "2026-03-03").Follow("Add orders").Submit("Add ticked customers", "customer", "1").Follow("Edit").Submit("Save order", "note", secrets[3])
	planID := planOnEstimates(t, app, 1, 15_000) // the customer is out of reach, so messages name them
	awaitPlan(t, app, planID)
	app.Post(fmt.Sprintf("/plans/%d/remedies", planID))
	apptest.Eventually(t, "no job is left", func() bool {
		return dbtest.Value[int](t, app.DB, `select count(*) from river_job where finalized_at is null`) == 0
	})
	before := got(app.Plans.Summary(t.Context(), planID))(t)

	confirm := app.Get("/customers/1").Expect(http.StatusOK, savedPlan(t, app, 1).Name, "Van").Follow("Erase details")
	confirm.Submit("Erase for good", "confirm", "yes").Expect(http.StatusUnprocessableEntity, "nothing was erased", secrets[0])
	confirm.Submit("Erase for good", "confirm", "C001").Expect(http.StatusOK, "are erased", "Archived")

	everything := dbtest.Value[string](t, app.DB, `select schema_to_xml('public', true, false, '')::text`)
	if !strings.Contains(everything, "Old Mill Pharmacy") {
		t.Error("another customer's name is gone too")
	}
	for _, secret := range secrets {
		if at := strings.Index(everything, secret); at >= 0 {
			t.Errorf("the database still holds %q: %s", secret, everything[max(0, at-300):at+len(secret)])
		}
	}
	if after := got(app.Plans.Summary(t.Context(), planID))(t); after.KPIs != before.KPIs {
		t.Errorf("the plan's figures went from %+v to %+v", before.KPIs, after.KPIs)
	}
}

// BenchmarkHomePage has ten depots, each with a plan of a hundred stops for today.
func BenchmarkHomePage(b *testing.B) {
	app := apptest.Start(b)
	town := demo.City(100, demo.Seed)
	for range 10 {
		depotID := addTown(b, app, town)
		app.Post(fmt.Sprintf("/depots/%d/days", depotID), "date", town.Depot.DateAt(time.Now()).String()).Follow("Pick customers").Submit("without an order")
		awaitPlan(b, app, planOnEstimates(b, app, depotID, 0))
	}
	for b.Loop() {
		if page := app.Get("/"); page.Status != http.StatusOK {
			b.Fatal(page.Status)
		}
	}
}

// BenchmarkLargeDayPage searches a day of 5,000 orders.
func BenchmarkLargeDayPage(b *testing.B) {
	town := demo.City(100, demo.Seed)
	for i := len(town.Customers); i < 5000; i++ {
		customer := town.Customers[i%100]
		customer.Ref = fmt.Sprint("X", i)
		town.Customers = append(town.Customers, customer)
	}
	app := apptest.Start(b)
	addTown(b, app, town)
	orderedDay(app, "2026-03-03")
	for b.Loop() {
		if page := app.Get("/days/1?q=cafe"); page.Status != http.StatusOK {
			b.Fatal(page.Status)
		}
	}
}
