package dispatch

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
)

// rivalsOf returns the other work on a plan's day. A sweep only explores, so its plans do not count.
func rivalsOf(ctx context.Context, store *db.DB, plan fleet.Plan) (rivals fleet.Rivals, err error) {
	if rivals.Plans, _, err = store.Plans(ctx, fleet.PlanFilter{DayID: plan.DayID, Newest: true, Limit: mostAlternatives}); err != nil {
		return rivals, err
	}
	rivals.Plans = slices.DeleteFunc(rivals.Plans, func(p fleet.PlanSummary) bool {
		return p.ID <= plan.ID || p.Origin == fleet.FromSweep && !p.Published || p.State == fleet.Failed || p.State == fleet.Cancelled
	})
	rivals.Drafts, err = store.UnsavedDrafts(ctx, plan.DayID)
	return rivals, err
}

// checkRivals answers fleet.Conflict if the day has a newer plan than the user has been told of.
// Hold the day first, so that of two who save at once the second learns of the first.
func checkRivals(ctx context.Context, tx *db.DB, plan fleet.Plan, newestSeen int64) error {
	rivals, err := rivalsOf(ctx, tx, plan)
	if err != nil || rivals.Newest() <= newestSeen {
		return err
	}
	rival := rivals.Plans[0]
	return fleet.Conflict(fmt.Sprintf("%s made the plan %s for this day meanwhile, and yours would follow it without its changes. "+
		"Nothing is saved yet. Look at that plan, or press the button again to go ahead.", cmp.Or(rival.CreatedBy, "Someone"), words.Plan(rival.Name)))
}
