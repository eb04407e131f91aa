package web_test

import (
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/demo"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/views/urls"
)

// addLateOrder gives day 1 an order of a new customer.
func addLateOrder(t *testing.T, app *apptest.App, ref string, near fleet.Position) {
	t.Helper()
	customer := fleet.Customer{Place: fleet.Place{Ref: ref, Name: "Late " + ref, Position: &near}, Usual: fleet.Delivery{Load: 10e6}}
	ids := got(app.DB.UpsertCustomers(t.Context(), 1, []fleet.Customer{customer}))(t)
	if err := app.Records.AddOrders(t.Context(), 1, got(app.Records.Day(t.Context(), 1))(t).Version, []int64{ids[ref]}); err != nil {
		t.Fatal(err)
	}
}

var nearSpiral = fleet.Position{Lat: 50.03, Lon: 4.02}

func propose(t *testing.T, app *apptest.App, planID int64, changes ...string) *apptest.Page {
	t.Helper()
	return endedPlanPage(t, app, app.Get(urls.Changes(planID)).Submit("Plan again", changes...))
}

func wantKPI(t *testing.T, page *apptest.Page, label, want string) {
	t.Helper()
	if value := page.Text(".kpi:contains('" + label + "') .kpi-value"); value != want {
		t.Errorf("%s is %q, want %q", label, value, want)
	}
}

func TestALateOrderIsFittedInAndBecomesAPlanOnlyWhenAccepted(t *testing.T) {
	app, _ := plannedVans(t)
	app.Get(urls.Changes(1)).Expect(http.StatusOK, "This plan is up to date")
	addLateOrder(t, app, "L1", nearSpiral)
	app.Get(urls.Changes(1)).Expect(http.StatusOK, "Order added", "Late L1")

	propose(t, app, 1, "change", "anything").Expect(http.StatusOK, "Changing anything that helps", "All 9 stops").Submit("Discard").Expect(http.StatusOK, "discarded")
	proposal := propose(t, app, 1).Expect(http.StatusOK, "All 9 stops are served", "What changes")
	wantKPI(t, proposal, "Stops placed", "1")
	wantKPI(t, proposal, "Other stops moved", "0")
	changes := app.Get(urls.Changes(1))
	if listed, again := changes.Follow("Changing as little as possible").Path, changes.Submit("Plan again").Path; listed != proposal.Path || again != proposal.Path {
		t.Errorf("the page of changes leads to %s and %s, want %s", listed, again, proposal.Path)
	}
	wantPlans(t, app, 1)

	for range 2 {
		proposal.Submit("Accept").Expect(http.StatusOK, "Late changes", "Planned again from", "All 9 stops")
	}
	wantPlans(t, app, 2)
	proposal.Submit("Discard").Expect(http.StatusConflict, "is a plan now")
	app.Get(urls.Changes(2)).Expect(http.StatusOK, "This plan is up to date")
}

func TestTheStopsOfABrokenDownVanAreSharedOutAndItsLockLapses(t *testing.T) {
	app, parent := plannedVans(t)
	broken, kept := parent.Result.Routes[0], parent.Result.Assignments()[1]
	app.Post(urls.EditPlan(1)).Submit("Lock the route of " + broken.Vehicle.Name).Submit("Lock the route of " + kept.Vehicle).Submit("Save")
	if err := app.Handover.Publish(t.Context(), fleet.PublishRequest{PlanID: 2}); err != nil {
		t.Fatal(err)
	}
	if err := app.Records.SetUnavailable(t.Context(), 1, 1, []int64{broken.Vehicle.ID}); err != nil {
		t.Fatal(err)
	}
	dbtest.Exec(t, app.DB, `update vehicles set name = 'New ' || name`)
	kept.Vehicle = "New " + kept.Vehicle

	app.Get(urls.Changes(2)).Expect(http.StatusOK, "Vehicle not available", "2 locked routes")
	proposal := propose(t, app, 2).Expect(http.StatusOK, "All 8 stops", "Drivers keep “Edited”")
	wantKPI(t, proposal, "Stops placed", words.Count(len(broken.Visits)))
	wantKPI(t, proposal, "Other stops moved", "0")
	proposal.Submit("Accept").Expect(http.StatusOK, "Late changes")

	fitted := savedPlan(t, app, 3)
	if !slices.EqualFunc(fitted.Input.Locked, []fleet.Assignment{kept}, fleet.Assignment.Equal) || fitted.Published || !savedPlan(t, app, 2).Published {
		t.Errorf("the fitted plan locks %v; published: %t", fitted.Input.Locked, fitted.Published)
	}
}

