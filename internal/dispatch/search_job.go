package dispatch

import (
	"cmp"
	"context"
	"sync"
	"time"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/jobs"
	"github.com/fleetplan/fleetplan/internal/planning"
	"github.com/fleetplan/fleetplan/planner"
)

// A searchJob is one attempt at the search for a plan or a proposal.
type searchJob struct {
	db     *db.DB
	solver Solver
	id     int64

	// setState and reportProgress write to the plan or the proposal with the id.
	setState       func(d *db.DB, ctx context.Context, id int64, state fleet.State, failure string) (wanted bool, err error)
	reportProgress func(d *db.DB, ctx context.Context, id int64, p fleet.Progress) (stop bool, err error)

	// search returns what to save. It returns nil if there is nothing to, as after a stop before any routes.
	search func(ctx context.Context, j *searchJob) (jobs.SaveFunc, error)

	mu       sync.Mutex
	progress fleet.Progress
}

func (j *searchJob) job() jobs.Job {
	return jobs.Job{Run: j.run, Pulse: j.pulse, Fail: j.fail}
}

func (j *searchJob) run(ctx context.Context) error {
	wanted, err := j.setState(j.db, context.WithoutCancel(ctx), j.id, fleet.Running, "")
	if err != nil || !wanted {
		return err
	}
	save, err := j.search(ctx, j)
	switch stopped := ctx.Err() != nil; {
	case jobs.Interrupted(ctx):
		return cmp.Or(j.end(ctx, fleet.Queued), ctx.Err())
	case err != nil && !stopped:
		return err
	case save == nil:
		return j.end(ctx, fleet.Cancelled)
	}
	return jobs.Persist(ctx, j.db, save)
}

// solve searches a task, and keeps its progress for the pulse.
func (j *searchJob) solve(ctx context.Context, task *planning.Task, threads int) (planner.Plan, time.Duration, error) {
	began, options := time.Now(), task.Options()
	options.Threads = threads
	options.Progress = func(now planner.Progress) {
		j.mu.Lock()
		defer j.mu.Unlock()
		j.progress = fleet.Progress{
			Done:     now.Done,
			Left:     timeLeft(now.Done, time.Since(began)),
			Distance: fleet.Metres(now.Best.Distance),
			Vehicles: len(now.Best.Routes),
			Valid:    len(now.Best.Routes) > 0 && now.Best.Valid(),
		}
	}
	plan, err := j.solver(ctx, task.Problem, options)
	return plan, time.Since(began), err
}

// timeLeft assumes that the rest of some work goes as fast as the share that is done. Before there is one it is zero.
func timeLeft(done float64, spent time.Duration) time.Duration {
	if done <= 0 || done >= 1 {
		return 0
	}
	return time.Duration(float64(spent) * (1 - done) / done)
}

// end leaves the plan or proposal in a state without routes.
func (j *searchJob) end(ctx context.Context, state fleet.State) error {
	return jobs.Persist(ctx, j.db, func(ctx context.Context, tx *db.DB) error {
		_, err := j.setState(tx, ctx, j.id, state, "")
		return err
	})
}

func (j *searchJob) pulse(ctx context.Context) (stop bool, err error) {
	j.mu.Lock()
	progress := j.progress
	j.mu.Unlock()
	return j.reportProgress(j.db, ctx, j.id, progress)
}

func (j *searchJob) fail(ctx context.Context, message string) error {
	_, err := j.setState(j.db, ctx, j.id, fleet.Failed, message)
	return err
}
