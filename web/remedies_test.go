package web_test

import (
	"errors"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/views/urls"
)

// planOfTown plans day 1 of townToSweep with a number of vehicles, and waits for the result.
func planOfTown(t *testing.T, app *apptest.App, vehicles int, settings fleet.Settings) fleet.Plan {
	settings.Iterations = 20_000 // not seconds: on a busy machine a short search may find nothing
	id := must(app.Plans.Start(t.Context(), fleet.PlanRequest{DayID: 1, Fleet: &fleet.FleetChoice{Count: vehicles}, Settings: settings}))
	apptest.Eventually(t, "the plan", func() bool { return !must(app.Plans.Summary(t.Context(), id)).State.Active() })
	return must(app.Plans.Get(t.Context(), id))
}

func remediesOf(t *testing.T, app *apptest.App, planID int64) []fleet.Remedy {
	apptest.Eventually(t, "the remedies", func() bool { return !must(app.Remedies.Of(t.Context(), planID)).State.Active() })
	return must(app.Remedies.Of(t.Context(), planID)).List
}

// justInReach is the least Dmax that reaches every stop of day 1, which is too little for one vehicle to serve them all.
func justInReach(t *testing.T, app *apptest.App) fleet.Metres {
	return must(app.Plans.Outlook(t.Context(), fleet.PlanRequest{DayID: 1})).LeastDmax
}

func TestEachRemedyOfAnInvalidPlanIsOneClickFromOneWithinTheLimits(t *testing.T) {
	t.Parallel()
	app := townToSweep(t, 8)
	failed := planOfTown(t, app, 1, fleet.Settings{Dmax: justInReach(t, app)})
	remedies := remediesOf(t, app, failed.ID)
	if len(remedies) != 3 {
		t.Fatalf("remedies %+v, want a larger Dmax, more vehicles and fewer stops", remedies)
	}
	page := app.Get(urls.Plan(failed.ID)).Expect(http.StatusOK, "Raise Dmax to", "Add ", "Leave out")

	for _, remedy := range remedies {
		made := page.Submit("Make this plan: "+remedy.Message).Expect(http.StatusOK, "with a remedy: "+remedy.Message[:len("Leave out")])
		if again := page.Submit("Make this plan: " + remedy.Message); again.Path != made.Path {
			t.Errorf("%s made both %s and %s", remedy.Message, made.Path, again.Path)
		}
	}
	for _, remedy := range remediesOf(t, app, failed.ID) {
		plan := must(app.Plans.Summary(t.Context(), remedy.PlanID))
		k := plan.KPIs
		if k.Violations != 0 || plan.ParentID != failed.ID || k.Distance != remedy.Distance || k.StopsUnserved != len(remedy.LeftOut) || plan.Stops != 8 {
			t.Errorf("%+v gave %+v", remedy, plan)
		}
	}
	app.Post(urls.Remedies(failed.ID) + "/wishful_thinking").Expect(http.StatusNotFound)
}

func TestRemediesForAValueOfASweepAreLookedForOnRequest(t *testing.T) {
	t.Parallel()
	app := townToSweep(t, 6)
	sweepOf(t, app, 50, 1, 500)
	values := sweepOneAt(t, app, fleet.Done).Values

	app.Get(urls.Plan(values[0].PlanID)).Submit("Look for remedies")
	if remedies := remediesOf(t, app, values[0].PlanID); len(remedies) == 0 || remedies[0].Amount != int64(justInReach(t, app)+99)/100*100 {
		t.Errorf("remedies %+v, want first the least round Dmax that reaches every stop", remedies)
	}
	app.Post(urls.Remedies(values[len(values)-1].PlanID)).Expect(http.StatusConflict, "needs no remedy")
}

