package tracking_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

// A road is an application with one day, on which four shops have each ordered a load of 10.
type road struct {
	*apptest.App
	t *testing.T
}

func newRoad(t *testing.T) road {
	t.Parallel()
	app := apptest.Start(t, func(c *apptest.Config) { c.NoWorkers = true })
	dbtest.Exec(t, app.DB, `
		insert into depots (ref, name, lat, lon) values ('D', 'North', 50, 4);
		insert into customers (depot_id, ref, name, lat, lon) select 1, 'C' || n, 'Shop ' || n, 50 + 0.01 * n, 4 from generate_series(1, 4) n;
		insert into days (depot_id, date) values (1, '2026-03-02');
		insert into orders (day_id, customer_id, load) select 1, id, 10e6 from customers order by id`)
	return road{app, t}
}

func (r road) must(err error) {
	r.t.Helper()
	if err != nil {
		r.t.Fatal(err)
	}
}

func (r road) mark(mark fleet.Mark) fleet.VisitEvent {
	r.t.Helper()
	standing, err := r.Tracking.Mark(r.t.Context(), mark)
	r.must(err)
	return standing
}

// expectStops compares the day's stops, each written as its ID, load and outcome.
func (r road) expectStops(want string) {
	r.t.Helper()
	day, err := r.Records.Day(r.t.Context(), 1)
	r.must(err)
	outcomes, err := r.Tracking.Outcomes(r.t.Context(), 1)
	r.must(err)
	var stops []string
	for _, stop := range day.Stops() {
		stops = append(stops, strings.TrimSpace(fmt.Sprint(stop.ID, " ", stop.Load.Float(), " ", outcomes[stop.ID].Outcome)))
	}
	if got := strings.Join(stops, ", "); got != want {
		r.t.Errorf("the stops are %q, want %q", got, want)
	}
}

func TestAMarkSentManyTimesAtOnceCountsOnce(t *testing.T) {
	r := newRoad(t)
	var heard []fleet.OutcomeChange // the day's lock guards it
	r.Tracking.OnOutcome(func(_ context.Context, _ *db.DB, change fleet.OutcomeChange) error {
		heard = append(heard, change)
		return nil
	})
	plan := r.Publish(r.RoutedPlan(1, "C1 C2", "C3 C4"))
	at := time.Date(2026, 3, 2, 9, 14, 0, 0, time.UTC)
	done := fleet.Mark{PlanID: plan, StopID: "C3", Outcome: fleet.VisitDone, At: at, Key: "tap"}
	var senders sync.WaitGroup
	for range 4 {
		senders.Go(func() {
			if _, err := r.Tracking.Mark(fleet.WithActor(t.Context(), "Ana"), done); err != nil {
				t.Error(err)
			}
		})
	}
	senders.Wait()
	if e := r.mark(fleet.Mark{PlanID: plan, StopID: "C3", Outcome: fleet.VisitDone}); e.Vehicle != "Van 2" || !e.At.Equal(at) || e.By != "Ana" {
		t.Errorf("%+v stands", e)
	}
	r.mark(fleet.Mark{PlanID: plan, StopID: "C3", Outcome: fleet.VisitUndone})
	if e := r.mark(done); e.Outcome != "" {
		t.Errorf("the tap came again after it was undone, and %+v stands", e)
	}
	events, err := r.DB.VisitEvents(t.Context(), 1)
	r.must(err)
	if len(events) != 2 || len(heard) != 2 || heard[0].Now.Outcome != fleet.VisitDone || heard[1].Now.Outcome != "" {
		t.Errorf("recorded %+v and told %+v, want one done and one undone", events, heard)
	}
}

func TestAListenersErrorUndoesTheMark(t *testing.T) {
	r := newRoad(t)
	full := errors.New("the queue is full")
	r.Tracking.OnOutcome(func(context.Context, *db.DB, fleet.OutcomeChange) error { return full })
	plan := r.Publish(r.RoutedPlan(1, "C1 C2", "C3 C4"))
	if _, err := r.Tracking.Mark(t.Context(), fleet.Mark{PlanID: plan, StopID: "C1", Outcome: fleet.VisitDone}); !errors.Is(err, full) {
		t.Errorf("marking gave %v", err)
	}
	r.expectStops("C1 10, C2 10, C3 10, C4 10")
}

