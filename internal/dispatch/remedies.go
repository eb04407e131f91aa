package dispatch

import (
	"context"
	"errors"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/jobs"
	"github.com/fleetplan/fleetplan/internal/planning"
)

// Of returns the ways out for a plan that is not valid, as far as they have been looked for.
func (s *Remedies) Of(ctx context.Context, planID int64) (fleet.Remedies, error) {
	return s.db.Remedies(ctx, planID)
}

// Find starts the search for a plan's remedies, unless it is under way or over.
func (s *Remedies) Find(ctx context.Context, planID int64) error {
	plan, err := s.db.PlanSummary(ctx, planID)
	switch {
	case err != nil:
		return err
	case plan.State != fleet.Done:
		return fleet.Conflict("This plan has no routes yet, so there is nothing to put right.")
	case plan.Status.Valid():
		return fleet.Conflict("This plan is valid, so it needs no remedy.")
	}
	return s.db.InTx(ctx, func(tx *db.DB) error { return startRemedySearch(ctx, s.queue, tx, planID, plan.DepotID) })
}

// queueRemedies starts the search as a result is saved, unless that is valid. If the queue is full, it can be asked for later.
func queueRemedies(ctx context.Context, queue *jobs.Queue, tx *db.DB, planID, depotID int64) error {
	err := tx.InTx(ctx, func(tx *db.DB) error { return startRemedySearch(ctx, queue, tx, planID, depotID) })
	if _, full := errors.AsType[fleet.Busy](err); full {
		return nil
	}
	return err
}

func startRemedySearch(ctx context.Context, queue *jobs.Queue, tx *db.DB, planID, depotID int64) error {
	if started, err := tx.StartRemedySearch(ctx, planID); err != nil || !started {
		return err
	}
	return queue.Enqueue(ctx, tx, remedyArgs{PlanID: planID}, depotID)
}

// Apply saves the plan that proves a remedy, as a child of the plan that did not fit, and returns its ID.
// Applied again, a remedy returns the same plan.
func (s *Remedies) Apply(ctx context.Context, planID int64, kind fleet.RemedyKind) (id int64, err error) {
	remedy, err := s.db.Remedy(ctx, planID, kind)
	if err != nil || remedy.PlanID != 0 {
		return remedy.PlanID, err
	}
	plan, err := s.remediedPlan(ctx, planID, remedy)
	if err != nil {
		return 0, err
	}
	err = s.db.InTx(ctx, func(tx *db.DB) (err error) {
		if id, err = tx.LockRemedy(ctx, planID, kind); err != nil || id != 0 {
			return err
		}
		if id, err = s.plans.save(ctx, tx, plan); err != nil {
			return err
		}
		return tx.SetRemedyPlan(ctx, planID, kind, id)
	})
	return id, err
}

func (s *Remedies) remediedPlan(ctx context.Context, parentID int64, remedy fleet.Remedy) (fleet.Plan, error) {
	parent, err := s.db.Plan(ctx, parentID)
	if err != nil {
		return fleet.Plan{}, err
	}
	plan := childOf(parent, fleet.FromSearch, planning.ApplyRemedy(parent.Input, remedy))
	plan.Remedied, plan.Name = true, remedyName(remedy, plan.Input.Depot.Unit)
	err = s.plans.judge(ctx, &plan, func(task *planning.Task) (fleet.Result, error) { return task.Evaluate(remedy.Routes) })
	if err != nil {
		return fleet.Plan{}, err
	}
	for i := range plan.Result.Unserved {
		plan.Result.Unserved[i].Reason = planning.Reason(fleet.LeftByRemedy)
	}
	plan.Result.Notes = append(plan.Result.Notes, planning.RemedyNote(plan.Input, remedy))
	return plan, nil
}
