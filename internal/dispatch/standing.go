package dispatch

import (
	"context"
	"slices"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// Today returns how far each depot in use has come with the date that its own calendar shows at a moment.
func (s *Service) Today(ctx context.Context, now time.Time) ([]fleet.Standing, error) {
	depots, err := s.Depots(ctx)
	if err != nil {
		return nil, err
	}
	return s.standings(ctx, depots, func(depot fleet.Depot) fleet.Date { return depot.DateAt(now) })
}

// Standing returns how far a depot has come with a date.
func (s *Service) Standing(ctx context.Context, depot fleet.Depot, date fleet.Date) (fleet.Standing, error) {
	standings, err := s.standings(ctx, []fleet.Depot{depot}, func(fleet.Depot) fleet.Date { return date })
	if err != nil {
		return fleet.Standing{}, err
	}
	return standings[0], nil
}

func (s *Service) standings(ctx context.Context, depots []fleet.Depot, dateOf func(fleet.Depot) fleet.Date) ([]fleet.Standing, error) {
	dates := make(map[int64]fleet.Date, len(depots))
	for _, depot := range depots {
		dates[depot.ID] = dateOf(depot)
	}
	days, err := s.db.DaysOn(ctx, dates)
	if err != nil {
		return nil, err
	}
	standings := make([]fleet.Standing, len(depots))
	for i, depot := range depots {
		day := fleet.DaySummary{DepotID: depot.ID, Date: dates[depot.ID]}
		if j := slices.IndexFunc(days, func(d fleet.DaySummary) bool { return d.DepotID == depot.ID }); j >= 0 {
			day = days[j]
		}
		stage, plan, err := s.stageOf(ctx, day)
		if err != nil {
			return nil, err
		}
		standings[i] = fleet.Standing{Depot: depot, Day: day, Stage: stage, Plan: plan}
	}
	return standings, nil
}

// stageOf speaks of a running search first, then of the published plan while it holds, and then of the newest.
func (s *Service) stageOf(ctx context.Context, day fleet.DaySummary) (fleet.Stage, fleet.PlanSummary, error) {
	latest, published, err := s.leadingPlans(ctx, day)
	if err != nil {
		return 0, latest, err
	}
	if latest.State.Active() {
		return fleet.StagePlanning, latest, nil
	}
	if published.ID != 0 {
		stage, err := s.unlessOutOfDate(ctx, published, fleet.StagePublished)
		if err != nil || stage == fleet.StagePublished || latest.State != fleet.Done || latest.ID <= published.ID {
			return stage, published, err
		}
	}
	switch {
	case day.Orders == 0:
		return fleet.StageNoOrders, fleet.PlanSummary{}, nil
	case latest.State == fleet.Done:
		stage, err := s.unlessOutOfDate(ctx, latest, fleet.StagePlanned)
		return stage, latest, err
	case latest.State == fleet.Failed:
		return fleet.StageFailed, latest, nil
	default:
		return fleet.StageUnplanned, fleet.PlanSummary{}, nil
	}
}

// leadingPlans returns a day's newest plan and its published one, or zero plans.
// The plans of a sweep are questions and not decisions, so they count only once published.
func (s *Service) leadingPlans(ctx context.Context, day fleet.DaySummary) (latest, published fleet.PlanSummary, err error) {
	if day.Plans == 0 {
		return latest, published, nil
	}
	plans, _, err := s.db.Plans(ctx, fleet.PlanFilter{DayID: day.ID, Newest: true})
	for _, plan := range plans {
		if plan.Published {
			published = plan
		}
		if latest.ID == 0 && plan.Origin != fleet.FromSweep && plan.State != fleet.Cancelled {
			latest = plan
		}
	}
	return latest, published, err
}

// Comparing a plan with its day reads both whole, and the home page does so for every depot. The answer is
// remembered until the day's stamp moves. There are two keys for each depot, so the memory does not grow with history.
type (
	freshnessKey struct {
		depotID   int64
		published bool
	}
	freshness struct {
		planID    int64
		stamp     string
		outOfDate bool
	}
)

func (s *Service) unlessOutOfDate(ctx context.Context, plan fleet.PlanSummary, stage fleet.Stage) (fleet.Stage, error) {
	stamp, err := s.db.DayStamp(ctx, plan.DayID)
	if err != nil {
		return stage, err
	}
	key := freshnessKey{plan.DepotID, plan.Published}
	remembered, _ := s.freshness.Load(key)
	known, _ := remembered.(freshness)
	if known.planID != plan.ID || known.stamp != stamp {
		whole, err := s.db.Plan(ctx, plan.ID)
		if err != nil {
			return stage, err
		}
		changes, err := s.Changes(ctx, whole)
		if err != nil {
			return stage, err
		}
		known = freshness{plan.ID, stamp, changes.Any()}
		s.freshness.Store(key, known)
	}
	if known.outOfDate {
		return fleet.StageOutOfDate, nil
	}
	return stage, nil
}
