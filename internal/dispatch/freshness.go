package dispatch

import (
	"context"
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// Comparing a plan with its day reads every stop of both, and a page does so for every depot or for a list of days. The answer
// is remembered until the day's stamp moves or the day ends. Days share the keys of a depot, so the memory does not grow with history.
const daysRemembered = 64

type (
	freshnessKey struct {
		depotID   int64
		slot      int
		published bool
	}
	freshness struct {
		planID    int64
		stamp     string
		outOfDate bool
		leftOut   int

		// A mark moves no stamp. It bears on the answer only if its stop is differing from the day's, or is tried again.
		differing []string
		event     int64
	}
)

func (s *Standings) unlessOutOfDate(ctx context.Context, plan fleet.PlanSummary, stamp string, stage fleet.Stage) (fleet.Standing, error) {
	key := freshnessKey{plan.DepotID, plan.Date.Time().YearDay() % daysRemembered, plan.Published}
	remembered, _ := s.freshness.Load(key)
	known, _ := remembered.(freshness)
	event, err := s.db.LastEventAbout(ctx, plan.DayID, known.differing)
	if err != nil {
		return fleet.Standing{}, err
	}
	if known.planID != plan.ID || known.stamp != stamp || known.event != event {
		if known, err = s.freshnessOf(ctx, plan, stamp); err != nil {
			return fleet.Standing{}, err
		}
		s.freshness.Store(key, known)
	}
	if known.outOfDate {
		stage = fleet.StageOutOfDate
	}
	return fleet.Standing{Stage: stage, Plan: plan, LeftOut: known.leftOut}, nil
}

func (s *Standings) freshnessOf(ctx context.Context, summary fleet.PlanSummary, stamp string) (f freshness, err error) {
	f = freshness{planID: summary.ID, stamp: stamp}
	plan := fleet.Plan{ID: summary.ID, DayID: summary.DayID, Published: summary.Published, CreatedAt: summary.CreatedAt}
	if plan.Input, err = s.db.PlanInput(ctx, summary); err != nil {
		return f, err
	}
	changes, err := s.plans.RecordChanges(ctx, plan)
	if err != nil {
		return f, err
	}
	for _, stop := range slices.Concat(changes.Added, changes.Removed, changes.Changed) {
		f.differing = append(f.differing, stop.ID)
	}
	if f.event, err = s.db.LastEventAbout(ctx, plan.DayID, f.differing); err != nil {
		return f, err
	}
	err = s.plans.addOutcomes(ctx, plan, &changes)
	f.outOfDate, f.leftOut = changes.Any(), len(changes.LeftOut)
	return f, err
}
