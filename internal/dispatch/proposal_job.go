package dispatch

import (
	"context"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/jobs"
)

type proposalArgs struct {
	ProposalID int64 `json:"proposal_id"`
}

func (proposalArgs) Kind() string { return "proposal" }

func (s *Proposals) job(args proposalArgs) jobs.Job {
	j := &searchJob{
		db: s.db, solver: s.plans.solve, id: args.ProposalID,
		setState: (*db.DB).SetProposalState, reportProgress: (*db.DB).ReportProposalProgress, search: s.search,
	}
	return j.job()
}

// search has nothing to save if the day has changed again.
func (s *Proposals) search(ctx context.Context, j *searchJob) (jobs.SaveFunc, error) {
	review, err := s.unjudgedReview(ctx, j.id)
	if err != nil || review.Stale {
		return nil, err
	}
	in := review.After.Input
	threads, release, err := s.tasks.capacity.Reserve(ctx, jobs.PlanShare, len(in.Stops))
	if err != nil {
		return nil, err
	}
	defer release()
	task, err := s.tasks.task(ctx, in)
	if err != nil {
		return nil, err
	}
	plan, runTime, err := j.solve(ctx, task, threads)
	if err == nil {
		plan, err = task.Keep(plan)
	}
	if err != nil || ctx.Err() != nil && len(plan.Routes) == 0 {
		return nil, err
	}
	found := task.Found(plan, runTime)
	return func(ctx context.Context, tx *db.DB) error { return tx.SaveFound(ctx, j.id, found) }, nil
}
