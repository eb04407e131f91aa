package dispatch

import (
	"context"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/jobs"
)

type planArgs struct {
	PlanID int64 `json:"plan_id"`
}

func (planArgs) Kind() string { return "plan" }

func (s *Plans) job(args planArgs) jobs.Job {
	j := &searchJob{db: s.db, solver: s.solve, id: args.PlanID, setState: (*db.DB).SetPlanState, reportProgress: (*db.DB).ReportPlanProgress, search: s.search}
	return j.job()
}

func (s *Plans) search(ctx context.Context, j *searchJob) (jobs.SaveFunc, error) {
	plan, err := s.db.Plan(ctx, j.id)
	if err != nil {
		return nil, err
	}
	threads, release, err := s.tasks.capacity.Reserve(ctx, jobs.PlanShare, len(plan.Input.Stops))
	if err != nil {
		return nil, err
	}
	defer release()
	task, warnings, err := s.tasks.checkedTask(ctx, plan.Input)
	if err != nil {
		return nil, err
	}
	known, err := s.knownRoutes(ctx, plan)
	if err != nil {
		return nil, err
	}
	found, runTime, err := j.solve(ctx, task, threads)
	if err != nil || ctx.Err() != nil && len(found.Routes) == 0 {
		return nil, err
	}
	task = task.From(known)
	if found, err = task.Keep(found); err != nil {
		return nil, err
	}
	result := task.Result(found)
	result.KPIs.RunTime, result.Notes = runTime, append(result.Notes, warnings...)
	return func(ctx context.Context, tx *db.DB) error {
		if err := tx.SaveResult(ctx, j.id, plan.Input, result); err != nil {
			return err
		}
		return queueRemedies(ctx, s.queue, tx, j.id, plan.Input.Depot.ID)
	}, nil
}

// knownRoutes returns the routes that a plan should be like where that costs nothing: those that it started from,
// or else those that its day's drivers have.
func (s *Plans) knownRoutes(ctx context.Context, plan fleet.Plan) ([]fleet.Assignment, error) {
	if len(plan.Input.Start) > 0 {
		return plan.Input.Start, nil
	}
	_, published, err := s.publishedOn(ctx, plan.DayID)
	if err != nil || published.ID == 0 {
		return nil, err
	}
	return withPresentNames(published, plan.Input).Result.Assignments(), nil
}