func TestAProposalThatCannotFitSaysWhyOnceAndOffersAWayOn(t *testing.T) {
	app, _ := plannedVans(t)
	addLateOrder(t, app, "L1", nearSpiral)
	dbtest.Exec(t, app.DB, `update orders set skills = 'chilled' where id = (select max(id) from orders)`)
	proposal := propose(t, app, 1).Expect(http.StatusOK, "Accept it to see what would make it fit")
	for _, once := range []string{"impossible", "no vehicle has the skill chilled"} {
		if times := strings.Count(strings.ToLower(proposal.Text("main")), once); times != 1 {
			t.Errorf("the page says %q %d times", once, times)
		}
	}
	proposal.Follow("other vehicles, Dmax or goal").Expect(http.StatusOK, "Plan routes")
	proposal.Submit("Accept").Expect(http.StatusOK, "What would make it fit")
}

func TestLocksThatKeepAnOrderOutCanBeReleased(t *testing.T) {
	app, parent := plannedVans(t)
	routes := parent.Result.Routes
	app.Post(urls.EditPlan(1)).Submit("Lock the route of " + routes[0].Vehicle.Name).Submit("Lock the route of " + routes[1].Vehicle.Name).Submit("Save")
	if err := app.Records.SetUnavailable(t.Context(), 1, 1, []int64{1 + 2 + 3 - routes[0].Vehicle.ID - routes[1].Vehicle.ID}); err != nil {
		t.Fatal(err)
	}
	addLateOrder(t, app, "L1", nearSpiral)
	propose(t, app, 2).Expect(http.StatusOK, "leave out 1 stop")
	propose(t, app, 2, "free_locks", "on").Expect(http.StatusOK, "All 9 stops")
}

func TestAProposalIsNotAcceptedOverChangesThatItsUserHasNotSeen(t *testing.T) {
	app, _ := plannedVans(t)
	addLateOrder(t, app, "L1", nearSpiral)
	proposal := propose(t, app, 1)
	addLateOrder(t, app, "L2", nearSpiral)
	proposal.Submit("Accept").Expect(http.StatusConflict, "The day has changed again")

	proposal = propose(t, app, 1).Expect(http.StatusOK, "All 10 stops")
	planDayOne(t, app)
	warned := proposal.Submit("Accept").Expect(http.StatusConflict, "made the plan “10 stops” for this day meanwhile")
	wantPlans(t, app, 2)
	warned.Submit("Accept").Expect(http.StatusOK, "Late changes")
}

func TestAStoppedProposalKeepsItsBestRoutes(t *testing.T) {
	released := make(chan struct{})
	go func() { released <- struct{}{} }() // the first plan's search only
	app, _ := plannedVans(t, heldSearches(released))
	addLateOrder(t, app, "L1", nearSpiral)
	page := app.Get(urls.Changes(1)).Submit("Plan again")
	apptest.Eventually(t, "progress", func() bool { return app.Get(page.Path+"/progress").Text(".figures") == "40%" })
	app.Post(page.Path+"/accept").Expect(http.StatusConflict, "Planning routes")
	endedPlanPage(t, app, page.Submit("Stop and keep the best")).Expect(http.StatusOK, "All 9 stops")
}

func TestANewCustomerWithoutRoadDistancesIsEstimatedOnlyIfAsked(t *testing.T) {
	t.Parallel()
	town := demo.City(8, demo.Seed)
	app := townRecords(t, 8, briefSearches)
	orderedDay(app, "2026-03-02")
	got(app.DB.InsertMatrix(t.Context(), fleet.MatrixVersion{DepotID: 1, Name: "roads", Source: fleet.FromFile}, &town.Matrix, nil))(t)
	planDayOne(t, app)
	addLateOrder(t, app, "L1", *town.Customers[0].Position)

	app.Get(urls.Changes(1)).Expect(http.StatusOK, "No road distances for Late L1").Submit("Plan again").Expect(http.StatusUnprocessableEntity, "L1")
	propose(t, app, 1, "estimate", "on").Expect(http.StatusOK, "All 9 stops", "Some distances are estimates")

	town.Matrix = demo.City(9, demo.Seed).Matrix
	town.Matrix.Refs[9] = "L1"
	newer := got(app.DB.InsertMatrix(t.Context(), fleet.MatrixVersion{DepotID: 1, Name: "more roads", Source: fleet.FromFile}, &town.Matrix, nil))(t)
	propose(t, app, 1).Submit("Accept")
	if fitted := savedPlan(t, app, 2); fitted.Input.MatrixID != newer || fitted.Result.Estimated {
		t.Errorf("the fitted plan has matrix %d; estimated: %t", fitted.Input.MatrixID, fitted.Result.Estimated)
	}
}