func TestOutcomesSurviveANewImportAndANewPlan(t *testing.T) {
	r := newRoad(t)
	dbtest.Exec(t, r.DB, `
		update orders set window_to = 10 * 3600 where id = 1;
		insert into orders (day_id, customer_id, load, window_from) values (1, 1, 4e6, 14 * 3600);
		update depots set speed_kmh = 40`)
	first := r.Publish(r.RoutedPlan(1, "C1 C2 C1#2", "C3 C4"))
	r.mark(fleet.Mark{PlanID: first, StopID: "C1", Outcome: fleet.VisitDone})
	r.mark(fleet.Mark{PlanID: first, StopID: "C2", Outcome: fleet.VisitDone})
	dbtest.Exec(t, r.DB, `
		with gone as (delete from orders returning *)
		insert into orders (day_id, customer_id, load, window_from, window_to) select 1, customer_id, load, window_from, window_to from gone order by id desc;
		insert into orders (day_id, customer_id, load) values (1, 2, 10e6), (1, 3, 2e6)`)
	r.expectStops("C1#2 4, C4 10, C3 12, C2 10 done, C1 10 done, C2#2 10")

	// The tap is for the first plan's load, so the further order is still to be brought.
	r.Publish(r.RoutedPlan(1, "C1 C2 C1#2", "C2#2 C4", "C3"))
	version := dbtest.Value[int](t, r.DB, `select version from days`)
	if e := r.mark(fleet.Mark{PlanID: first, StopID: "C3", Outcome: fleet.VisitDone, Source: fleet.ByDriver}); e.Vehicle != "Van 2" {
		t.Errorf("the late tap counts for %q", e.Vehicle)
	}
	r.expectStops("C1#2 4, C4 10, C3 10 done, C2 10 done, C1 10 done, C2#2 10, C3#2 2")
	r.mark(fleet.Mark{PlanID: first, StopID: "C4", Outcome: fleet.VisitDone})
	if now := dbtest.Value[int](t, r.DB, `select version from days`); now != version+1 {
		t.Errorf("the day's version went from %d to %d, want one change", version, now)
	}
}

func TestBadMarksAreRefusedWithTheirCause(t *testing.T) {
	r := newRoad(t)
	plan, trial := r.Publish(r.RoutedPlan(1, "C1 C2", "C3 C4")), r.RoutedPlan(1, "C1", "C2 C3 C4")
	r.mark(fleet.Mark{PlanID: plan, StopID: "C2", Outcome: fleet.VisitDone})
	for want, mark := range map[string]fleet.Mark{
		"not found":            {PlanID: 99, StopID: "C1", Outcome: fleet.VisitDone},
		"never published":      {PlanID: trial, StopID: "C1", Outcome: fleet.VisitDone},
		`no stop with the id`:  {PlanID: plan, StopID: "C9\x00", Outcome: fleet.VisitDone},
		"not an outcome":       {PlanID: plan, StopID: "C1", Outcome: "lost"},
		"Say why":              {PlanID: plan, StopID: "C1", Outcome: fleet.VisitFailed, Note: " "},
		"the day of this plan": {PlanID: plan, StopID: "C1", Outcome: fleet.VisitDone, At: time.Date(2025, 3, 2, 9, 0, 0, 0, time.UTC)},
		"Shop 2 is done":       {PlanID: plan, StopID: "C2", Outcome: fleet.VisitRetry},
	} {
		if _, err := r.Tracking.Mark(t.Context(), mark); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v gave %v, want %q", mark, err, want)
		}
	}
	r.expectStops("C1 10, C2 10 done, C3 10, C4 10")
}

func TestErasureEmptiesWhatWasWrittenAboutAVisit(t *testing.T) {
	r := newRoad(t)
	plan := r.Publish(r.RoutedPlan(1, "C1 C2", "C3 C4"))
	r.mark(fleet.Mark{PlanID: plan, StopID: "C1", Outcome: fleet.VisitFailed, Reason: fleet.NobodyThere, Note: "In hospital"})
	r.mark(fleet.Mark{PlanID: plan, StopID: "C2", Outcome: fleet.VisitMoved, MovedTo: fleet.Date{Year: 2026, Month: 3, Day: 3}, Note: "Closed"})
	r.must(r.Records.EraseCustomer(t.Context(), 1, "C1"))
	outcomes, err := r.Tracking.Outcomes(t.Context(), 1)
	r.must(err)
	if erased, kept := outcomes["C1"], outcomes["C2"]; erased.Why() != "Nobody there" || kept.Why() != "Closed" || kept.MovedTo.Day != 3 {
		t.Errorf("the outcomes are %+v", outcomes)
	}
}

func TestAVehiclesDistanceIsKeptForItsDay(t *testing.T) {
	r := newRoad(t)
	r.Publish(r.RoutedPlan(1, "C1 C2", "C3 C4"))
	r.must(r.Tracking.SetDriven(t.Context(), 1, "Van 2", 84_000))
	if r.Tracking.SetDriven(t.Context(), 1, "Van 2", 184_000_000) == nil || r.Tracking.SetDriven(t.Context(), 1, "Van 3", 1000) == nil {
		t.Error("an odometer's reading or an unknown vehicle was taken")
	}
	if days, err := r.DB.VehicleDays(t.Context(), 1); err != nil || len(days) != 1 || days["Van 2"] != (fleet.VehicleDay{Driven: 84_000}) {
		t.Errorf("the vehicles' days are %v, %v", days, err)
	}
}
