package dispatch

import (
	"context"

	"github.com/riverqueue/river"

	"github.com/fleetplan/fleetplan/db"
)

type proposalArgs struct {
	ProposalID int64 `json:"proposal_id"`
}

func (proposalArgs) Kind() string { return "proposal" }

type proposalWorker struct {
	supervisedWorker[proposalArgs]
	service *Service
}

func (w *proposalWorker) Work(ctx context.Context, job *river.Job[proposalArgs]) error {
	return w.service.supervise(ctx, job.JobRow, w.service.proposalJob(job.Args.ProposalID).supervised())
}

func (s *Service) proposalJob(id int64) *searchJob {
	return &searchJob{Service: s, id: id, setState: (*db.DB).SetProposalState, reportProgress: (*db.DB).ReportProposalProgress, search: searchProposal}
}

// searchProposal has nothing to save if the day has changed again.
func searchProposal(ctx context.Context, j *searchJob) (saveFunc, error) {
	review, err := j.unjudgedReview(ctx, j.id)
	if err != nil || review.Stale {
		return nil, err
	}
	in := review.After.Input
	threads, release, err := j.reserve(ctx, planShare, len(in.Stops))
	if err != nil {
		return nil, err
	}
	defer release()
	task, err := j.task(ctx, in)
	if err != nil {
		return nil, err
	}
	plan, runTime, err := j.solve(ctx, task, threads)
	if err == nil && in.Settings.StayClose {
		plan, err = task.KeepOrder(plan)
	}
	if err != nil || ctx.Err() != nil && len(plan.Routes) == 0 {
		return nil, err
	}
	found := task.Found(plan, runTime)
	return func(ctx context.Context, tx *db.DB) error { return tx.SaveFound(ctx, j.id, found) }, nil
}
