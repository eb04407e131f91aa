package dispatch

import (
	"context"
	"errors"
	"slices"
	"sync"
	"time"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/jobs"
	"github.com/fleetplan/fleetplan/internal/planning"
	"github.com/fleetplan/fleetplan/planner"
)

type sweepArgs struct {
	SweepID int64  `json:"sweep_id"`
	Actor   string `json:"actor"`
}

func (sweepArgs) Kind() string { return "sweep" }

func (s *Sweeps) job(args sweepArgs) jobs.Job {
	r := &sweepRun{db: s.db, tasks: s.tasks, id: args.SweepID, actor: args.Actor, routes: make(map[int64][]fleet.Assignment)}
	return jobs.Job{Run: r.run, Pulse: r.pulse, Fail: r.fail}
}

// A sweepRun is one worker's turn at a sweep. Finished values are its starting point,
// so an extension and the rescue after a crash are the same work.
type sweepRun struct {
	db    *db.DB
	tasks tasks
	id    int64
	actor string

	sweep    fleet.Sweep
	warnings []fleet.Note
	routes   map[int64][]fleet.Assignment // of the finished plans, by ID

	mu       sync.Mutex // the pulse reads what follows
	number   int        // zero until the sweep is taken
	progress fleet.Progress
}

func (r *sweepRun) run(ctx context.Context) error {
	number, err := r.db.TakeSweep(ctx, r.id)
	if err != nil || number == 0 {
		return err
	}
	r.mu.Lock()
	r.number = number
	r.mu.Unlock()

	curve, err := r.search(ctx)
	switch stopped := ctx.Err() != nil; {
	case jobs.Interrupted(ctx):
		return ctx.Err()
	case err != nil && !stopped:
		return err
	}
	return r.write(ctx, func(ctx context.Context, tx *db.DB) error {
		if err := r.saveCurve(ctx, tx, curve); err != nil {
			return err
		}
		if err := tx.DropOldSteps(ctx, r.id); err != nil {
			return err
		}
		return tx.EndSweep(ctx, r.id, "")
	})
}

func (r *sweepRun) search(ctx context.Context) (fleet.Curve, error) {
	request, err := r.load(ctx)
	if err != nil {
		return fleet.Curve{}, err
	}
	threads, release, err := r.tasks.capacity.Reserve(ctx, jobs.SweepShare, len(r.sweep.Input.Stops))
	if err != nil {
		return fleet.Curve{}, err
	}
	defer release()
	task, warnings, err := r.tasks.checkedTask(ctx, r.sweep.Input)
	if err != nil || len(request.Values)+len(request.Known) == 0 {
		return fleet.Curve{}, err
	}
	r.warnings = warnings

	began := time.Now()
	request.Options = task.Options()
	request.Options.Threads = threads
	request.Options.Progress = func(p planner.Progress) { r.advance(p.Done, time.Since(began)) }
	request.Update = func(curve fleet.Curve) {
		r.advance(curve.Done, time.Since(began))
		// Each curve replaces the last, so the next write makes up for one that fails, and the final one reports.
		_ = r.write(ctx, func(ctx context.Context, tx *db.DB) error { return r.saveCurve(ctx, tx, curve) })
	}
	return task.Sweep(ctx, request)
}

// load reads the sweep, and returns its open values and the routes of its finished ones.
func (r *sweepRun) load(ctx context.Context) (request planning.SweepRequest, err error) {
	if r.sweep, err = r.db.Sweep(ctx, r.id); err != nil {
		return request, err
	}
	request.Type, request.Known = r.sweep.Type, make(map[fleet.Metres][]fleet.Assignment)
	for _, value := range r.sweep.Values {
		switch {
		case value.State.Active():
			request.Values = append(request.Values, value.Dmax)
		case value.State == fleet.Done:
			if request.Known[value.Dmax], err = r.routesOf(ctx, r.db, value.PlanID); err != nil {
				return request, err
			}
		}
	}
	return request, nil
}

func (r *sweepRun) routesOf(ctx context.Context, from *db.DB, planID int64) ([]fleet.Assignment, error) {
	if _, ok := r.routes[planID]; !ok {
		plan, err := from.Plan(ctx, planID)
		if err != nil {
			return nil, err
		}
		r.routes[planID] = plan.Result.Assignments()
	}
	return r.routes[planID], nil
}

// write runs a transaction, unless the sweep has ended or another run has taken it over.
func (r *sweepRun) write(ctx context.Context, save jobs.SaveFunc) error {
	return jobs.Persist(ctx, r.db, func(ctx context.Context, tx *db.DB) error {
		state, number, err := tx.LockSweep(ctx, r.id)
		if errors.Is(err, fleet.ErrNotFound) || err == nil && (state != fleet.Running || number != r.number) {
			return nil
		}
		if err != nil {
			return err
		}
		return save(fleet.WithActor(ctx, r.actor), tx)
	})
}

// saveCurve brings every value up to date in one transaction. What is stored is thus always one curve,
// in which a larger Dmax never has a worse plan.
func (r *sweepRun) saveCurve(ctx context.Context, tx *db.DB, curve fleet.Curve) error {
	stored, err := tx.SweepValues(ctx, r.id)
	if err != nil {
		return err
	}
	for _, point := range curve.PointsAndSteps() {
		value := fleet.SweepValue{Dmax: point.Dmax, AtStep: true}
		if i := slices.IndexFunc(stored, func(v fleet.SweepValue) bool { return v.Dmax == point.Dmax }); i >= 0 {
			value = stored[i]
		}
		if err := r.savePoint(ctx, tx, value, point); err != nil {
			return err
		}
	}
	return tx.SetSweepSteps(ctx, r.id, curve.Steps)
}

func (r *sweepRun) savePoint(ctx context.Context, tx *db.DB, value fleet.SweepValue, point fleet.Point) (err error) {
	plan := sweepPlan(r.sweep, point.Dmax)
	point.Result.Notes = slices.Concat(point.Result.Notes, r.warnings)
	switch {
	case value.State.Active() && point.Pending:
		return tx.ReportSweepValue(ctx, value.PlanID, point.Result)
	case value.State.Active():
		return tx.SaveResult(ctx, value.PlanID, plan.Input, point.Result)
	case value.State == fleet.Done:
		saved, err := r.routesOf(ctx, tx, value.PlanID)
		if err != nil || slices.EqualFunc(saved, point.Result.Assignments(), fleet.Assignment.Equal) {
			return err
		}
	}
	plan.Result = &point.Result
	if value.PlanID, err = storePlan(ctx, tx, plan); err != nil {
		return err
	}
	return tx.SetSweepValue(ctx, r.id, value)
}

func (r *sweepRun) advance(done float64, elapsed time.Duration) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if done > r.progress.Done {
		r.progress = fleet.Progress{Done: done, Left: timeLeft(done, elapsed)}
	}
}

func (r *sweepRun) pulse(ctx context.Context) (stop bool, err error) {
	r.mu.Lock()
	number, progress := r.number, r.progress
	r.mu.Unlock()
	if number == 0 {
		return false, nil
	}
	err = r.db.InTx(ctx, func(tx *db.DB) (err error) {
		stop, err = tx.ReportSweepProgress(ctx, r.id, number, progress)
		return err
	})
	return stop, err
}

func (r *sweepRun) fail(ctx context.Context, message string) error {
	end := func(ctx context.Context, tx *db.DB) error { return tx.EndSweep(ctx, r.id, message) }
	if r.number == 0 { // it failed before it could take the sweep, which no other run will
		return jobs.Persist(ctx, r.db, end)
	}
	return r.write(ctx, end)
}
