package web_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/views/urls"
)

// expectOrders compares the orders of every day, as the days after the first and the customers' ids.
func (d dayOnTheRoad) expectOrders(want string) {
	d.t.Helper()
	got := dbtest.Value[string](d.t, d.DB, `
		select string_agg(line, '; ' order by line) from (
			select d.date - (select min(date) from days) || ': ' || string_agg(c.ref || o.order_number, ' ' order by c.ref) as line
			from days d join orders o on o.day_id = d.id join customers c on c.id = o.customer_id group by d.date) days`)
	if got != want {
		d.t.Errorf("the orders are %q, want %q", got, want)
	}
}

func TestAFailedOrderIsTriedAgainTodayAndCountsOnce(t *testing.T) {
	d := newDayOnTheRoad(t)
	d.mark(1, "N1", fleet.VisitFailed)
	d.mark(1, "S1", fleet.VisitDone)
	proposal := endedPlanPage(t, d.App, d.Get(urls.Day(1)).Submit("Try again today")).Expect(http.StatusOK, "All 6 stops are served")
	d.Get(urls.Plan(1)).Expect(http.StatusOK, "out of date", "1 order to be tried again: Shop N1")
	proposal.Submit("Accept").Submit("Publish").Expect(http.StatusOK, "Published on")
	plan := d.expectRoutes(2, "N2 N3 N1, S1 S2 S3")
	if first := savedPlan(t, d.App, 1); plan.Result.KPIs.Distance/100 != first.Result.KPIs.Distance/100 {
		t.Errorf("with the first visit the day is %d m, and was %d m", plan.Result.KPIs.Distance, first.Result.KPIs.Distance)
	}

	// It fails once more, and goes to tomorrow from the plan's page.
	d.mark(2, "N2", fleet.VisitDone)
	d.mark(2, "N3", fleet.VisitDone)
	d.mark(2, "N1", fleet.VisitFailed)
	page := d.Get(urls.Plan(2)).Expect(http.StatusOK, "1 visit failed", "All 6 stops are planned for 2 vehicles").Submit("Move to").Expect(http.StatusOK, "Moved 1 stop to")
	if page.Find("#failures, #out-of-date").Length() != 0 {
		t.Errorf("the plan still says %q", page.Text("#failures, #out-of-date"))
	}
	d.expectOrders("0: N2 N3 S1 S2 S3; 1: N1")
	propose(t, d.App, 2).Expect(http.StatusOK, "All 6 stops are planned").Submit("Accept")
	d.expectRoutes(3, "N2 N3 N1, S1 S2 S3")
}

func TestASecondTryReachesTheDriverOnlyOnceItIsPublished(t *testing.T) {
	d := newDayOnTheRoad(t)
	link := linksOf(t, d.App, 1)[0]
	d.Get(link).Submit("Wrong address")
	propose(t, d.App, 1).Submit("Accept") // so that the failure is of an earlier plan
	d.Publish(2)
	tryAgain := func() *apptest.Page { return endedPlanPage(t, d.App, d.Get("/").Submit("Try again today")) }

	tryAgain().Expect(http.StatusOK, "Van 1 tries Shop N1 again at 1").Submit("Discard")
	page := expectNextStop(t, d.Get(link), "Shop N2")
	wantText(t, page, `#finished [data-stop="N1"] .drive-result`, "Failed", "Wrong address")
	if page.Find(`#finished [data-stop="N1"] .drive-result button[hidden]`).Length() != 1 {
		t.Error("the driver is offered an undo that would do nothing")
	}
	wantText(t, d.Get("/"), ".troubles", "Shop N1", "on no route yet", "Move to")

	dbtest.Exec(t, d.DB, `update customers set address = 'Quay 3', version = version + 1 where id = 1; update days set version = version + 1`)
	tryAgain().Submit("Accept").Submit("Publish").Expect(http.StatusOK, "Published on")
	page = expectNextStop(t, d.Get(link), "Shop N2").Expect(http.StatusOK, "New: Shop N1")
	wantText(t, page, `#ahead [data-stop="N1"]`, "Try again", "Quay 3")
	if troubles := d.Get("/").Find(".troubles"); troubles.Length() != 0 {
		t.Errorf("Today still says %q", troubles.Text())
	}
}