func TestVehiclesKeepTheirRouteNumbersWhenOneBreaksDown(t *testing.T) {
	t.Parallel()
	for name, choice := range map[string]fleet.FleetChoice{"own": {Own: true}, "alike": {Count: 3}} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			app := townToSweep(t, 8)
			if err := app.DB.UpsertVehicles(t.Context(), 1, []fleet.Vehicle{{Name: "Red"}, {Name: "Green"}, {Name: "Blue"}}); err != nil {
				t.Fatal(err)
			}
			settings := fleet.Settings{Iterations: 20_000, UseAllVehicles: true}
			id := must(app.Plans.Start(t.Context(), fleet.PlanRequest{DayID: 1, Fleet: &choice, Settings: settings}))
			endedPlanPage(t, app, app.Get(urls.Plan(id)))
			before := savedPlan(t, app, id).Result.Routes

			proposal := must(app.Proposals.Propose(t.Context(), id, fleet.ProposalChoice{Without: before[0].Vehicle.Name}))
			page := endedPlanPage(t, app, app.Get(urls.Proposal(proposal))).Submit("Accept")
			after := savedPlan(t, app, id+1).Result.Routes
			if !slices.EqualFunc(before[1:], after, func(a, b fleet.Route) bool { return a.Index == b.Index && a.Vehicle.Name == b.Vehicle.Name }) {
				t.Fatalf("the routes were %+v, and are %+v", before, after)
			}
			for _, page := range []*apptest.Page{page, app.Post(urls.EditPlan(id + 1))} {
				if got := page.Text("#route-2.route-1 .route-head > strong"); got != before[1].Vehicle.Name {
					t.Errorf("on %s, route 2 is %q", page.Path, got)
				}
			}
			app.Get(urls.Sheet(id+1, 1)).Expect(http.StatusOK, before[1].Vehicle.Name)
			app.Get(urls.Sheet(id+1, 0)).Expect(http.StatusNotFound)

			app.Get(urls.PlanSettings(id + 1)).Submit("Plan routes").Expect(http.StatusOK)
			if again, fitted := savedPlan(t, app, id+2).Input.Vehicles, savedPlan(t, app, id+1).Input.Vehicles; !slices.Equal(again, fitted) {
				t.Errorf("planning again turns the vehicles %+v into %+v", fitted, again)
			}
		})
	}
}

func TestEveryPageBelowAPlanHasTheSameBreadcrumbs(t *testing.T) {
	app, _ := plannedVans(t)
	for _, page := range []*apptest.Page{
		app.Get(urls.PlanAgain(1)), app.Get(urls.PlanSweep(1)), app.Get(urls.Compare(1)),
		app.Get(urls.Sheets(1)), app.Get(urls.Changes(1)), app.Post(urls.EditPlan(1)),
	} {
		if got := page.Find(".crumbs a").Text(); !strings.HasPrefix(got, "North"+"Plans"+"Mon 2 Mar 2026") || page.Find(".crumbs a").Last().AttrOr("href", "") != urls.Plan(1) {
			t.Errorf("%s has the breadcrumbs %q", page.Path, got)
		}
	}
}

func TestMovingTheDepotOrChangingItsHoursPutsAPlanOutOfDate(t *testing.T) {
	for want, change := range map[string]func(*fleet.Depot){
		"Depot moved":         func(d *fleet.Depot) { d.Position.Lat += 0.001 },
		"Depot hours changed": func(d *fleet.Depot) { d.Hours.From += 1800 },
	} {
		t.Run(want, func(t *testing.T) {
			app, _ := plannedVans(t)
			app.Get("/depots/1/days").Expect(http.StatusOK, "Planned")
			depot := got(app.DB.Depot(t.Context(), 1))(t)
			change(&depot)
			if err := app.DB.UpdateDepot(t.Context(), depot); err != nil {
				t.Fatal(err)
			}
			app.Get("/depots/1/days").Expect(http.StatusOK, "Out of date")
			app.Get(urls.Changes(1)).Expect(http.StatusOK, want)
			propose(t, app, 1).Submit("Accept")
			app.Get(urls.Changes(2)).Expect(http.StatusOK, "This plan is up to date")
		})
	}
}
