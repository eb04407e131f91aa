package web_test

import (
	"net/http"
	"strings"
	"testing"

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
	page := d.Get(urls.Plan(2)).Expect(http.StatusOK, "1 visit failed").Submit("Move to").Expect(http.StatusOK, "Moved 1 stop to")
	if page.Find("#failures, #out-of-date").Length() != 0 {
		t.Errorf("the plan still says %q", page.Text("#failures, #out-of-date"))
	}
	d.expectOrders("0: N2 N3 S1 S2 S3; 1: N1")
	propose(t, d.App, 2).Submit("Accept")
	d.expectRoutes(3, "N2 N3 N1, S1 S2 S3")
}

func TestOrdersThatArePutOffMoveToAnotherDayTogether(t *testing.T) {
	d := newDayOnTheRoad(t)
	d.mark(1, "N1", fleet.VisitDone)
	d.mark(1, "S1", fleet.VisitDone)
	propose(t, d.App, 1, "state_0", "put_off").Submit("Accept")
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
