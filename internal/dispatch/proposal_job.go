package dispatch

import (
	"context"
	"sync/atomic"
	"time"

	"github.com/riverqueue/river"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/planner"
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
	search := &proposalSearch{Service: w.service, id: job.Args.ProposalID}
	search.progress.Store(&fleet.Progress{})
	return w.service.supervise(ctx, job.JobRow, supervised{run: search.run, pulse: search.pulse, fail: search.fail})
}

// A proposalSearch is one attempt at one proposal.
type proposalSearch struct {
	*Service
	id       int64
	progress atomic.Pointer[fleet.Progress]
}

func (p *proposalSearch) run(ctx context.Context) error {
	wanted, err := p.db.SetProposalState(context.WithoutCancel(ctx), p.id, fleet.Running, "")
	if err != nil || !wanted {
		return err
	}
	found, err := p.search(ctx)
	switch {
	case interrupted(ctx):
		if err := p.end(ctx, fleet.Queued); err != nil {
			return err
		}
		return ctx.Err()
	case found.Status == "" && (err == nil || ctx.Err() != nil):
		return p.end(ctx, fleet.Cancelled)
	case err != nil:
		return err
	}
	return p.persist(ctx, func(ctx context.Context, tx *db.DB) error { return tx.SaveFound(ctx, p.id, found) })
}

// search finds nothing if the day has changed again, or if it is stopped before it has routes.
func (p *proposalSearch) search(ctx context.Context) (none fleet.Found, err error) {
	review, err := p.unjudgedReview(ctx, p.id)
	if err != nil || review.Stale {
		return none, err
	}
	threads, release, err := p.reserve(ctx, planQueue, len(review.After.Input.Stops))
	if err != nil {
		return none, err
	}
	defer release()
	task, err := p.task(ctx, review.After.Input)
	if err != nil {
		return none, err
	}

	began := time.Now()
	options := task.Options()
	options.Threads = threads
	options.Progress = func(now planner.Progress) { p.progress.Store(progressOf(now, time.Since(began))) }
	plan, err := p.config.Solve(ctx, task.Problem, options)
	if err == nil && options.StayClose {
		plan, err = task.KeepOrder(plan)
	}
	if err != nil || ctx.Err() != nil && len(plan.Routes) == 0 {
		return none, err
	}
	return task.Found(plan, time.Since(began)), nil
}

// end leaves the proposal in a state without routes.
func (p *proposalSearch) end(ctx context.Context, state fleet.State) error {
	return p.persist(ctx, func(ctx context.Context, tx *db.DB) error {
		_, err := tx.SetProposalState(ctx, p.id, state, "")
		return err
	})
}

func (p *proposalSearch) pulse(ctx context.Context) (stop bool, err error) {
	return p.db.ReportProposalProgress(ctx, p.id, *p.progress.Load())
}

func (p *proposalSearch) fail(ctx context.Context, message string) error {
	_, err := p.db.SetProposalState(ctx, p.id, fleet.Failed, message)
	return err
}
