package dispatch

import (
	"context"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/records"
)

// Changes returns what differs between a plan's frozen input and its day now.
// What a remedy did to the plan, or to one that it comes from, is no change of the day.
func (s *Plans) Changes(ctx context.Context, plan fleet.Plan) (fleet.Changes, error) {
	now, err := records.DayInput(ctx, s.db, plan.DayID)
	if err != nil {
		return fleet.Changes{}, err
	}
	changes := plan.Input.ChangesTo(now)
	if plan.Published && now.Depot.IsPast(now.Date, time.Now()) {
		unavailable, err := s.db.Unavailable(ctx, plan.DayID)
		if err != nil {
			return changes, err
		}
		changes.OfTheDayAlone(unavailable)
	}
	if plan.ParentID == 0 || len(changes.Added)+len(changes.VehiclesChanged) == 0 && changes.DepotHours == nil {
		return changes, nil
	}
	remedied, err := s.db.RemediedAncestors(ctx, plan.ID)
	if err != nil {
		return changes, err
	}
	for _, id := range remedied {
		before, err := s.db.Plan(ctx, id)
		if err != nil {
			return changes, err
		}
		changes.Excuse(before.Input, now)
	}
	return changes, nil
}
