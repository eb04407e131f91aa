package dispatch

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

// Details returns a plan in any state, and how it stands with its day.
func (s *Plans) Details(ctx context.Context, id int64) (fleet.PlanDetails, error) {
	plan, err := s.db.Plan(ctx, id)
	if err != nil {
		return fleet.PlanDetails{}, err
	}
	return s.details(ctx, plan)
}

func (s *Plans) details(ctx context.Context, plan fleet.Plan) (d fleet.PlanDetails, err error) {
	d.Plan, d.Past = plan, plan.Input.Depot.IsPast(plan.Input.Date, time.Now())
	if plan.ParentID != 0 {
		parent, err := s.db.PlanSummary(ctx, plan.ParentID)
		if err != nil && !errors.Is(err, fleet.ErrNotFound) { // it may have been pruned just now
			return d, err
		}
		d.ParentName = parent.Name
	}
	if d.FromStudy, d.StudyID, err = s.db.StudyOf(ctx, plan.ID); err != nil {
		return d, err
	}
	if plan.Input.MatrixID != 0 {
		d.Matrix, err = s.db.Matrix(ctx, plan.Input.MatrixID)
	}
	if err != nil || plan.Result == nil {
		return d, err
	}
	if !plan.Result.Status.Valid() {
		if d.Remedies, err = s.db.Remedies(ctx, plan.ID); err != nil {
			return d, err
		}
	}
	if d.Publications, err = s.db.Publications(ctx, plan.DayID); err != nil {
		return d, err
	}
	if current := d.Publications.Current().PlanID; current != 0 && current != plan.ID {
		if d.Dropped, err = s.db.PlansDroppedBy(ctx, plan.ID); err != nil {
			return d, err
		}
	}
	if plan.Published && len(d.Publications) > 1 && !d.Past {
		changes, err := s.db.RouteChanges(ctx, plan.DayID)
		if err != nil {
			return d, err
		}
		d.RouteChanges = changes[plan.DayID]
	}
	if d.Archived, err = archivedAmong(ctx, s.db, plan); err != nil {
		return d, err
	}
	if d.Changes, err = s.Changes(ctx, plan); err != nil {
		return d, err
	}
	if d.Leftovers, err = leftoversOf(ctx, s.db, plan, d.Changes); err != nil || !d.Changes.Any() {
		return d, err
	}
	stamp, err := s.db.DayStamp(ctx, plan.DayID)
	if err == nil {
		d.Proposals, err = s.db.OpenProposals(ctx, plan.ID, stamp)
	}
	return d, err
}

// archivedAmong returns the archived customers among a plan's stops who still have an order, unless its day is over.
func archivedAmong(ctx context.Context, store *db.DB, plan fleet.Plan) ([]fleet.Place, error) {
	in := plan.Input
	if in.Depot.IsPast(in.Date, time.Now()) {
		return nil, nil
	}
	archived, err := store.ArchivedWithOrders(ctx, plan.DayID)
	return slices.DeleteFunc(archived, func(place fleet.Place) bool {
		return !slices.ContainsFunc(in.Stops, func(stop fleet.Stop) bool { return stop.Ref == place.Ref })
	}), err
}
