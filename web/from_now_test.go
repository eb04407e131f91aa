package web_test

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/fleetplan/fleetplan/internal/api"
	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/views/urls"
)

// A dayOnTheRoad is today at a depot where it is about noon. Van 1 has left for three shops to the north, and Van 2 for three to the south.
type dayOnTheRoad struct {
	*apptest.App
	t *testing.T
}

func newDayOnTheRoad(t *testing.T) dayOnTheRoad {
	t.Parallel()
	d := dayOnTheRoad{apptest.Start(t, briefSearches), t}
	zone := fmt.Sprintf("Etc/GMT%+d", time.Now().UTC().Hour()-12)
	dbtest.Exec(t, d.DB, fmt.Sprintf(`
		insert into depots (ref, name, lat, lon, time_zone, speed_kmh, opens_at) values ('D', 'North', 50, 4, '%s', 30, 10 * 3600);
		insert into customers (depot_id, ref, name, lat, lon)
			select 1, side || n, 'Shop ' || side || n, 50 + 0.1 * n * case side when 'N' then 1 else -1 end, 4
			from unnest('{N, S}'::text[]) side, generate_series(1, 3) n order by 2;
		insert into days (depot_id, date) values (1, '%s');
		insert into orders (day_id, customer_id, load) select 1, id, 5e6 from customers order by id`,
		zone, fleet.Depot{TimeZone: zone}.DateAt(time.Now())))
	d.Publish(d.RoutedPlan(1, "N1 N2 N3", "S1 S2 S3"))
	return d
}

// mark records an outcome just now, in a plan that is or was published.
func (d dayOnTheRoad) mark(planID int64, stop string, outcome fleet.Outcome) {
	d.t.Helper()
	got(d.Tracking.Mark(d.t.Context(), fleet.Mark{PlanID: planID, StopID: stop, Outcome: outcome, Reason: fleet.NobodyThere}))(d.t)
}

// expectRoutes compares a plan's routes, written as their stops with "@" and the place before a reload's.
func (d dayOnTheRoad) expectRoutes(planID int64, want ...string) fleet.Plan {
	d.t.Helper()
	plan := savedPlan(d.t, d.App, planID)
	var routes []string
	for _, route := range plan.Result.Routes {
		var calls []string
		for _, call := range route.Calls(plan.Input.Depot.Place) {
			if call.IsReload {
				calls = append(calls, "@"+call.Stop.ID)
			} else if !call.IsDepot {
				calls = append(calls, call.Stop.ID)
			}
		}
		routes = append(routes, strings.Join(calls, " "))
	}
	if got := strings.Join(routes, ", "); !slices.Contains(want, got) {
		d.t.Fatalf("plan %d has the routes %q, want one of %q", planID, got, want)
	}
	return plan
}

func TestAnUrgentOrderIsPlannedFromNowAndTheDayStaysWhole(t *testing.T) {
	d := newDayOnTheRoad(t)
	d.mark(1, "N1", fleet.VisitDone)
	d.mark(1, "S1", fleet.VisitDone)
	d.mark(1, "S2", fleet.VisitFailed)
	dbtest.Exec(t, d.DB, `delete from orders where customer_id = 1; update days set version = version + 1`)
	if page := d.Get(urls.Plan(1)); page.Find("#out-of-date").Length() != 0 {
		t.Errorf("removing a delivered order puts the plan out of date: %s", page.Text("#out-of-date"))
	}
	addLateOrder(t, d.App, "U", fleet.Position{Lat: 50, Lon: 4.05})

	form := d.Get(urls.Plan(1)).Follow("Plan again").Expect(http.StatusOK, "plans from now", "Late U", "2 of 3 stops marked")
	proposal := endedPlanPage(t, d.App, form.Submit("Plan again")).Expect(http.StatusOK, "Planned from 1", "All 7 stops are planned")
	wantKPI(t, proposal, "Other stops moved", "0")
	d.mark(1, "N2", fleet.VisitDone) // a tap does not spoil the proposal
	proposal.Submit("Accept").Submit("Publish").Expect(http.StatusOK, "Published on")
	plan := d.expectRoutes(2, "N1 N2 N3 @D U, S1 S2 S3", "N1 N2 N3, S1 S2 S3 @D U")
	if !strings.HasPrefix(plan.Name, "From 1") || plan.Result.Routes[1].Visits[2].Arrival.Before(plan.Input.SoFar.Now) {
		t.Errorf("%q from %v has the routes %+v", plan.Name, plan.Input.SoFar.Now, plan.Result.Routes)
	}
	if changes := got(d.Plans.Changes(t.Context(), plan))(t); changes.Any() {
		t.Errorf("the new plan is out of date: %+v", changes)
	}

	// With other settings too, what is done stays. A sweep asks about the day from its start.
	settings := d.Get(urls.PlanAgain(2)).Follow("Other vehicles, Dmax or goal")
	endedPlanPage(t, d.App, settings.Submit("Plan routes", "dmax", "500")).Expect(http.StatusOK, "7 stops")
	d.expectRoutes(3, "N1 N2 N3 @D U, S1 S2 S3", "N1 N2 N3, S1 S2 S3 @D U")
	d.Get(urls.PlanSweep(2)).SubmitTo(urls.PlanSweep(2)).Expect(http.StatusOK)
	apptest.Eventually(t, "the sweep's first plan", func() bool { return d.Get(urls.Plan(4)).Status == http.StatusOK })
	if swept := savedPlan(t, d.App, 4); !swept.Input.SoFar.IsZero() || len(swept.Input.Stops) != 7 {
		t.Errorf("the sweep plans %d stops from %v", len(swept.Input.Stops), swept.Input.SoFar.Now)
	}
}

