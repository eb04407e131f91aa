package dispatch

import (
	"cmp"
	"context"
	"slices"
	"time"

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
	proposal, in, err := s.newProposal(ctx, late.Plan, fleet.ProposalChoice{}, fleet.Road{})
	if err != nil {
		return late, err
	}
	o, err := s.plans.outingOf(ctx, late.Plan.DayID, time.Now())
	if err != nil {
		return late, err
	}
	if o.isCurrent() {
		_ = o.assume(nil, late.Plan.Input.SoFar, true) // only what is said can be wrong
		late.Now, late.Out, late.UnderWay = o.road.Now, vehiclesOut(in, o), o.isUnderWay()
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

// CanBeFitted reports whether a plan's day has changed or is under way, so that planning again means a proposal.
func (s *Proposals) CanBeFitted(ctx context.Context, planID int64) (bool, error) {
	plan, err := s.db.Plan(ctx, planID)
	if err != nil || plan.Result == nil {
		return false, err
	}
	o, err := s.plans.outingOf(ctx, plan.DayID, time.Now())
	if err != nil || o.isUnderWay() || plan.Input.Depot.IsPast(plan.Input.Date, time.Now()) {
		return o.isUnderWay(), err
	}
	changes, err := s.plans.Changes(ctx, plan)
	return changes.Any(), err
}

// Propose queues a search that brings a plan up to date, and returns the proposal's ID. Once the day is under way
// it plans from now. Until then, and while the day stays as it is, the same choice gives the same proposal.
// It answers fleet.Invalid for the field "goods" until it is told what becomes of those on a broken vehicle.
func (s *Proposals) Propose(ctx context.Context, planID int64, choice fleet.ProposalChoice) (id int64, err error) {
	plan, err := s.plans.Finished(ctx, planID)
	if err != nil {
		return 0, err
	}
	if choice.Without, err = s.plans.takeOff(ctx, plan, choice.Without); err != nil {
		return 0, err
	}
	road, err := s.roadFor(ctx, plan, choice)
	if err != nil {
		return 0, err
	}
	proposal, in, err := s.newProposal(ctx, plan, choice, road)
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
		same := func(p fleet.Proposal) bool {
			return p.Afresh == choice.Afresh && p.FreeLocks == choice.FreeLocks && p.Estimate == choice.Estimate && p.Without == choice.Without &&
				p.MatrixID == proposal.MatrixID && p.Road.IsZero() && road.IsZero()
		}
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

// roadFor returns the road that a proposal plans from, which is zero before the vehicles have left.
func (s *Proposals) roadFor(ctx context.Context, plan fleet.Plan, choice fleet.ProposalChoice) (fleet.Road, error) {
	o, err := s.plans.outingOf(ctx, plan.DayID, time.Now())
	if err != nil || !o.isUnderWay() && (!choice.FromNow || !o.isCurrent()) {
		return fleet.Road{}, err
	}
	if err := o.assume(choice.States, plan.Input.SoFar, true); err != nil {
		return fleet.Road{}, err
	}
	if err := s.plans.takeOffBroken(ctx, o.plan, choice.States); err != nil {
		return fleet.Road{}, err
	}
	in, err := s.plans.refreshInput(ctx, plan, plan.DayID)
	if err != nil {
		return fleet.Road{}, err
	}
	var faults fleet.Invalid
	for _, name := range unanswered(in, o) {
		faults.Add("goods", "Say what becomes of the goods on %s.", name)
	}
	return o.road, faults.Err()
}

// newProposal returns an unsaved proposal for a plan's day as it is now, and its input. Their MatrixID may be fleet.ByMap.
func (s *Proposals) newProposal(ctx context.Context, plan fleet.Plan, choice fleet.ProposalChoice, road fleet.Road) (p fleet.Proposal, in fleet.Input, err error) {
	p = fleet.Proposal{PlanID: plan.ID, ProposalChoice: choice, MatrixID: plan.Input.MatrixID, Road: road}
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
	if in.Settings.StayClose || !p.Road.IsZero() {
		// Only the default algorithm can do either, and someone is waiting for its answer.
		in.Settings.Algorithm, in.Settings.Seconds = "", min(in.Settings.Seconds, fleet.UsualSeconds(len(in.Stops)))
	}
	if p.Road.IsZero() {
		return in, nil
	}
	followed, err := s.db.Plan(ctx, p.Road.Followed)
	if err != nil {
		return in, err
	}
	return s.plans.fromNow(ctx, in, outing{plan: followed, road: p.Road})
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
