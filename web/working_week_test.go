package web_test

import (
	"net/http"
	"slices"
	"testing"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/views/urls"
)

func TestABreakdownOnAPublishedPlanMarksTheDepotsVanUnavailable(t *testing.T) {
	app, plan := plannedVans(t)
	dayToCome(t, app)
	broken := plan.Result.Routes[0]
	published := app.Get(urls.Plan(1)).Submit("Publish").Expect(http.StatusOK, "Breakdown")

	proposal := endedPlanPage(t, app, published.Submit(broken.Vehicle.Name))
	proposal.Expect(http.StatusOK, "Marked unavailable on this day: "+broken.Vehicle.Name, "All 8 stops")
	wantKPI(t, proposal, "Stops placed", words.Count(len(broken.Visits)))
	if off := got(app.Records.Day(t.Context(), 1))(t).Unavailable; !slices.Equal(off, []int64{broken.Vehicle.ID}) {
		t.Errorf("vehicles %v are unavailable, want only %d", off, broken.Vehicle.ID)
	}
	app.Post(urls.Changes(1), "without", "Bicycle").Expect(http.StatusUnprocessableEntity, "has no vehicle")
}

func TestACountedVanThatBreaksDownStaysOffForTheDayAndIsBackOnTheNext(t *testing.T) {
	t.Parallel()
	app := spiralDay(t, 8)
	dayToCome(t, app)
	published := planDayOne(t, app, "vehicles", "3", "capacity", "50", "dmax", "").Submit("Publish")
	broken := savedPlan(t, app, 1).Result.Routes[0].Vehicle.Name
	endedPlanPage(t, app, published.Submit(broken)).Expect(http.StatusOK, "Marked unavailable on this day: "+broken, "All 8 stops").Submit("Accept")

	addLateOrder(t, app, "L1", nearSpiral)
	propose(t, app, 2).Submit("Accept").Submit("Publish").Expect(http.StatusOK, "Published on")
	vehicles := savedPlan(t, app, 3).Input.Vehicles
	if len(vehicles) != 2 || slices.ContainsFunc(vehicles, func(v fleet.Vehicle) bool { return v.Name == broken }) {
		t.Errorf("after %s broke down, a later change plans with %v", broken, vehicles)
	}
	wantField(t, app.Post("/depots/1/days", "date", "2031-03-04", "from", "1").Follow("Plan the day"), "vehicles", "3")
}

func TestABreakdownInventsNoVehicleWhereAPlanTookAsManyAsItNeeded(t *testing.T) {
	t.Parallel()
	app := spiralDay(t, 8)
	dayToCome(t, app)
	published := planDayOne(t, app, "capacity", "50", "dmax", "").Expect(http.StatusOK, "served by 2 vehicles").Submit("Publish")
	broken := savedPlan(t, app, 1).Result.Routes[0].Vehicle.Name
	endedPlanPage(t, app, published.Submit(broken)).Expect(http.StatusOK, "What does not fit")
}

func TestTheNextDayStartsFromThePublishedPlanAndNotFromALaterTrial(t *testing.T) {
	t.Parallel()
	app := spiralDay(t, 8)
	planDayOne(t, app, "dmax", "90").Submit("Publish")
	planDayOne(t, app, "dmax", "70")
	wantField(t, app.Get(urls.NewPlan(1)), "dmax", "70")
	wantField(t, app.Post("/depots/1/days", "date", "2031-03-04", "from", "1").Follow("Plan the day"), "dmax", "90")

	if ticked := app.Get(urls.Day(1)).Submit("Compare ticked plans", "plan", "2", "plan", "1"); ticked.Text("h1") != "Compare “Dmax 90 km” and “Dmax 70 km”" {
		t.Errorf("ticking two plans leads to %q, want the earlier one first", ticked.Text("h1"))
	}
}

func TestACustomersPageLeadsToWhatTheyWouldCostOnOtherRoutes(t *testing.T) {
	app, plan := plannedVans(t)
	stop := plan.Result.Routes[1].Visits[1].Stop
	page := app.Get(urls.Customer(stop.CustomerID)).Submit("Why here?").Expect(http.StatusOK, plan.Result.Routes[0].Vehicle.Name)
	if title := page.Text("#move-title"); title != stop.Label() {
		t.Errorf("the moves are those of %q, want %q", title, stop.Label())
	}
	app.Post(urls.EditPlan(1), "route", "1", "sequence", "99").Expect(http.StatusNotFound)
}

func TestWhatWasTypedForAnOrderThatSomeoneRemovedIsKept(t *testing.T) {
	t.Parallel()
	app := townRecords(t, 1)
	day := orderedDay(app, "2026-03-03")
	order := day.Follow("Edit")
	day = day.Submit("Remove ticked orders", "order", "1")
	wantField(t, order.Submit("Save order", "load", "57").Expect(http.StatusConflict, "This order was removed"), "load", "57")

	day.Follow("Pick customers").Submit("without an order")
	order.Submit("Save order", "load", "57").Expect(http.StatusConflict, "imported anew").Submit("Save order").Expect(http.StatusOK, "is saved")
	if load := got(app.Records.Day(t.Context(), 1))(t).Orders[0].Load.Float(); load != 57 {
		t.Errorf("the customer's new order has the load %v, want the 57 that was typed", load)
	}
}

