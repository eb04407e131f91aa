package dispatch

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
)

// Open returns the ID of the user's draft of a plan, and begins one if there is none.
func (s *Drafts) Open(ctx context.Context, planID int64) (int64, error) {
	plan, err := s.db.PlanSummary(ctx, planID)
	if err != nil {
		return 0, err
	}
	if plan.State != fleet.Done {
		return 0, fleet.Conflict(fmt.Sprintf("This plan is %s, so it has no routes to edit.", plan.State))
	}
	return s.db.EnsureDraft(ctx, planID, fleet.Actor(ctx))
}

// Editing returns a draft with its routes judged.
func (s *Drafts) Editing(ctx context.Context, id int64) (e fleet.Editing, err error) {
	if e.Draft, e.Parent, e.Arrangement, err = s.arranged(ctx, id); err != nil || e.Draft.SavedAs != 0 {
		return e, err
	}
	err = s.tasks.withTask(ctx, e.Arrangement.Input(), func(task *planning.Task) (err error) {
		if e.Result, err = judgeDraft(task, e.Draft, e.Arrangement); err != nil {
			return err
		}
		e.LastCost, err = lastCost(task, e)
		return err
	})
	if err != nil {
		return e, err
	}
	if e.Changes, err = s.plans.Changes(ctx, e.Parent); err != nil {
		return e, err
	}
	outcomes, err := s.db.Outcomes(ctx, e.Parent.DayID)
	if err != nil {
		return e, err
	}
	e.MarkedSince = e.Parent.Input.SoFar.Lacks(outcomes)
	e.Rivals, err = rivalsOf(ctx, s.db, e.Parent)
	e.Rivals.Drafts = slices.DeleteFunc(e.Rivals.Drafts, func(d fleet.Draft) bool { return d.ID == id })
	return e, err
}

func (s *Drafts) arranged(ctx context.Context, id int64) (draft fleet.Draft, parent fleet.Plan, a fleet.Arrangement, err error) {
	if draft, err = s.db.Draft(ctx, id); err != nil {
		return draft, parent, a, err
	}
	if parent, err = s.db.Plan(ctx, draft.PlanID); err != nil {
		return draft, parent, a, err
	}
	a, err = fleet.Arrange(parent, draft.InForce())
	return draft, parent, a, err
}

func judgeDraft(task *planning.Task, draft fleet.Draft, a fleet.Arrangement) (fleet.Result, error) {
	result, err := task.Evaluate(a.Routes())
	for i, left := range result.Unserved {
		if slices.Contains(draft.InForce(), fleet.Edit{Kind: fleet.MoveStop, StopID: left.Stop.ID}) {
			result.Unserved[i].Reason = planning.Reason(fleet.LeftByHand)
		}
	}
	return result, err
}

func lastCost(task *planning.Task, e fleet.Editing) (fleet.MoveCost, error) {
	if !e.Draft.LastEdit().Reroutes() {
		return fleet.MoveCost{}, nil
	}
	earlier, err := fleet.Arrange(e.Parent, e.Draft.Edits[:e.Draft.Applied-1])
	if err != nil {
		return fleet.MoveCost{}, err
	}
	before, err := task.Evaluate(earlier.Routes())
	return fleet.MoveCost{Distance: e.Result.KPIs.Distance - before.KPIs.Distance, Money: e.Result.KPIs.Cost - before.KPIs.Cost}, err
}

// Moves returns what it would cost to move one of a draft's stops to each place.
func (s *Drafts) Moves(ctx context.Context, id int64, stopID string) (m fleet.Moves, err error) {
	if m.Draft, m.Parent, m.Arrangement, err = s.arranged(ctx, id); err != nil {
		return m, err
	}
	stops := m.Parent.Input.Stops
	i := slices.IndexFunc(stops, func(stop fleet.Stop) bool { return stop.ID == stopID })
	if i < 0 {
		return m, fleet.ErrNotFound
	}
	m.Stop = stops[i]
	err = s.tasks.withTask(ctx, m.Arrangement.Input(), func(task *planning.Task) (err error) {
		m.Offers, err = task.Offers(m.Arrangement, stopID)
		return err
	})
	return m, err
}

// Edit adds an edit to a draft, and forgets those that were undone.
//
// This and the other changes of a draft take the version that the user saw, and answer fleet.Conflict if it has changed since.
func (s *Drafts) Edit(ctx context.Context, id int64, version int, edit fleet.Edit) error {
	return s.changeDraft(ctx, id, version, func(tx *db.DB, draft *fleet.Draft) error {
		parent, err := tx.Plan(ctx, draft.PlanID)
		if err != nil {
			return err
		}
		if _, err := fleet.Arrange(parent, append(draft.InForce(), edit)); err != nil {
			return err
		}
		draft.Applied++
		return tx.PutEdit(ctx, id, draft.Applied, edit)
	})
}

// Undo takes back a draft's last edit.
func (s *Drafts) Undo(ctx context.Context, id int64, version int) error {
	return s.changeDraft(ctx, id, version, func(_ *db.DB, draft *fleet.Draft) error {
		if draft.Applied == 0 {
			return fleet.Invalid{{Message: "There is nothing to undo."}}
		}
		draft.Applied--
		return nil
	})
}

// Redo puts the edit that was last undone back in force.
func (s *Drafts) Redo(ctx context.Context, id int64, version int) error {
	return s.changeDraft(ctx, id, version, func(_ *db.DB, draft *fleet.Draft) error {
		if draft.Applied == len(draft.Edits) {
			return fleet.Invalid{{Message: "There is nothing to redo."}}
		}
		draft.Applied++
		return nil
	})
}

// Discard undoes all of a draft's edits, and returns the ID of its plan. They can be redone until another is made.
func (s *Drafts) Discard(ctx context.Context, id int64, version int) (planID int64, err error) {
	err = s.changeDraft(ctx, id, version, func(_ *db.DB, draft *fleet.Draft) error {
		planID, draft.Applied = draft.PlanID, 0
		return nil
	})
	return planID, err
}

func (s *Drafts) changeDraft(ctx context.Context, id int64, version int, change func(*db.DB, *fleet.Draft) error) error {
	return s.db.InTx(ctx, func(tx *db.DB) error {
		draft, err := tx.LockDraft(ctx, id)
		if err != nil {
			return err
		}
		if err := checkDraft(draft, version); err != nil {
			return err
		}
		if err := change(tx, &draft); err != nil {
			return err
		}
		draft.ChangedBy = fleet.Actor(ctx)
		return tx.UpdateDraft(ctx, draft)
	})
}

func checkDraft(draft fleet.Draft, version int) error {
	switch who := cmp.Or(draft.ChangedBy, "Someone"); {
	case draft.SavedAs != 0:
		return fleet.Conflict(who + " has saved this draft as a plan, so your last step was not taken. Edit that plan instead.")
	case draft.Version != version:
		return fleet.Conflict(who + " changed this draft in another window, so your last step was not taken. Here it is as it stands now.")
	}
	return nil
}
