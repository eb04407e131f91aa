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

// Day returns how far a day has come, with its orders, vehicles, plans and sweeps.
func (s *Standings) Day(ctx context.Context, depot fleet.Depot, day fleet.Day) (d fleet.DayDetails, err error) {
	const plansShown = 6
	if d.Standing, err = s.Of(ctx, depot, day.Date); err != nil {
		return d, err
	}
	if d.Vehicles, err = s.records.Vehicles(ctx, depot.ID); err != nil {
		return d, err
	}
	if d.Plans, d.MorePlans, err = s.db.Plans(ctx, fleet.PlanFilter{DayID: day.ID, NotSwept: true, Limit: plansShown}); err != nil {
		return d, err
	}
	// Later trials can push the one that matters out of the list.
	if lead := d.Standing.Plan; lead.ID != 0 && !slices.ContainsFunc(d.Plans, func(p fleet.PlanSummary) bool { return p.ID == lead.ID }) {
		d.Plans = append(d.Plans, lead)
	}
	if d.Publications, err = s.db.Publications(ctx, day.ID); err != nil {
		return d, err
	}
	if id := d.Publications.Current().PlanID; id != 0 {
		published, err := s.published.get(ctx, s.db, id, d.Standing)
		if err != nil {
			return d, err
		}
		d.Published = &published
		if err := s.addRoadOf(ctx, &d.Standing, published); err != nil {
			return d, err
		}
	}
	d.Orders = day.OrdersIn(d.Published)
	if d.Sweeps, err = s.db.DaySweeps(ctx, day.ID); err != nil || len(day.Orders) > 0 {
		return d, err
	}
	d.Earlier, err = s.records.DaysToCopy(ctx, depot.ID, 0)
	return d, err
}

// Home returns how far each depot has come with today and with a night that is not over, and the newest plans of all.
func (s *Standings) Home(ctx context.Context) (today []fleet.Standing, recent []fleet.PlanSummary, err error) {
	const recentPlans = 8
	now := time.Now()
	if today, err = s.Today(ctx, now); err != nil {
		return nil, nil, err
	}
	if today, err = s.onTheRoad(ctx, today, now); err == nil {
		recent, _, err = s.db.Plans(ctx, fleet.PlanFilter{Newest: true, NotSwept: true, Limit: recentPlans})
	}
	return today, recent, err
}
