package dispatch

import (
	"context"
	"slices"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// Today returns how far each depot in use has come with the date that its own calendar shows at a moment.
func (s *Standings) Today(ctx context.Context, now time.Time) ([]fleet.Standing, error) {
	depots, err := s.records.Depots(ctx)
	if err != nil {
		return nil, err
	}
	standings, err := s.standings(ctx, depots, func(depot fleet.Depot) fleet.Date { return depot.DateAt(now) })
	if err != nil {
		return nil, err
	}
	return standings, s.addShares(ctx, standings)
}

// addShares takes the standings of different depots.
func (s *Standings) addShares(ctx context.Context, standings []fleet.Standing) error {
	planIDs := make([]int64, len(standings))
	for i, standing := range standings {
		planIDs[i] = standing.Plan.ID
	}
	shares, err := s.db.LoadingShares(ctx, planIDs)
	for _, share := range shares {
		i := slices.IndexFunc(standings, func(s fleet.Standing) bool { return s.Depot.ID == share.DepotID })
		standings[i].Shares = append(standings[i].Shares, share)
	}
	return err
}

// Of returns how far a depot has come with a date.
func (s *Standings) Of(ctx context.Context, depot fleet.Depot, date fleet.Date) (fleet.Standing, error) {
	standings, err := s.standings(ctx, []fleet.Depot{depot}, func(fleet.Depot) fleet.Date { return date })
	if err != nil {
		return fleet.Standing{}, err
	}
	return standings[0], nil
}

// Days returns how far a depot has come with a page of its days, latest first, and how many it has.
func (s *Standings) Days(ctx context.Context, depot fleet.Depot, offset, limit int) (standings []fleet.Standing, total int, err error) {
	days, total, err := s.db.Days(ctx, depot.ID, offset, limit)
	if err != nil {
		return nil, 0, err
	}
	for _, day := range days {
		standings = append(standings, fleet.Standing{Depot: depot, Day: day})
	}
	return standings, total, s.addStages(ctx, standings)
}

// standings makes the same few queries however many depots there are.
func (s *Standings) standings(ctx context.Context, depots []fleet.Depot, dateOf func(fleet.Depot) fleet.Date) ([]fleet.Standing, error) {
	dates := make(map[int64]fleet.Date, len(depots))
	for _, depot := range depots {
		dates[depot.ID] = dateOf(depot)
	}
	summaries, err := s.db.DaysOn(ctx, dates)
	if err != nil {
		return nil, err
	}
	days := make(map[int64]fleet.DaySummary, len(summaries))
	for _, day := range summaries {
		days[day.DepotID] = day
	}
	standings := make([]fleet.Standing, len(depots))
	for i, depot := range depots {
		day := days[depot.ID]
		day.DepotID, day.Date = depot.ID, dates[depot.ID] // also where there is no day yet
		standings[i] = fleet.Standing{Depot: depot, Day: day}
	}
	if err := s.addStages(ctx, standings); err != nil {
		return nil, err
	}
	return standings, s.addDue(ctx, standings)
}

// addDue takes at most one standing of each depot.
func (s *Standings) addDue(ctx context.Context, standings []fleet.Standing) error {
	empty := map[int64]fleet.Date{}
	for _, standing := range standings {
		if standing.Stage == fleet.StageNoOrders && !standing.Depot.IsPast(standing.Day.Date, time.Now()) {
			empty[standing.Depot.ID] = standing.Day.Date
		}
	}
	if len(empty) == 0 {
		return nil
	}
	due, err := s.db.StandingOrdersDue(ctx, empty)
	for i, standing := range standings {
		standings[i].Due = due[standing.Depot.ID]
	}
	return err
}

// A plannedDay is a day with its stamp, and with its newest and its published plan, either of which may be zero.
type plannedDay struct {
	fleet.DaySummary
	stamp             string
	past              bool
	latest, published fleet.PlanSummary
}

// addStages completes standings that have only their depot and day.
func (s *Standings) addStages(ctx context.Context, standings []fleet.Standing) error {
	var withPlans []int64
	for _, standing := range standings {
		if standing.Day.Plans > 0 {
			withPlans = append(withPlans, standing.Day.ID)
		}
	}
	latest, published, err := s.db.LeadingPlans(ctx, withPlans)
	if err != nil {
		return err
	}
	stamps, err := s.db.DayStamps(ctx, withPlans)
	if err != nil {
		return err
	}
	for i, standing := range standings {
		id := standing.Day.ID
		past := standing.Depot.IsPast(standing.Day.Date, time.Now())
		if past {
			stamps[id] += " past" // from then on, less counts as a change
		}
		if standings[i], err = s.stageOf(ctx, plannedDay{standing.Day, stamps[id], past, latest[id], published[id]}); err != nil {
			return err
		}
		standings[i].Depot, standings[i].Day, standings[i].Stamp = standing.Depot, standing.Day, stamps[id]
	}
	return nil
}

// stageOf speaks of a running search first, then of the published plan, and then of the newest.
func (s *Standings) stageOf(ctx context.Context, day plannedDay) (fleet.Standing, error) {
	latest, published := day.latest, day.published
	if latest.State.Active() {
		return fleet.Standing{Stage: fleet.StagePlanning, Plan: latest}, nil
	}
	if published.ID != 0 {
		return s.publishedStage(ctx, day)
	}
	switch {
	case day.Orders == 0:
		return fleet.Standing{Stage: fleet.StageNoOrders}, nil
	case latest.State == fleet.Done:
		return s.unlessOutOfDate(ctx, latest, day.stamp, fleet.StagePlanned)
	case latest.State == fleet.Failed:
		return fleet.Standing{Stage: fleet.StageFailed, Plan: latest}, nil
	default:
		return fleet.Standing{Stage: fleet.StageUnplanned}, nil
	}
}

// publishedStage leaves the published plan only for a newer one that is up to date where it is not. Otherwise changes
// belong in the routes that the drivers have. Once a day is over, those were driven, and later trials may be pruned.
func (s *Standings) publishedStage(ctx context.Context, day plannedDay) (fleet.Standing, error) {
	latest, published := day.latest, day.published
	standing, err := s.unlessOutOfDate(ctx, published, day.stamp, fleet.StagePublished)
	if err != nil || standing.Stage == fleet.StagePublished || latest.State != fleet.Done || latest.ID <= published.ID || day.past {
		return standing, err
	}
	if newer, err := s.unlessOutOfDate(ctx, latest, day.stamp, fleet.StagePlanned); err != nil || newer.Stage == fleet.StagePlanned {
		return newer, err
	}
	return standing, nil
}