func TestAPlanThatLeavesStopsOutByARemedyIsNotOutOfDateUntilItsDayChanges(t *testing.T) {
	t.Parallel()
	app := townToSweep(t, 8)
	failed := planOfTown(t, app, 1, fleet.Settings{Dmax: justInReach(t, app)})
	remediesOf(t, app, failed.ID)
	id := must(app.Remedies.Apply(t.Context(), failed.ID, fleet.LeaveOut))
	edited := app.Post(urls.EditPlan(id)).Submit("Lock the route of Van 1").Submit("Save")

	for _, page := range []*apptest.Page{app.Get(urls.Plan(id)), edited} {
		if page.Expect(http.StatusOK, "left out"); strings.Contains(page.Text("main"), "None left out") || page.Text("#out-of-date") != "" {
			t.Errorf("%s says %q", page.Path, page.Text("#out-of-date"))
		}
	}
	standing := must(app.Standings.Of(t.Context(), failed.Input.Depot, failed.Input.Date))
	if k := standing.Plan.KPIs; k.StopsUnserved == 0 || k.StopsServed+k.StopsUnserved != 8 {
		t.Errorf("the day is at stage %d, with %d stops planned and %d left out", standing.Stage, k.StopsServed, k.StopsUnserved)
	}
	err := app.Handover.Publish(t.Context(), fleet.PublishRequest{PlanID: id})
	if asked, _ := errors.AsType[fleet.Unconfirmed](err); !slices.Equal(asked, fleet.Unconfirmed{fleet.HasUnserved}) {
		t.Errorf("publishing answers %v, want a question about the stops left out alone", err)
	}

	addLateOrder(t, app, "L1", nearSpiral)
	app.Get(urls.Plan(id)).Expect(http.StatusOK, "out of date", "1 order added: Late L1", "left out so that the other stops fit")
}

func TestStopsThatARemedyLeftOutAreServedAgainWhereTheyFit(t *testing.T) {
	t.Parallel()
	app := townToSweep(t, 8)
	failed := planOfTown(t, app, 1, fleet.Settings{Dmax: justInReach(t, app)})
	remediesOf(t, app, failed.ID)
	id := must(app.Remedies.Apply(t.Context(), failed.ID, fleet.LeaveOut))
	app.Get(urls.History(1)).Expect(http.StatusOK, "Remedy", "left out")
	if app.Get(urls.NewPlan(1)).Find("[name=drop_stops][checked]").Length() != 0 {
		t.Error("a new plan leaves stops out because a remedy once did")
	}

	again := must(app.Plans.Start(t.Context(), fleet.PlanRequest{ParentID: id, Settings: fleet.Settings{Iterations: 100}}))

	apptest.Eventually(t, "the plan", func() bool { return !must(app.Plans.Summary(t.Context(), again)).State.Active() })
	if served := must(app.Plans.Summary(t.Context(), again)).KPIs.StopsServed; served != 8 {
		t.Errorf("without a Dmax, %d of 8 stops are served", served)
	}
}

func TestAPlanWithShiftsLengthenedByARemedyIsNotOutOfDateUntilItsVehiclesChange(t *testing.T) {
	t.Parallel()
	app := spiralDay(t, 6)
	if err := app.Records.AddVehicles(t.Context(), 1, 1, fleet.VehicleType{Name: "Van", Limits: fleet.Limits{Shift: 3600}}); err != nil {
		t.Fatal(err)
	}
	dbtest.Exec(t, app.DB, `update orders set service_s = 600; update days set date = current_date + 2`)
	planDayOne(t, app)
	remediesOf(t, app, 1)
	id := must(app.Remedies.Apply(t.Context(), 1, fleet.LongerShift))

	if page := app.Get(urls.Plan(id)).Expect(http.StatusOK, "Lengthen the shifts"); page.Text("#out-of-date") != "" {
		t.Errorf("the plan says %q", page.Text("#out-of-date"))
	}
	if err := app.Handover.Publish(t.Context(), fleet.PublishRequest{PlanID: id}); err != nil {
		t.Errorf("publishing answers %v, want no question", err)
	}

	kind := must(app.Records.VehicleType(t.Context(), 1))
	kind.Shift = 1800
	if err := app.Records.UpdateVehicleType(t.Context(), kind); err != nil {
		t.Fatal(err)
	}
	app.Get(urls.Plan(id)).Expect(http.StatusOK, "out of date")
}
