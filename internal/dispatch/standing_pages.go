package dispatch

import (
	"context"
	"slices"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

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