func TestASweepsPlansDoNotCrowdOtherPagesUnlessPublished(t *testing.T) {
	t.Parallel()
	app := townToSweep(t, 4)
	sweepOf(t, app, 1000, 60, 90)
	planID := sweepOneAt(t, app, fleet.Done).Values[0].PlanID
	wantListed := func(want int) {
		t.Helper()
		for _, path := range []string{urls.Home, urls.Day(1), urls.Customer(1), urls.History(1)} {
			if listed := app.Get(path).Find(`tbody a[href^="/plans/"]:contains("Dmax")`).Length(); listed != want {
				t.Errorf("%s lists %d plans, want %d", path, listed, want)
			}
		}
		if counted := app.Get(urls.Days(1)).Text("tbody td:nth-of-type(4)"); counted != words.Count(want) {
			t.Errorf("the list of days counts %s plans, want %d", counted, want)
		}
	}
	wantListed(0)
	app.Get(urls.History(1)).Submit("Show", "swept", "on").Expect(http.StatusOK, savedPlan(t, app, planID).Name)
	if err := app.Handover.Publish(t.Context(), fleet.PublishRequest{PlanID: planID}); err != nil {
		t.Fatal(err)
	}
	wantListed(1)
}

func TestADaysNewPlanLeavesOutAVanThatBrokeDown(t *testing.T) {
	t.Parallel()
	app := spiralDay(t, 8)
	planDayOne(t, app, "vehicles", "3", "capacity", "40").Submit("Publish")
	if warning := app.Get(urls.NewPlan(1)).Text("#broken-down"); warning != "" {
		t.Errorf("before any breakdown the form says %q", warning)
	}
	proposal := must(app.Proposals.Propose(t.Context(), 1, fleet.ProposalChoice{Without: "Van 1"}))
	endedPlanPage(t, app, app.Get(urls.Proposal(proposal))).Submit("Accept").Submit("Publish")

	for _, id := range []int64{3, 4} { // also once the published plan no longer comes from the breakdown
		form := app.Get(urls.NewPlan(1)).Expect(http.StatusOK, "Van 1 broke down on this day")
		wantField(t, form, "vehicles", "2")
		planDayOne(t, app).Submit("Publish").Submit("Publish anyway")
		in := savedPlan(t, app, id).Input
		if v := in.Vehicles; len(v) != 2 || v[0].Name != "Van 2" || v[1].Name != "Van 3" || in.RouteIndex(0) != 1 {
			t.Errorf("plan %d has %v, want vans 2 and 3 under their numbers", id, v)
		}
	}
	nextDay := app.Post("/depots/1/days", "date", "2031-03-04", "from", "1").Follow("Plan the day")
	wantField(t, nextDay, "vehicles", "3")
	if warning := nextDay.Text("#broken-down"); warning != "" {
		t.Errorf("the next day's form says %q", warning)
	}
}

func TestADayWithoutCoordinatesAsksForAMatrixBeforeAnythingIsTyped(t *testing.T) {
	t.Parallel()
	app := spiralDay(t, 2)
	if warning := app.Get(urls.NewPlan(1)).Text("#unplaced"); warning != "" {
		t.Errorf("with coordinates the form says %q", warning)
	}
	dbtest.Exec(t, app.DB, `update customers set lat = null, lon = null; update depots set lat = null, lon = null`)

	distances := app.Get(urls.NewPlan(1)).Expect(http.StatusOK, "No coordinates for 3 places").
		Follow("Upload a distance matrix").Expect(http.StatusOK, "planning needs a matrix")
	file := apptest.File{Field: "matrix", Name: "roads.csv", Content: []byte(",D,C1,C2\nD,0,5,6\nC1,5,0,4\nC2,6,4,0\n")}
	distances.SubmitFiles("Upload matrix", apptest.Values("unit", "km"), file)
	if warning := app.Get(urls.NewPlan(1)).Text("#unplaced"); warning != "" {
		t.Errorf("with a matrix the form says %q", warning)
	}
}

func TestADayHasTheSameStateInTheListOfDaysAsOnItsPage(t *testing.T) {
	t.Parallel()
	app := spiralDay(t, 4)
	wantState := func(want string) {
		t.Helper()
		listed, own := app.Get(urls.Days(1)).Text("tbody .badge"), app.Get(urls.Day(1)).Text(".page-header .badge")
		if listed != want || own != want {
			t.Errorf("the list says %q and the day %q, want %q", listed, own, want)
		}
	}
	wantState("Ready to plan")
	planDayOne(t, app, "dmax", "1")
	wantState("Needs attention")
	planDayOne(t, app, "dmax", "").Submit("Publish")
	wantState("Published")
	addLateOrder(t, app, "L1", nearSpiral)
	wantState("Out of date")
}
