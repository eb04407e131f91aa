package dispatch

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/progress"
	"github.com/fleetplan/fleetplan/internal/words"
)

// Progress returns how far the vehicles have come with a day's published plan. It answers fleet.Conflict if there is none.
func (s *Standings) Progress(ctx context.Context, dayID int64) (*fleet.DayProgress, error) {
	_, plan, err := s.plans.publishedOn(ctx, dayID)
	if err != nil {
		return nil, err
	}
	if plan.ID == 0 {
		day, err := s.db.Day(ctx, dayID)
		if err != nil {
			return nil, err
		}
		return nil, fleet.Conflict(fmt.Sprintf("No plan is published for %s, so it has no stops to mark. Publish one first.", words.Date(day.Date)))
	}
	return progressOf(ctx, s.db, plan)
}

func progressOf(ctx context.Context, store *db.DB, published fleet.Plan) (*fleet.DayProgress, error) {
	log, err := store.DayLog(ctx, published)
	if err != nil {
		return nil, err
	}
	return progress.Of(log, time.Now()), nil
}

// onTheRoad gives today's standings their progress. Before them it puts yesterday's, where night routes are still being marked.
func (s *Standings) onTheRoad(ctx context.Context, today []fleet.Standing, now time.Time) ([]fleet.Standing, error) {
	yesterday := make(map[int64]fleet.Date, len(today))
	for _, standing := range today {
		yesterday[standing.Depot.ID] = standing.Day.Date.AddDays(-1)
	}
	returns, err := s.db.LastReturns(ctx, yesterday)
	if err != nil {
		return nil, err
	}
	var out []fleet.Depot
	for _, standing := range today {
		if now.Before(returns[standing.Depot.ID].Add(progress.Overrun)) {
			out = append(out, standing.Depot)
		}
	}
	var nights []fleet.Standing
	if len(out) > 0 {
		if nights, err = s.standings(ctx, out, func(depot fleet.Depot) fleet.Date { return yesterday[depot.ID] }); err != nil {
			return nil, err
		}
		if err := s.addRoad(ctx, nights); err != nil {
			return nil, err
		}
		nights = slices.DeleteFunc(nights, func(night fleet.Standing) bool { return night.Progress == nil || !night.Progress.Driving() })
	}
	err = s.addRoad(ctx, today)
	return append(nights, today...), err
}

// addRoad gives standings what has happened on the road. It reads the plans of those days alone on which something has.
func (s *Standings) addRoad(ctx context.Context, standings []fleet.Standing) error {
	var published []int64
	for _, standing := range standings {
		if standing.Day.Published {
			published = append(published, standing.Day.ID)
		}
	}
	if len(published) == 0 {
		return nil
	}
	reported, err := s.db.ReportedPlans(ctx, published)
	if err != nil {
		return err
	}
	changes, err := s.db.RouteChanges(ctx, published...)
	if err != nil {
		return err
	}
	for i := range standings {
		standing := &standings[i]
		standing.RouteChanges = changes[standing.Day.ID]
		if reported[standing.Day.ID] == 0 {
			continue
		}
		plan, err := s.published.get(ctx, s.db, reported[standing.Day.ID], *standing)
		if err != nil {
			return err
		}
		if standing.Progress, err = progressOf(ctx, s.db, plan); err != nil {
			return err
		}
	}
	return nil
}

// addRoadOf is addRoad for one day, whose published plan is at hand.
func (s *Standings) addRoadOf(ctx context.Context, standing *fleet.Standing, published fleet.Plan) (err error) {
	if standing.Progress, err = progressOf(ctx, s.db, published); err != nil {
		return err
	}
	changes, err := s.db.RouteChanges(ctx, published.DayID)
	standing.RouteChanges = changes[published.DayID]
	return err
}
