package dispatch

import (
	"context"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
	"github.com/fleetplan/fleetplan/internal/records"
)

// Changes returns what differs between a plan's frozen input and its day now.
func (s *Plans) Changes(ctx context.Context, plan fleet.Plan) (fleet.Changes, error) {
	changes, err := s.RecordChanges(ctx, plan)
	if err == nil {
		err = s.addOutcomes(ctx, plan, &changes)
	}
	return changes, err
}

// RecordChanges is Changes without regard to what has happened on the road. It holds for as long as the day's stamp does.
func (s *Plans) RecordChanges(ctx context.Context, plan fleet.Plan) (fleet.Changes, error) {
	now, err := records.DayInput(ctx, s.db, plan.DayID)
	if err != nil {
		return fleet.Changes{}, err
	}
	changes := plan.Input.ChangesTo(now)
	// A plan that was made after its day, and not published, is a trial with today's vehicles. Any other is history.
	if now.Depot.IsPast(now.Date, time.Now()) && (plan.Published || !now.Depot.IsPast(now.Date, plan.CreatedAt)) {
		unavailable, err := s.db.Unavailable(ctx, plan.DayID)
		if err != nil {
			return changes, err
		}
		changes.OfTheDayAlone(unavailable)
	}
	return changes, nil
}

// addOutcomes lets what has happened on the road bear on a plan's changes.
func (s *Plans) addOutcomes(ctx context.Context, plan fleet.Plan, changes *fleet.Changes) error {
	outcomes, err := s.db.Outcomes(ctx, plan.DayID)
	if err != nil {
		return err
	}
	changes.WithoutPast(plan.Input, outcomes)
	if len(outcomes) == 0 || plan.Input.Depot.IsPast(plan.Input.Date, time.Now()) {
		return nil
	}
	if changes.Untried = plan.Untried(outcomes); plan.Published || plan.Result == nil {
		return nil
	}
	o, err := s.outingOf(ctx, plan.DayID, time.Now())
	if err == nil && o.plan.ID != 0 {
		changes.Overtaken = planning.Overtaken(plan, o.plan, o.road)
	}
	return err
}
