package dispatch

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/jobs"
	"github.com/fleetplan/fleetplan/planner"
)

func TestAnotherProcessSeesProgressAndStopsThePlanWithItsBest(t *testing.T) {
	worker := newPlanRig(t, rigConfig{Solve: solveUntilStopped})
	server := planProcess(t, worker.db, rigConfig{})
	id := server.start(quickRequest(1))
	worker.work()

	running := server.await(id, reportsProgress)
	if p := running.Progress; running.State != fleet.Running || p.Done != 0.25 || p.Left <= 0 || !p.Valid {
		t.Errorf("the plan is %s with progress %+v", running.State, p)
	}
	if err := server.Plans.Stop(t.Context(), id); err != nil {
		t.Fatal(err)
	}
	if k := server.ended(id, fleet.Done).Result.KPIs; k.Distance != running.Progress.Distance || k.StopsServed != 6 {
		t.Errorf("the best so far was %d m, and the result is %+v", running.Progress.Distance, k)
	}
}

func TestStoppingAQueuedPlanCancelsIt(t *testing.T) {
	r := newPlanRig(t, rigConfig{Searches: 1})
	stopped, next := r.start(quickRequest(1)), r.start(quickRequest(1))
	if err := r.Plans.Stop(t.Context(), stopped); err != nil {
		t.Fatal(err)
	}
	r.work()
	r.ended(next, fleet.Done)
	r.ended(stopped, fleet.Cancelled)
}

func TestAPanicFailsThatPlanAlone(t *testing.T) {
	r := newPlanRig(t, rigConfig{Solve: func(ctx context.Context, p planner.Problem, o planner.Options) (planner.Plan, error) {
		if o.Seed == 13 {
			panic("internal detail")
		}
		return planner.Solve(ctx, p, o)
	}})
	unlucky := quickRequest(1)
	unlucky.Settings.Seed = 13
	failing, other := r.start(unlucky), r.start(quickRequest(1))
	r.work()

	if message := r.ended(failing, fleet.Failed).Failure; !strings.Contains(message, "Try again") || strings.Contains(message, "internal detail") {
		t.Errorf("the message is %q", message)
	}
	r.ended(other, fleet.Done)
}

func TestAShutdownPutsARunningPlanBackForTheNextWorker(t *testing.T) {
	first := newPlanRig(t, rigConfig{Solve: solveUntilStopped})
	id := first.start(quickRequest(1))
	shutDown := first.work()
	first.await(id, reportsProgress)
	shutDown()

	if state := first.read(id).State; state != fleet.Queued {
		t.Fatalf("after the shutdown the plan is %s", state)
	}
	planProcess(t, first.db, rigConfig{}).work()
	first.ended(id, fleet.Done)
}

// abandon leaves every job as a killed process would, on a certain attempt.
func (r planRig) abandon(attempt int) {
	dbtest.Exec(r.t, r.db, `update river_job set state = 'running', attempt = $1, attempted_at = now() - interval '1 hour' where kind = 'plan'`, attempt)
	dbtest.Exec(r.t, r.db, `update plans set state = 'running'`)
}

func TestThePlanOfADeadWorkerIsRescued(t *testing.T) {
	r := newPlanRig(t, rigConfig{RescueAfter: time.Second})
	id := r.start(quickRequest(1))
	r.abandon(1)
	r.work()
	r.ended(id, fleet.Done)
}

func TestAPlanThatKeepsKillingWorkersFails(t *testing.T) {
	r := newPlanRig(t, rigConfig{RescueAfter: time.Second})
	id := r.start(quickRequest(1))
	r.abandon(5)
	r.work()
	if message := r.ended(id, fleet.Failed).Failure; !strings.Contains(message, "memory") {
		t.Errorf("the message is %q", message)
	}
}

func TestAHeartbeatKeepsALongSearchFromBeingRescued(t *testing.T) {
	r := newPlanRig(t, rigConfig{Solve: solveUntilStopped, RescueAfter: 5 * time.Second})
	id := r.start(quickRequest(1))
	r.work()
	r.await(id, func(fleet.Plan) bool {
		return dbtest.Value[bool](t, r.db, `select metadata ? 'heartbeat' from river_job where kind = 'plan'`)
	})
	r.abandon(1)

	if rescued, err := r.db.RescueJobs(t.Context(), []string{"plans"}, time.Minute); rescued != 0 || err != nil {
		t.Errorf("%d jobs were taken from a living worker, %v", rescued, err)
	}
}

