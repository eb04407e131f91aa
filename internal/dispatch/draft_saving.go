package dispatch

import (
	"context"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
)

// Seen is what a user had on the screen.
type Seen struct {
	Version    int   // of the draft
	NewestPlan int64 // among the rivals
}

// Save makes one plan of a draft's edits, as a child of the draft's plan, and returns its ID.
func (s *Drafts) Save(ctx context.Context, id int64, seen Seen) (int64, error) {
	draft, parent, arrangement, err := s.arranged(ctx, id)
	if err != nil || savedAt(draft, seen) {
		return draft.SavedAs, err
	}
	if err := checkDraft(draft, seen.Version); err != nil {
		return 0, err
	}
	if draft.Applied == 0 {
		return 0, fleet.Invalid{{Message: "There are no edits to save."}}
	}
	plan := fleet.Plan{DayID: parent.DayID, ParentID: parent.ID, Origin: fleet.FromEdit, Input: arrangement.Input()}
	plan.Result, err = s.tasks.checkedResult(ctx, plan.Input, func(task *planning.Task) (fleet.Result, error) {
		return judgeDraft(task, draft, arrangement)
	})
	if err != nil {
		return 0, err
	}
	return s.closeDraft(ctx, id, parent, seen, func(tx *db.DB) (int64, error) { return savePlan(ctx, tx, plan) })
}

// PlanTheRest ends a draft with a search that starts from its routes and keeps its locks and pins. It returns the new plan's ID.
func (s *Drafts) PlanTheRest(ctx context.Context, id int64, seen Seen) (int64, error) {
	draft, parent, arrangement, err := s.arranged(ctx, id)
	if err != nil || savedAt(draft, seen) {
		return draft.SavedAs, err
	}
	if err := checkDraft(draft, seen.Version); err != nil {
		return 0, err
	}
	plan := fleet.Plan{DayID: parent.DayID, ParentID: parent.ID, Input: arrangement.Input()}
	return s.closeDraft(ctx, id, parent, seen, func(tx *db.DB) (int64, error) {
		planID, _, err := tx.CreatePlan(ctx, withAuthor(ctx, plan), "")
		if err != nil {
			return 0, err
		}
		return planID, s.queue.Enqueue(ctx, tx, planArgs{PlanID: planID}, plan.Input.Depot.ID)
	})
}

// savedAt reports that a draft was saved just as the user saw it, as when a button is pressed twice.
func savedAt(draft fleet.Draft, seen Seen) bool {
	return draft.SavedAs != 0 && draft.Version == seen.Version+1
}

func (s *Drafts) closeDraft(ctx context.Context, id int64, parent fleet.Plan, seen Seen, save func(*db.DB) (int64, error)) (planID int64, err error) {
	err = s.changeDraft(ctx, id, seen.Version, func(tx *db.DB, draft *fleet.Draft) error {
		if err := tx.HoldDay(ctx, parent.DayID); err != nil {
			return err
		}
		if err := checkRivals(ctx, tx, parent, seen.NewestPlan); err != nil {
			return err
		}
		planID, err = save(tx)
		draft.SavedAs = planID
		return err
	})
	return planID, err
}
