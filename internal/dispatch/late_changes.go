package dispatch

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
	"github.com/fleetplan/fleetplan/internal/roads"
)

// LateChanges returns how a finished plan's day has changed, and what bears on bringing the plan up to date.
func (s *Proposals) LateChanges(ctx context.Context, planID int64) (late fleet.LateChanges, err error) {
	if late.Plan, err = s.plans.Finished(ctx, planID); err != nil {
		return late, err
	}
	if late.Changes, err = s.plans.Changes(ctx, late.Plan); err != nil {
		return late, err
	}
	proposal, in, err := s.newProposal(ctx, late.Plan, fleet.ProposalChoice{})
	if err != nil {
		return late, err
	}
	if in.MatrixID == fleet.ByMap {
		late.Unplaced = slices.DeleteFunc(in.Places(), func(p fleet.Place) bool { return p.Position != nil })
	} else if in.MatrixID != 0 && in.Detour == 0 {
		if late.Lacking, err = s.distances.Lacking(ctx, in); err != nil {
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
func (s *Proposals) Propose(ctx context.Context, planID int64, choice fleet.ProposalChoice) (id int64, err error) {
	plan, err := s.plans.Finished(ctx, planID)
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
	if err := s.distances.Measure(ctx, &in); err != nil {
		return 0, err
	}
	proposal.MatrixID = in.MatrixID
	if err := s.tasks.withTask(ctx, in, func(*planning.Task) error { return nil }); err != nil {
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
		return s.queue.Enqueue(ctx, tx, proposalArgs{ProposalID: id}, in.Depot.ID)
	})
	return id, err
}

// newProposal returns an unsaved proposal for a plan's day as it is now, and its input. Their MatrixID may be fleet.ByMap.
func (s *Proposals) newProposal(ctx context.Context, plan fleet.Plan, choice fleet.ProposalChoice) (p fleet.Proposal, in fleet.Input, err error) {
	p = fleet.Proposal{PlanID: plan.ID, ProposalChoice: choice, MatrixID: plan.Input.MatrixID}
	if p.DayStamp, err = s.db.DayStamp(ctx, plan.DayID); err != nil {
		return p, in, err
	}
	if in, err = s.proposalInput(ctx, plan, p); err != nil {
		return p, in, err
	}
	in.MatrixID, err = s.distances.MatrixSince(ctx, plan.Input, in)
	p.MatrixID = in.MatrixID
	return p, in, err
}

// proposalInput returns a plan's day as it is now, to be searched as a proposal says.
func (s *Proposals) proposalInput(ctx context.Context, plan fleet.Plan, p fleet.Proposal) (fleet.Input, error) {
	in, err := s.plans.refreshInput(ctx, plan, plan.DayID)
	if err != nil {
		return in, err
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
		in.Settings.Algorithm, in.Settings.Seconds = "", min(in.Settings.Seconds, fleet.UsualSeconds(len(in.Stops)))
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

// takeOff marks a plan's vehicle as unavailable on its day. One that was only counted is on no list that says so,
// so its name is returned for the proposal to go by.
func (s *Proposals) takeOff(ctx context.Context, plan fleet.Plan, name string) (without string, err error) {
	if name == "" {
		return "", nil
	}
	i := slices.IndexFunc(plan.Input.Vehicles, func(v fleet.Vehicle) bool { return v.Name == name })
	if i < 0 {
		return "", fleet.Conflict(fmt.Sprintf("Plan %d has no vehicle %q.", plan.ID, name))
	}
	id := plan.Input.Vehicles[i].ID
	if id == 0 {
		return name, s.db.SetBrokenDown(ctx, plan.DayID, name, true)
	}
	day, err := s.db.Day(ctx, plan.DayID)
	if err != nil || slices.Contains(day.Unavailable, id) {
		return "", err
	}
	return "", s.records.SetUnavailable(ctx, day.ID, day.Version, append(day.Unavailable, id))
}