func TestABreakdownOnTheRoadAsksWhatBecomesOfTheGoods(t *testing.T) {
	for state, want := range map[fleet.VehicleState][]string{
		fleet.FetchGoods:  {"N1, S1 S2 S3 @N1 N2 N3", "N1, S1 S2 S3 @N1 N3 N2"},
		fleet.ResendGoods: {"N1, S1 S2 S3 @D N2 N3", "N1, S1 S2 S3 @D N3 N2"},
		fleet.PutOffGoods: {"N1, S1 S2 S3"},
	} {
		t.Run(string(state), func(t *testing.T) {
			d := newDayOnTheRoad(t)
			d.mark(1, "N1", fleet.VisitDone)
			d.mark(1, "S1", fleet.VisitDone)
			d.mark(1, "S2", fleet.VisitDone)
			link := linksOf(t, d.App, 1)[0]
			form := d.Get(urls.Plan(1)).Submit("Van 1").Expect(http.StatusOK, "Van 1 has broken down with the goods for 2 stops")
			form.Submit("Plan again").Expect(http.StatusUnprocessableEntity, "Say what becomes of the goods on Van 1")
			form.Follow("Other vehicles").Expect(http.StatusOK, "plans from now").Submit("Plan routes").Expect(http.StatusUnprocessableEntity, "with goods aboard")
			endedPlanPage(t, d.App, form.Submit("Plan again", "state_0", string(state))).Expect(http.StatusOK, "unavailable on this day: Van 1").Submit("Accept")
			if plan := d.expectRoutes(2, want...); plan.Name != "After the breakdown" || plan.Result.Routes[0].Return != 0 {
				t.Errorf("%q has the route %+v", plan.Name, plan.Result.Routes[0])
			}
			d.Publish(2)
			for _, page := range []string{urls.Plan(2), urls.Sheets(2), urls.Day(1), urls.Compare(1, 2), "/"} {
				if text := d.Get(page).Expect(http.StatusOK).Text("main"); strings.Contains(text, "out of date") {
					t.Errorf("%s says %s", page, text)
				}
			}
			if told := strings.Contains(d.Get(link).Text("main"), "Your goods will be fetched by Van 2."); told != (state == fleet.FetchGoods) {
				t.Errorf("the driver is told that the goods are fetched: %t", told)
			}
			d.Get(urls.Plan(2)).Expect(http.StatusOK, "1 broke down")
			wantText(t, d.Get(urls.Sheets(2)), `.sheet-stop:contains("Shop S2")`, "Done")
			propose(t, d.App, 2).Submit("Accept") // the answer holds
			d.expectRoutes(3, want...)
		})
	}
}

