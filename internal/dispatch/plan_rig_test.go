package dispatch

import (
	"context"
	"sync"
	"testing"
	"time"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/addresses"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/distances"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/jobs"
	"github.com/fleetplan/fleetplan/internal/records"
	"github.com/fleetplan/fleetplan/internal/streetmaps"
	"github.com/fleetplan/fleetplan/planner"
)

// A planRig is a database with two depots, each with one day of six orders and three vans. Day n is at depot n.
type planRig struct {
	Services
	Records *records.Service
	db      *db.DB
	queue   *jobs.Queue
	t       testing.TB
}

type rigConfig struct {
	Solve                Solver
	Searches, QueueLimit int
	RescueAfter          time.Duration
}

func newPlanRig(t *testing.T, config rigConfig) planRig {
	t.Parallel()
	d := dbtest.Open(t)
	dbtest.Exec(t, d, `
		insert into depots (ref, name, lat, lon) values ('D', 'North', 50, 4), ('D', 'South', 50, 4);
		insert into vehicle_types (depot_id, name, capacity) select id, 'Van', 30e6 from depots order by id;
		insert into vehicles (depot_id, type_id, name) select depot_id, id, 'Van ' || n from vehicle_types, generate_series(1, 3) n order by id, n;
		insert into customers (depot_id, ref, name, lat, lon)
			select id, 'C' || n, 'Shop ' || n, 50 + 0.01 * n * sin(n), 4 + 0.01 * n * cos(n) from depots, generate_series(1, 6) n order by id, n;
		insert into days (depot_id, date) select id, '2026-03-02' from depots order by id;
		insert into orders (day_id, customer_id, load) select depot_id, id, 10e6 from customers order by id`)
	return planProcess(t, d, config)
}

// planProcess is another process on a database.
func planProcess(t testing.TB, d *db.DB, config rigConfig) planRig {
	queue, err := jobs.New(d, jobs.Config{QueueLimit: config.QueueLimit, RescueAfter: config.RescueAfter})
	if err != nil {
		t.Fatal(err)
	}
	r := planRig{Records: records.New(d, addresses.New(d, queue, addresses.NoMap, addresses.Config{})), db: d, queue: queue, t: t}
	r.Services = New(d, queue, r.Records, distances.New(d, queue, streetmaps.New(d, queue), distances.Config{}), Config{Solve: config.Solve, Searches: config.Searches})
	return r
}

// work runs the workers until the test ends or the returned function is called.
func (r planRig) work() (shutDown func()) {
	ctx, cancel := context.WithCancel(context.Background())
	var working sync.WaitGroup
	working.Go(func() {
		if err := r.queue.Work(ctx); err != nil {
			r.t.Error(err)
		}
	})
	shutDown = func() { cancel(); working.Wait() }
	r.t.Cleanup(shutDown)
	return shutDown
}

func quickRequest(dayID int64) fleet.PlanRequest {
	return fleet.PlanRequest{DayID: dayID, Distances: &fleet.DistanceChoice{Detour: 1.3}, Settings: fleet.Settings{Iterations: 5, Seed: 1}}
}

func (r planRig) start(request fleet.PlanRequest) int64 {
	r.t.Helper()
	id, err := r.Plans.Start(r.t.Context(), request)
	if err != nil {
		r.t.Fatal(err)
	}
	return id
}

func (r planRig) read(id int64) fleet.Plan {
	r.t.Helper()
	plan, err := r.Plans.Get(r.t.Context(), id)
	if err != nil {
		r.t.Fatal(err)
	}
	return plan
}

func (r planRig) await(id int64, reached func(fleet.Plan) bool) fleet.Plan {
	r.t.Helper()
	for patience := time.Now().Add(time.Minute); ; time.Sleep(20 * time.Millisecond) {
		plan := r.read(id)
		if reached(plan) {
			return plan
		}
		if time.Now().After(patience) {
			r.t.Fatalf("plan %d is still %s", id, plan.State)
		}
	}
}

func (r planRig) ended(id int64, want fleet.State) fleet.Plan {
	r.t.Helper()
	plan := r.await(id, func(p fleet.Plan) bool { return !p.State.Active() })
	if plan.State != want {
		r.t.Fatalf("plan %d is %s (%s), want %s", id, plan.State, plan.Failure, want)
	}
	return plan
}

func reportsProgress(p fleet.Plan) bool { return p.Progress.Distance > 0 }

// solveUntilStopped finds a plan, reports it, and then goes on as a long search would.
func solveUntilStopped(ctx context.Context, problem planner.Problem, options planner.Options) (planner.Plan, error) {
	report := options.Progress
	options.Progress = nil
	plan, err := planner.Solve(ctx, problem, options)
	report(planner.Progress{Done: 0.25, Best: plan.Evaluation})
	<-ctx.Done()
	plan.Stopped = true
	return plan, err
}

// swapFirstCustomer exchanges a latitude and a longitude, of which every plan of day 1 then warns.
const swapFirstCustomer = `update customers set lat = 4.0123, lon = 50.0123 where id = 1`

func warnsOfSwap(note fleet.Note) bool { return note.Kind == fleet.NoteSwapped }