func TestAResultSurvivesLosingTheDatabaseWhileItIsSaved(t *testing.T) {
	r := newPlanRig(t, rigConfig{})
	dbtest.Exec(t, r.db, `
		create sequence saves;
		create function cut_first_save() returns trigger language plpgsql as $$ begin
			if nextval('saves') = 1 then perform pg_terminate_backend(pg_backend_pid()), pg_sleep(5); end if;
			return null;
		end $$;
		create trigger cut after insert on route_stops execute function cut_first_save()`)
	id := r.start(quickRequest(1))
	r.work()

	r.ended(id, fleet.Done)
	saves, visits := dbtest.Value[int](t, r.db, `select last_value from saves`), dbtest.Value[int](t, r.db, `select count(*) from route_stops`)
	if saves != 2 || visits != 6 {
		t.Errorf("%d saves left %d visits, want 2 and 6", saves, visits)
	}
}

func TestAFullQueueRefusesAPlanAndKeepsNothingOfIt(t *testing.T) {
	r := newPlanRig(t, rigConfig{QueueLimit: 1})
	r.start(quickRequest(1))

	_, err := r.Plans.Start(t.Context(), quickRequest(2))
	if _, busy := errors.AsType[fleet.Busy](err); !busy || dbtest.Value[int](t, r.db, `select count(*) from plans`) != 1 {
		t.Errorf("got %v", err)
	}
}

func TestTheQueuesLimitCountsAPlanThatIsBeingQueued(t *testing.T) {
	r := newPlanRig(t, rigConfig{QueueLimit: 1})
	second := make(chan error, 1)
	err := r.db.InTx(t.Context(), func(tx *db.DB) error {
		if _, err := r.Plans.Start(tx.Share(t.Context()), quickRequest(1)); err != nil {
			return err
		}
		go func() {
			_, err := r.Plans.Start(t.Context(), quickRequest(2))
			second <- err
		}()
		const waiting = `select exists (select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock')`
		for len(second) == 0 && !dbtest.Value[bool](t, r.db, waiting) {
			time.Sleep(10 * time.Millisecond)
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}

	err = <-second
	if _, busy := errors.AsType[fleet.Busy](err); !busy {
		t.Errorf("the second plan got %v, want a full queue", err)
	}
}

func TestADepotsPlanOvertakesAnotherDepotsBacklog(t *testing.T) {
	var seeds []uint64
	r := newPlanRig(t, rigConfig{Searches: 1, Solve: func(ctx context.Context, p planner.Problem, o planner.Options) (planner.Plan, error) {
		seeds = append(seeds, o.Seed)
		return planner.Solve(ctx, p, o)
	}})
	var ids []int64
	for i, day := range []int64{1, 1, 1, 2} {
		request := quickRequest(day)
		request.Settings.Seed = int64(i + 1)
		ids = append(ids, r.start(request))
	}
	shutDown := r.work()
	for _, id := range ids {
		r.ended(id, fleet.Done)
	}
	shutDown()

	if want := []uint64{1, 4, 2, 3}; !slices.Equal(seeds, want) {
		t.Errorf("the plans ran in the order %v, want %v", seeds, want)
	}
}

func TestASweepThatFillsItsMemoryHoldsUpSweepsButNoPlan(t *testing.T) {
	r := newPlanRig(t, rigConfig{})
	_, release, err := r.Plans.tasks.capacity.Reserve(t.Context(), jobs.SweepShare, planner.MaxStops)
	if err != nil {
		t.Fatal(err)
	}
	defer release()

	id := r.start(quickRequest(2))
	r.work()
	r.ended(id, fleet.Done)

	ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
	defer cancel()
	if _, _, err := r.Plans.tasks.capacity.Reserve(ctx, jobs.SweepShare, 1); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("a second sweep got memory that the first holds: %v", err)
	}
}