func TestAPlanFromNowThatMustBeLateIsStillOfferedForPublishing(t *testing.T) {
	d := newDayOnTheRoad(t)
	d.mark(1, "N1", fleet.VisitDone)
	d.mark(1, "S1", fleet.VisitDone)
	dbtest.Exec(t, d.DB, `update orders set window_to = 11 * 3600 where customer_id = 3; update days set version = version + 1`)
	addLateOrder(t, d.App, "U", fleet.Position{Lat: 50.15, Lon: 4})
	colleagues := propose(t, d.App, 1, "change", "anything")
	page := propose(t, d.App, 1).Expect(http.StatusOK, " serves ", "Late").Submit("Accept")
	wantText(t, page, ".page-header .primary", "Publish")
	page.Submit("Publish").Submit("Publish anyway").Expect(http.StatusOK, "Published on")
	d.Get(colleagues.Path).Expect(http.StatusOK, "Another plan has been published meanwhile")
}

func TestPublishingAsksIfADriverHasLeftWithOtherGoodsMeanwhile(t *testing.T) {
	d := newDayOnTheRoad(t)
	d.mark(1, "S1", fleet.VisitDone)
	addLateOrder(t, d.App, "U", fleet.Position{Lat: 50.15, Lon: 4})
	plan := propose(t, d.App, 1, "state_0", "not_left").Submit("Accept")
	d.expectRoutes(2, "N1 U N2 N3, S1 S2 S3", "N1 N2 U N3, S1 S2 S3", "N1 N2 N3 U, S1 S2 S3")

	d.mark(1, "N1", fleet.VisitDone)
	asked := plan.Submit("Publish").Expect(http.StatusOK, "Publish anyway", "does not fit what the drivers have done", "Van 1")
	endedPlanPage(t, d.App, asked.Follow("Plan again from now").Submit("Plan again")).Submit("Accept").Submit("Publish").Expect(http.StatusOK, "Published on")
	if plan := savedPlan(t, d.App, 3); len(plan.Result.Routes[0].Reloads)+len(plan.Result.Routes[1].Reloads) != 1 {
		t.Errorf("nobody fetches the new goods: %+v", plan.Result.Assignments())
	}
}

func TestASecondOrderForALoadedStopIsAStopOfItsOwn(t *testing.T) {
	d := newDayOnTheRoad(t)
	d.mark(1, "N1", fleet.VisitDone)
	d.mark(1, "S1", fleet.VisitDone)
	dbtest.Exec(t, d.DB, `insert into orders (day_id, customer_id, load) values (1, 2, 3e6); update days set version = version + 1`)
	propose(t, d.App, 1).Expect(http.StatusOK, "All 7 stops are served").Submit("Accept")
	plan := savedPlan(t, d.App, 2)
	if changes := got(d.Plans.Changes(t.Context(), plan))(t); changes.Any() || !slices.Contains(plan.Input.SoFar.Of("Van 1").Aboard, "N2") {
		t.Errorf("%v with %+v differs from its day by %+v", plan.Result.Assignments(), plan.Input.SoFar, changes)
	}
}

func TestEditsOnTheRoadLeaveWhatIsDoneAndWhatIsLoaded(t *testing.T) {
	d := newDayOnTheRoad(t)
	d.mark(1, "N1", fleet.VisitDone)
	d.mark(1, "S1", fleet.VisitDone)
	addLateOrder(t, d.App, "U", fleet.Position{Lat: 50.15, Lon: 4})
	propose(t, d.App, 1).Submit("Accept")
	draft := got(d.Drafts.Open(t.Context(), 2))(t)
	page := d.Get(urls.Draft(draft))
	wantText(t, page, `.editor-stops [data-stop="N1"]`, "Done")
	if page.Find("#marked-since").Length() != 0 {
		t.Errorf("a fresh plan from now says %q", page.Text("#marked-since"))
	}
	d.Get(urls.Draft(got(d.Drafts.Open(t.Context(), 1))(t))).Expect(http.StatusOK, "does not know of 2 marked stops")
	d.Get(urls.Move(draft, "N1")).Expect(http.StatusOK, "This stop cannot be moved")
	if offers := d.Get(urls.Move(draft, "N2")).Expect(http.StatusOK, "Already driven").Find(".offers li"); offers.Length() != 2 {
		t.Errorf("a loaded stop can go to %s", offers.Text())
	}
	for want, edit := range map[string]fleet.Edit{
		"stays where it is": {StopID: "N1", Vehicle: "Van 1", Position: 1},
		"are on Van 1":      {StopID: "N2", Vehicle: "Van 2", Position: 1},
		"past that place":   {StopID: "N2", Vehicle: "Van 1", Position: 0},
	} {
		edit.Kind = fleet.MoveStop
		if err := d.Drafts.Edit(t.Context(), draft, 1, edit); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v gave %v, want %q", edit, err, want)
		}
	}
	if err := d.Drafts.Edit(t.Context(), draft, 1, fleet.Edit{Kind: fleet.MoveStop, StopID: "U", Vehicle: "Van 2", Position: 3}); err != nil {
		t.Fatal(err)
	}
	d.Get(urls.Draft(draft)).Submit("Save as a new plan").Expect(http.StatusOK)
	d.expectRoutes(3, "N1 N2 N3, S1 S2 S3 @D U", "N1 @D N2 N3, S1 S2 S3 @D U")
}

