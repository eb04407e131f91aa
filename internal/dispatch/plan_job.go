package dispatch

import (
	"context"

	"github.com/riverqueue/river"

	"github.com/fleetplan/fleetplan/db"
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
	return w.service.supervise(ctx, job.JobRow, w.service.planJob(job.Args.PlanID).supervised())
}

func (s *Service) planJob(id int64) *searchJob {
	return &searchJob{Service: s, id: id, setState: (*db.DB).SetPlanState, reportProgress: (*db.DB).ReportPlanProgress, search: searchPlan}
}

func searchPlan(ctx context.Context, j *searchJob) (saveFunc, error) {
	plan, err := j.db.Plan(ctx, j.id)
	if err != nil {
		return nil, err
	}
	threads, release, err := j.reserve(ctx, planShare, len(plan.Input.Stops))
	if err != nil {
		return nil, err
	}
	defer release()
	task, warnings, err := j.checkedTask(ctx, plan.Input)
	if err != nil {
		return nil, err
	}
	found, runTime, err := j.solve(ctx, task, threads)
	if err != nil || ctx.Err() != nil && len(found.Routes) == 0 {
		return nil, err
	}
	result := task.Result(found)
	result.KPIs.RunTime, result.Notes = runTime, append(result.Notes, warnings...)
	return func(ctx context.Context, tx *db.DB) error {
		if err := tx.SaveResult(ctx, j.id, plan.Input, result); err != nil {
			return err
		}
		return j.queueRemedies(ctx, tx, j.id, plan.Input.Depot.ID)
	}, nil
}
