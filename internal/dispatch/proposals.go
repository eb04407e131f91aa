package dispatch

import (
	"context"
	"fmt"
	"time"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
)

const errDayChangedAgain = fleet.Conflict("The day has changed again since this proposal was asked for. Ask for a new one.")

// Get returns a proposal and its progress, and the unit of its distances.
func (s *Proposals) Get(ctx context.Context, id int64) (fleet.Proposal, fleet.Unit, error) {
	proposal, err := s.db.Proposal(ctx, id)
	if err != nil {
		return proposal, "", err
	}
	plan, err := s.db.PlanSummary(ctx, proposal.PlanID)
	return proposal, plan.Unit, err
}

// Review returns a proposal beside the plan that it would follow.
func (s *Proposals) Review(ctx context.Context, id int64) (fleet.Review, error) {
	r, err := s.unjudgedReview(ctx, id)
	if err != nil || r.Stale || r.Proposal.State != fleet.Done || r.Proposal.AcceptedAs != 0 {
		return r, err
	}
	err = s.plans.judge(ctx, &r.After, func(task *planning.Task) (fleet.Result, error) { return task.Restore(r.Proposal.Found) })
	if err != nil {
		return r, err
	}
	r.Rivals, err = rivalsOf(ctx, s.db, r.Before)
	return r, err
}

// unjudgedReview reads the stamp after the input. Stamps never come back, so if it is the proposal's, so is the input.
func (s *Proposals) unjudgedReview(ctx context.Context, id int64) (r fleet.Review, err error) {
	if r.Proposal, err = s.db.Proposal(ctx, id); err != nil {
		return r, err
	}
	parent, err := s.db.Plan(ctx, r.Proposal.PlanID)
	if err != nil {
		return r, err
	}
	r.After = childOf(parent, fleet.FromFit, fleet.Input{})
	if r.Proposal.Afresh {
		r.After.Origin = fleet.FromSearch
	}
	if r.After.Input, err = s.proposalInput(ctx, parent, r.Proposal); err != nil {
		return r, err
	}
	r.Before = withPresentNames(parent, r.After.Input)
	r.Stale, err = isStale(ctx, s.db, r.Proposal, parent.DayID)
	return r, err
}

// isStale reports that a proposal no longer fits its day. Drivers' marks alone do not make one stale, or it could never be accepted.
func isStale(ctx context.Context, store *db.DB, p fleet.Proposal, dayID int64) (bool, error) {
	stamp, err := store.DayStamp(ctx, dayID)
	if err != nil || stamp != p.DayStamp || p.Road.IsZero() {
		return stamp != p.DayStamp, err
	}
	record, err := store.Publications(ctx, dayID)
	return record.Current().PlanID != p.Road.Followed || time.Since(p.Road.Now) > fleet.RoadLasts, err
}

// Accept saves a proposal's routes as a child of its plan, and returns the new plan's ID.
// Accepted again, it returns the same plan. NewestSeen is the newest rival that the user was shown.
func (s *Proposals) Accept(ctx context.Context, id, newestSeen int64) (planID int64, err error) {
	r, err := s.Review(ctx, id)
	switch {
	case err != nil || r.Proposal.AcceptedAs != 0:
		return r.Proposal.AcceptedAs, err
	case r.Stale:
		return 0, errDayChangedAgain
	case r.After.Result == nil:
		return 0, fleet.Conflict(fmt.Sprintf("This proposal is %s, so it has no routes to accept.", r.Proposal.State))
	}
	err = s.db.InTx(ctx, func(tx *db.DB) (err error) {
		planID, err = s.accept(ctx, tx, r, newestSeen)
		return err
	})
	return planID, err
}

func (s *Proposals) accept(ctx context.Context, tx *db.DB, r fleet.Review, newestSeen int64) (int64, error) {
	if err := tx.HoldDay(ctx, r.Before.DayID); err != nil {
		return 0, err
	}
	proposal, err := tx.Proposal(ctx, r.Proposal.ID)
	if err != nil || proposal.AcceptedAs != 0 {
		return proposal.AcceptedAs, err
	}
	switch stale, err := isStale(ctx, tx, proposal, r.Before.DayID); {
	case err != nil:
		return 0, err
	case stale:
		return 0, errDayChangedAgain
	}
	if err := checkRivals(ctx, tx, r.Before, newestSeen); err != nil {
		return 0, err
	}
	if r.After.Name = nameFromNow(r.After.Input, r.Before.Input.SoFar); proposal.Without != "" {
		r.After.Name = afterBreakdown
	}
	planID, err := s.plans.save(ctx, tx, r.After)
	if err != nil {
		return 0, err
	}
	return planID, tx.AcceptProposal(ctx, proposal.ID, planID)
}

// Stop ends a proposal's search. It keeps its best routes, or is cancelled if it has none yet.
func (s *Proposals) Stop(ctx context.Context, id int64) error {
	return s.db.RequestProposalStop(ctx, id)
}

// Discard deletes a proposal, ends its search, and returns the ID of the plan that it was for.
func (s *Proposals) Discard(ctx context.Context, id int64) (planID int64, err error) {
	proposal, err := s.db.Proposal(ctx, id)
	if err != nil {
		return 0, err
	}
	if proposal.AcceptedAs != 0 {
		return 0, fleet.Conflict("This proposal has been accepted, and is a plan now.")
	}
	return proposal.PlanID, s.db.DeleteProposal(ctx, id)
}