func TestTheAPIPlansTheRestOfADayFromAMoment(t *testing.T) {
	d := newDayOnTheRoad(t)
	first := savedPlan(t, d.App, 1)
	done := first.Result.Routes[0].Visits[0].Departure
	postJSON(d.Client, "/plans/1/visits", fmt.Sprintf(`{"stop": "N1", "outcome": "done", "at": %q}`, done.Format(time.RFC3339)))
	addLateOrder(t, d.App, "U", fleet.Position{Lat: 50, Lon: 4.05})
	request := func(now time.Time, more string) *apptest.Page {
		return postJSON(d.Client, "/plans", fmt.Sprintf(`{"based_on": 1, "depot_id": 1, "date": %q, "now": %q%s}`, first.Input.Date, now.Format(time.RFC3339), more))
	}
	request(done.AddDate(0, 1, 0), "").Expect(http.StatusUnprocessableEntity, "not a time on or around")
	request(done, `, "vehicle_states": {"Van 7": "fetch"}`).Expect(http.StatusUnprocessableEntity, "no vehicle named")
	request(done, `, "vehicle_states": {"Van 1": "lost"}`).Expect(http.StatusUnprocessableEntity, "Choose as_marked")

	request(done.Add(time.Minute), `, "vehicle_states": {"Van 2": "put_off"}`).Expect(http.StatusAccepted)
	awaitState(t, d.App, "/plans/2", fleet.Done)
	d.expectRoutes(2, "N1 N2 N3 @D U", "N1 N3 N2 @D U")
	plan := answered[api.Plan](t, d.Get("/api/v1/plans/2"), http.StatusOK)
	if body := string(d.Get("/api/v1/plans/2").Body); len(plan.Unserved) != 3 || strings.Count(body, `"outcome":"done"`) != 1 {
		t.Errorf("the plan is %s", body)
	}
}

func TestAVanStaysWhereItBrokeDownAfterThatOrderHasGone(t *testing.T) {
	d := newDayOnTheRoad(t)
	d.mark(1, "S1", fleet.VisitDone)
	d.mark(1, "S2", fleet.VisitDone)
	propose(t, d.App, 1, "state_0", "fetch").Submit("Accept")
	d.Publish(2)
	dbtest.Exec(t, d.DB, `delete from orders where customer_id = 1; update days set version = version + 1`)
	propose(t, d.App, 2).Submit("Accept")
	place := func() *fleet.Position {
		return d.expectRoutes(3, "S1 S2 S3 @N1 N2 N3", "S1 S2 S3 @N1 N3 N2").Result.Routes[0].Reloads[0].Stop.Position
	}
	if at := place(); at == nil || at.Lat != 50.1 {
		t.Errorf("the goods are fetched at %v", at)
	}
	d.Publish(3)
	if err := d.Records.EraseCustomer(t.Context(), 1, "N1"); err != nil || place() != nil {
		t.Errorf("erasing that customer gave %v, and left the position %v", err, place())
	}
}

func TestAsManyVehiclesAsNeededStaySoOnTheRoad(t *testing.T) {
	d := newDayOnTheRoad(t)
	planDayOne(t, d.App, "vehicles", "", "capacity", "15", "dmax", "")
	d.Publish(2)
	d.mark(2, "N1", fleet.VisitDone)
	dbtest.Exec(t, d.DB, `delete from orders where customer_id = 1; update days set version = version + 1`)
	propose(t, d.App, 2).Expect(http.StatusOK, "All 6 stops are served by 2 vehicles").Submit("Accept")
	if in := savedPlan(t, d.App, 3).Input; !in.Fleet().Unlimited() {
		t.Errorf("the plan has %d vehicles for %d stops", len(in.Vehicles), len(in.Stops))
	}
}
