package dispatch

import (
	"errors"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/records"
)

var twoFullVans = []fleet.Assignment{{Vehicle: "Van 1", Stops: []string{"C1", "C2", "C3"}}, {Vehicle: "Van 2", Stops: []string{"C4", "C5", "C6"}}}

// finished saves a plan of a day with these routes.
func (r planRig) finished(dayID int64, routes ...fleet.Assignment) (id int64) {
	r.t.Helper()
	ctx := r.t.Context()
	in, err := records.DayInput(ctx, r.db, dayID)
	r.must(err)
	in.Detour = 1.3
	task, err := r.Plans.tasks.task(ctx, in)
	r.must(err)
	result, err := task.Evaluate(routes)
	r.must(err)
	r.must(r.db.InTx(ctx, func(tx *db.DB) (err error) {
		id, err = storePlan(ctx, tx, fleet.Plan{DayID: dayID, Input: in, Result: &result})
		return err
	}))
	return id
}

func (r planRig) must(err error) {
	r.t.Helper()
	if err != nil {
		r.t.Fatal(err)
	}
}

func (r planRig) publish(who string, id, replaces int64, accepted ...fleet.Concern) error {
	return r.Handover.Publish(fleet.WithActor(r.t.Context(), who), fleet.PublishRequest{PlanID: id, Replaces: replaces, Accepted: accepted})
}

func (r planRig) record(dayID int64) fleet.Publications {
	r.t.Helper()
	record, err := r.db.Publications(r.t.Context(), dayID)
	r.must(err)
	return record
}

func TestPublishingAnotherPlanKeepsTheRecordAndThePlanBefore(t *testing.T) {
	r := newPlanRig(t, rigConfig{})
	first, second, trial, elsewhere := r.finished(1, twoFullVans...), r.finished(1, twoFullVans...), r.finished(1, twoFullVans...), r.finished(2, twoFullVans...)
	r.must(r.publish("Ana", elsewhere, 0))
	r.must(r.publish("Ana", first, 0))
	r.must(r.publish("Ben", second, first, fleet.DropsWork))
	r.must(r.publish("Ben", second, first, fleet.DropsWork)) // the form was sent twice

	record := r.record(1)
	if len(record) != 2 || record[0].PlanID != second || record[0].By != "Ben" || record[1].By != "Ana" || record[0].At.Before(record[1].At) {
		t.Errorf("the record is %+v", record)
	}
	if deleted, err := r.Plans.Prune(t.Context(), 1, fleet.Date{Year: 2026, Month: 3, Day: 3}); err != nil || deleted != 1 {
		t.Errorf("pruning deleted %d plans, want only plan %d: %v", deleted, trial, err)
	}
	if r.read(first).Published || !r.read(second).Published || !r.read(elsewhere).Published {
		t.Error("each day should have just its latest publication as its published plan")
	}
}

func TestOfManyWhoPublishAtOnceOneSucceedsAndTheOthersAreToldWho(t *testing.T) {
	r := newPlanRig(t, rigConfig{})
	ids, errs := make([]int64, 6), make([]error, 6)
	for i := range ids {
		ids[i] = r.finished(1, twoFullVans...)
	}
	var publishers sync.WaitGroup
	for i, id := range ids {
		publishers.Go(func() { errs[i] = r.publish("Ana", id, 0) })
	}
	publishers.Wait()

	record := r.record(1)
	if len(record) != 1 {
		t.Fatalf("the record is %+v", record)
	}
	for i, err := range errs {
		conflict, _ := errors.AsType[fleet.Conflict](err)
		if won := ids[i] == record[0].PlanID; won != (err == nil) || !won && !strings.HasPrefix(string(conflict), "Ana published “") {
			t.Errorf("plan %d is published, and publishing plan %d answered %v", record[0].PlanID, ids[i], err)
		}
	}
}

func TestEachConcernMustBeConfirmed(t *testing.T) {
	r := newPlanRig(t, rigConfig{})
	id := r.finished(1, fleet.Assignment{Vehicle: "Van 1", Stops: []string{"C1", "C2", "C3", "C4"}})
	wantRefusal := func(err error, want ...fleet.Concern) {
		t.Helper()
		got, _ := errors.AsType[fleet.Unconfirmed](err)
		if _, conflict := errors.AsType[fleet.Conflict](err); !conflict || !slices.Equal(got, want) || r.read(id).Published {
			t.Errorf("got %v, want a refusal for %v", err, want)
		}
	}
	wantRefusal(r.publish("", id, 0), fleet.HasViolations, fleet.HasUnserved)

	dbtest.Exec(t, r.db, `update orders set load = 11e6 where id = 1`) // while the confirmation is on the screen
	wantRefusal(r.publish("", id, 0, fleet.HasViolations, fleet.HasUnserved), fleet.IsOutOfDate)

	all := []fleet.Concern{fleet.HasViolations, fleet.HasUnserved, fleet.IsOutOfDate}
	r.must(r.publish("", id, 0, all...))
	if got := r.record(1).Current().Accepted; !slices.Equal(got, all) {
		t.Errorf("the record has the concerns %v", got)
	}
}

func TestAPlanWithoutRoutesCannotBePublished(t *testing.T) {
	r := newPlanRig(t, rigConfig{})
	if err := r.publish("", r.start(quickRequest(1)), 0); err == nil || !strings.Contains(err.Error(), "is queued") {
		t.Errorf("publishing a queued plan answered %v", err)
	}
	if err := r.publish("", 99, 0); !errors.Is(err, fleet.ErrNotFound) {
		t.Errorf("publishing no plan answered %v", err)
	}
}
