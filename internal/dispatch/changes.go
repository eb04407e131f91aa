package dispatch

import (
	"context"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/records"
)

// Changes returns what differs between a plan's frozen input and its day now.
func (s *Plans) Changes(ctx context.Context, plan fleet.Plan) (fleet.Changes, error) {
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
