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
	return s.close(ctx, id, seen, fleet.FromEdit)
}

// PlanTheRest ends a draft with a search that starts from its routes and keeps its locks and pins. It returns the new plan's ID.
func (s *Drafts) PlanTheRest(ctx context.Context, id int64, seen Seen) (int64, error) {
	return s.close(ctx, id, seen, fleet.FromSearch)
}

func (s *Drafts) close(ctx context.Context, id int64, seen Seen, origin fleet.Origin) (planID int64, err error) {
	draft, parent, arrangement, err := s.arranged(ctx, id)
	if pressedTwice := draft.SavedAs != 0 && draft.Version == seen.Version+1; err != nil || pressedTwice {
		return draft.SavedAs, err
	}
	if err := checkDraft(draft, seen.Version); err != nil {
		return 0, err
	}
	plan := childOf(parent, origin, arrangement.Input())
	if origin == fleet.FromEdit {
		if draft.Applied == 0 {
			return 0, fleet.Invalid{{Message: "There are no edits to save."}}
		}
		if err := s.plans.judge(ctx, &plan, func(task *planning.Task) (fleet.Result, error) { return judgeDraft(task, draft, arrangement) }); err != nil {
			return 0, err
		}
	} else if plan, err = s.plans.fromNowIfUnderWay(ctx, plan); err != nil {
		return 0, err
	}
	err = s.changeDraft(ctx, id, seen.Version, func(tx *db.DB, draft *fleet.Draft) error {
		if err := tx.HoldDay(ctx, parent.DayID); err != nil {
			return err
		}
		if err := checkRivals(ctx, tx, parent, seen.NewestPlan); err != nil {
			return err
		}
		planID, err = s.plans.save(ctx, tx, plan)
		draft.SavedAs = planID
		return err
	})
	return planID, err
}