func TestTheDeskIsToldOfADoneThatArrivesForAMovedOrder(t *testing.T) {
	d := newDayOnTheRoad(t)
	d.mark(1, "N1", fleet.VisitFailed)
	d.Get("/").Submit("Move to").Expect(http.StatusOK, "Moved 1 stop")
	d.mark(1, "N1", fleet.VisitDone)
	wantText(t, d.Get("/"), ".troubles", "Shop N1", "Done, but also moved to")

	// The customer has an order of their own on that day, which stays when the moved one goes.
	dbtest.Exec(t, d.DB, `
		insert into orders (day_id, customer_id, load) select day_id, customer_id, load from orders where day_id <> 1;
		delete from orders where moved_from is not null`)
	if troubles := d.Get("/").Find(".troubles"); troubles.Length() != 0 {
		t.Errorf("Today still says %q", troubles.Text())
	}
}

func TestTodayShowsABrokenVanBeforeItsStopsArePlannedAgain(t *testing.T) {
	d := newDayOnTheRoad(t)
	d.mark(1, "N1", fleet.VisitDone)
	d.Get(urls.Plan(1)).Submit("Van 2")
	wantText(t, d.Get("/"), `.road-vans tr:contains("Van 2")`, "Not available")
	wantText(t, d.Get("/"), `.road-vans tr:contains("Van 1")`, "1 of 3 done")
}

func TestOrdersThatArePutOffMoveToAnotherDayTogether(t *testing.T) {
	d := newDayOnTheRoad(t)
	d.mark(1, "N1", fleet.VisitDone)
	d.mark(1, "S1", fleet.VisitDone)
	propose(t, d.App, 1, "state_0", "put_off").Expect(http.StatusOK, "4 of 6 stops are served, and the rest put off").Submit("Accept")
	d.Publish(2)
	today := savedPlan(t, d.App, 2).Input.Date
	page := d.Get(urls.Day(1)).Expect(http.StatusOK, "2 stops left out of the published plan", "Try again today")
	for date, want := range map[fleet.Date]string{today: "Choose another day", today.AddDays(-1): "is over", {Year: 9999, Month: 1, Day: 1}: "Check the year"} {
		page.Submit("all 2 stops", "date", date.String()).Expect(http.StatusConflict, want)
	}
	d.Post(urls.Leftovers(2), "stop", "S1", "date", today.AddDays(2).String()).Expect(http.StatusConflict, "done already")
	d.Post(urls.Leftovers(2), "stop", "S2", "do", "retry").Expect(http.StatusConflict, "not marked as failed")
	d.expectOrders("0: N1 N2 N3 S1 S2 S3")

	moved := page.Submit("all 2 stops", "date", today.AddDays(2).String()).Expect(http.StatusOK, "Moved 2 stops")
	if text := moved.Text("main"); strings.Contains(text, "left out of the published") || strings.Contains(text, "Out of date") {
		t.Errorf("the day says %s", text)
	}
	d.Post(urls.Leftovers(2), "stop", "N2", "date", today.AddDays(3).String()).Expect(http.StatusConflict, "no longer has an order")
	d.expectOrders("0: N1 S1 S2 S3; 2: N2 N3")

	// An import of the morning's list brings them back, and they stay moved.
	dbtest.Exec(t, d.DB, `insert into orders (day_id, customer_id, load) values (1, 2, 5e6); update days set version = version + 1`)
	propose(t, d.App, 2).Expect(http.StatusOK, "All 4 stops are served")
}

func (d *doubleClicker) moveAFailedOrder() {
	planID := dbtest.Value[int64](d.t, d.app.DB, `select id from plans where published`)
	got(d.app.Tracking.Mark(d.t.Context(), fleet.Mark{PlanID: planID, StopID: "C4", Outcome: fleet.VisitFailed, Reason: fleet.Refused}))(d.t)
	d.send(urls.Plan(planID), urls.Leftovers(planID), "date", "2131-09-09")
}
