package dispatch

import (
	"context"
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// CountPrunable returns how many plans Prune would delete.
func (s *Plans) CountPrunable(ctx context.Context, depotID int64, before fleet.Date) (int, error) {
	ids, err := s.db.PrunablePlans(ctx, depotID, before)
	return len(ids), err
}

// Prune deletes a depot's plans for days before a date, and returns their number. It keeps every plan that
// was ever published or is still running, and the newest plan of a day on which none was published.
func (s *Plans) Prune(ctx context.Context, depotID int64, before fleet.Date) (int, error) {
	ids, err := s.db.PrunablePlans(ctx, depotID, before)
	if err != nil {
		return 0, err
	}
	// A year of plans has millions of rows. In batches, a request that is cut short keeps what it did.
	const batch = 200
	for some := range slices.Chunk(ids, batch) {
		if err := s.db.DeletePlans(ctx, some); err != nil {
			return 0, err
		}
	}
	return len(ids), nil
}
