package dispatch

import (
	"context"
	"sync/atomic"
	"time"

	"github.com/riverqueue/river"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
	"github.com/fleetplan/fleetplan/internal/roads"
	"github.com/fleetplan/fleetplan/planner"
)

type planArgs struct {
	PlanID int64 `json:"plan_id"`
}

func (planArgs) Kind() string { return "plan" }

type planWorker struct {
	supervisedWorker[planArgs]
	service *Service
}

func (w *planWorker) Work(ctx context.Context, job *river.Job[planArgs]) error {
	search := &planSearch{planWorker: w, id: job.Args.PlanID}
	search.progress.Store(&fleet.Progress{})
	return w.service.supervise(ctx, job.JobRow, supervised{run: search.run, pulse: search.pulse, fail: search.fail})
}

// A planSearch is one attempt at one plan.
type planSearch struct {
	*planWorker
	id       int64
	progress atomic.Pointer[fleet.Progress]
}

func (p *planSearch) run(ctx context.Context) error {
	wanted, err := p.service.db.SetPlanState(context.WithoutCancel(ctx), p.id, fleet.Running, "")
	if err != nil || !wanted {
		return err
	}
	in, result, err := p.search(ctx)
	stopped := ctx.Err() != nil
	switch {
	case interrupted(ctx):
		if err := p.end(ctx, fleet.Queued); err != nil {
			return err
		}
		return ctx.Err()
	case stopped && len(result.Routes) == 0:
		return p.end(ctx, fleet.Cancelled)
	case err != nil:
		return err
	}
	return p.service.persist(ctx, func(ctx context.Context, tx *db.DB) error {
		if err := tx.SaveResult(ctx, p.id, in, result); err != nil || result.Status.Valid() {
			return err
		}
		return p.service.queueRemedies(ctx, tx, p.id, in.Depot.ID)
	})
}

func (p *planSearch) search(ctx context.Context) (in fleet.Input, result fleet.Result, err error) {
	plan, err := p.service.Plan(ctx, p.id)
	if err != nil {
		return in, result, err
	}
	threads, release, err := p.service.reserve(ctx, planQueue, len(plan.Input.Stops))
	if err != nil {
		return in, result, err
	}
	defer release()
	task, warnings, err := p.service.checkedTask(ctx, plan.Input)
	if err != nil {
		return in, result, err
	}

	began := time.Now()
	options := task.Options()
	options.Threads = threads
	options.Progress = func(now planner.Progress) { p.progress.Store(progressOf(now, time.Since(began))) }
	found, err := p.service.config.Solve(ctx, task.Problem, options)
	if err != nil {
		return in, result, err
	}
	result = task.Result(found)
	result.KPIs.RunTime = time.Since(began)
	result.Notes = append(result.Notes, warnings...)
	return plan.Input, result, nil
}

// checkedTask is task, with the warnings that the day's distances and coordinates give cause for.
func (s *Service) checkedTask(ctx context.Context, in fleet.Input) (*planning.Task, []fleet.Note, error) {
	matrix, err := s.distances(ctx, in)
	if err != nil {
		return nil, nil, err
	}
	task, err := planning.New(in, matrix)
	if err != nil {
		return nil, nil, err
	}
	return task, fleet.MatrixVersion{Health: roads.Check(&matrix, in.Places(), in.Depot.Unit)}.Warnings(), nil
}

func progressOf(now planner.Progress, spent time.Duration) *fleet.Progress {
	progress := &fleet.Progress{
		Done:     now.Done,
		Distance: fleet.Metres(now.Best.Distance),
		Vehicles: len(now.Best.Routes),
		Valid:    len(now.Best.Routes) > 0 && now.Best.Valid(),
	}
	if now.Done > 0 && now.Done < 1 {
		progress.Left = time.Duration(float64(spent) * (1 - now.Done) / now.Done)
	}
	return progress
}

// end leaves the plan in a state without a result.
func (p *planSearch) end(ctx context.Context, state fleet.State) error {
	return p.service.persist(ctx, func(ctx context.Context, tx *db.DB) error {
		_, err := tx.SetPlanState(ctx, p.id, state, "")
		return err
	})
}

func (p *planSearch) pulse(ctx context.Context) (stop bool, err error) {
	return p.service.db.ReportProgress(ctx, p.id, *p.progress.Load())
}

func (p *planSearch) fail(ctx context.Context, message string) error {
	_, err := p.service.db.SetPlanState(ctx, p.id, fleet.Failed, message)
	return err
}
