package dispatch

import (
	"cmp"
	"context"
	"slices"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
	"github.com/fleetplan/fleetplan/internal/roads"
)

// LateChanges returns how a finished plan's day has changed, and what bears on bringing the plan up to date.
func (s *Service) LateChanges(ctx context.Context, planID int64) (late fleet.LateChanges, err error) {
	if late.Plan, err = s.FinishedPlan(ctx, planID); err != nil {
		return late, err
	}
	if late.Changes, err = s.Changes(ctx, late.Plan); err != nil {
		return late, err
	}
	proposal, in, err := s.newProposal(ctx, late.Plan, fleet.ProposalChoice{})
	if err != nil {
		return late, err
	}
	if in.MatrixID != 0 && in.Detour == 0 {
		if late.Lacking, err = s.lacking(ctx, in); err != nil {
			return late, err
		}
	}
	if late.Proposals, err = s.db.OpenProposals(ctx, planID, proposal.DayStamp); err != nil {
		return late, err
	}
	late.Rivals, err = rivalsOf(ctx, s.db, late.Plan)
	return late, err
}

// Propose queues a search that brings a plan up to date, and returns the proposal's ID.
// While the day stays as it is, the same choice gives the same proposal.
func (s *Service) Propose(ctx context.Context, planID int64, choice fleet.ProposalChoice) (id int64, err error) {
	plan, err := s.FinishedPlan(ctx, planID)
	if err != nil {
		return 0, err
	}
	if choice.Without, err = s.takeOff(ctx, plan, choice.Without); err != nil {
		return 0, err
	}
	proposal, in, err := s.newProposal(ctx, plan, choice)
	if err != nil {
		return 0, err
	}
	if err := s.withTask(ctx, in, func(*planning.Task) error { return nil }); err != nil {
		return 0, err
	}
	err = s.db.InTx(ctx, func(tx *db.DB) error {
		if err := tx.HoldDay(ctx, plan.DayID); err != nil {
			return err
		}
		open, err := tx.OpenProposals(ctx, planID, proposal.DayStamp)
		if err != nil {
			return err
		}
		same := func(p fleet.Proposal) bool { return p.ProposalChoice == choice && p.MatrixID == proposal.MatrixID }
		if i := slices.IndexFunc(open, same); i >= 0 {
			id = open[i].ID
			return nil
		}
		if id, err = tx.CreateProposal(ctx, proposal); err != nil {
			return err
		}
		return s.enqueueSupervised(ctx, tx, proposalArgs{ProposalID: id}, planQueue, in.Depot.ID)
	})
	return id, err
}

// newProposal returns an unsaved proposal for a plan's day as it is now, and its input.
func (s *Service) newProposal(ctx context.Context, plan fleet.Plan, choice fleet.ProposalChoice) (p fleet.Proposal, in fleet.Input, err error) {
	p = fleet.Proposal{PlanID: plan.ID, ProposalChoice: choice, MatrixID: plan.Input.MatrixID}
	if p.DayStamp, err = s.db.DayStamp(ctx, plan.DayID); err != nil {
		return p, in, err
	}
	if in, err = s.proposalInput(ctx, plan, p); err != nil {
		return p, in, err
	}
	in.MatrixID, err = s.matrixSince(ctx, plan.Input, in)
	p.MatrixID = in.MatrixID
	return p, in, err
}

// matrixSince keeps an earlier input's matrix, unless it lacks a place or one has moved. Then the depot's latest may know better.
func (s *Service) matrixSince(ctx context.Context, old, in fleet.Input) (int64, error) {
	if old.MatrixID == 0 {
		return 0, nil
	}
	lacking, err := s.lacking(ctx, in)
	if err != nil || len(lacking) == 0 && !in.MovedSince(old) {
		return old.MatrixID, err
	}
	latest, err := s.LatestMatrix(ctx, in.Depot.ID)
	if err != nil {
		return 0, err
	}
	in.MatrixID = latest.ID
	if stillLacking, err := s.lacking(ctx, in); err != nil || len(stillLacking) > len(lacking) {
		return old.MatrixID, err
	}
	return latest.ID, nil
}

// proposalInput returns a plan's day as it is now, to be searched as a proposal says.
func (s *Service) proposalInput(ctx context.Context, plan fleet.Plan, p fleet.Proposal) (fleet.Input, error) {
	in, err := s.broughtUpToDate(ctx, plan, plan.DayID)
	if err != nil {
		return in, err
	}
	if p.Without != "" {
		in.Vehicles = vehiclesWithout(plan, in.Vehicles, p.Without)
		in.KeepNumbers(plan.Input)
	}
	in.MatrixID = p.MatrixID
	if p.Estimate {
		in.Detour = cmp.Or(in.Detour, roads.DefaultDetour)
	}
	if !p.FreeLocks {
		in.Inherit(plan.Input)
	}
	in.Start = withPresentNames(plan, in).Result.Assignments()
	in.Settings.StayClose = !p.Afresh
	if in.Settings.StayClose {
		// Only the default algorithm can stay close, and someone is waiting for its answer.
		in.Settings.Algorithm, in.Settings.Seconds = "", min(in.Settings.Seconds, usualSeconds(len(in.Stops)))
	}
	return in, nil
}

// withPresentNames returns a plan whose routes call their vehicles as a later input does.
// One that has gone is told apart from any vehicle that has taken its name.
func withPresentNames(plan fleet.Plan, in fleet.Input) fleet.Plan {
	names, result := in.NamesFor(plan.Input.Vehicles), *plan.Result
	result.Routes = slices.Clone(result.Routes)
	for i := range result.Routes {
		vehicle := &result.Routes[i].Vehicle
		vehicle.Name = cmp.Or(names[vehicle.Name], vehicle.Name+" (not available)")
	}
	plan.Result = &result
	return plan
}
