package dispatch

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/progress"
	"github.com/fleetplan/fleetplan/internal/words"
)

// A PublishHook is called in the transaction that publishes a plan, with the plan that it replaces or zero.
type PublishHook = func(ctx context.Context, tx *db.DB, plan fleet.Plan, replaces int64) error

// OnPublish sets what follows from each publication. Call it before the first.
func (s *Handover) OnPublish(hook PublishHook) { s.published = hook }

// Publish makes a plan the one that its day's drivers follow, and keeps the record of the one before. A plan that is
// published already stays as it is. It answers fleet.Unconfirmed if the plan has concerns that the request does not
// accept, and fleet.Conflict if the plan has no routes or the published plan is not the one that the request replaces.
func (s *Handover) Publish(ctx context.Context, request fleet.PublishRequest) error {
	plan, err := s.plans.Finished(ctx, request.PlanID)
	if err != nil {
		return err
	}
	return s.db.InTx(ctx, func(tx *db.DB) error {
		if err := tx.HoldDay(ctx, plan.DayID); err != nil {
			return err
		}
		details, err := s.plans.details(tx.Share(ctx), plan)
		if err != nil {
			return err
		}
		concerns := details.Concerns()
		unaccepted := slices.DeleteFunc(slices.Clone(concerns), func(c fleet.Concern) bool { return slices.Contains(request.Accepted, c) })
		switch current := details.Publications.Current(); {
		case current.PlanID == plan.ID:
			return nil
		case current.PlanID != request.Replaces:
			return publishedMeanwhile(current, plan)
		case len(unaccepted) > 0:
			return fleet.Unconfirmed(unaccepted)
		}
		err = tx.Publish(ctx, plan.DayID, fleet.Publication{PlanID: plan.ID, By: fleet.Actor(ctx), Accepted: concerns})
		if err != nil {
			return err
		}
		if err := recordRouteChanges(ctx, tx, plan, request.Replaces); err != nil || s.published == nil {
			return err
		}
		return s.published(ctx, tx, plan, request.Replaces)
	})
}

func publishedMeanwhile(current fleet.Publication, plan fleet.Plan) fleet.Conflict {
	if current.PlanID == 0 {
		return fleet.Conflict(fmt.Sprintf("This day has no published plan to replace, so %s was not published. Publish it without naming one.", words.Plan(plan.Name)))
	}
	return fleet.Conflict(fmt.Sprintf("%s published %s (plan %d) for this day at %s, so this plan was not published. Look at that one before you replace it.",
		cmp.Or(current.By, "Someone"), words.Plan(current.PlanName), current.PlanID, current.At.In(plan.Input.Depot.Zone()).Format("15:04 on 2 Jan")))
}

// Details returns a finished plan and how it stands with its day.
func (s *Handover) Details(ctx context.Context, planID int64) (fleet.PlanDetails, error) {
	details, _, err := s.Sheets(ctx, planID, 0)
	return details, err
}

// recordRouteChanges notes whose routes a plan changes as it is published in place of another, or of none for zero.
func recordRouteChanges(ctx context.Context, tx *db.DB, plan fleet.Plan, replaces int64) error {
	if replaces == 0 {
		return nil
	}
	before, err := tx.Plan(ctx, replaces)
	if err != nil {
		return err
	}
	outcomes, err := tx.Outcomes(ctx, plan.DayID)
	if err != nil {
		return err
	}
	return tx.SetRouteChanges(ctx, plan.DayID, progress.Changes(before, plan, outcomes))
}

// RouteChanges returns which routes of a published plan's day have changed, and who has seen that.
// It returns none for any other plan.
func (s *Handover) RouteChanges(ctx context.Context, planID int64) (fleet.PlanSummary, []fleet.RouteChange, error) {
	plan, err := s.db.PlanSummary(ctx, planID)
	if err != nil || !plan.Published {
		return plan, nil, err
	}
	changes, err := s.db.RouteChanges(ctx, plan.DayID)
	return plan, changes[plan.DayID], err
}
