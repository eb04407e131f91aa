package dispatch

import (
	"context"
	"slices"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
)

// CountPrunable returns how many plans Prune would delete.
func (s *Plans) CountPrunable(ctx context.Context, depotID int64, before fleet.Date) (int, error) {
	ids, err := s.prunable(ctx, depotID, before)
	return len(ids), err
}

// Prune deletes a depot's plans for days before a date, and returns their number. It keeps every plan that
// was ever published, is still running or has unsaved edits, and the newest plan of a day on which none was published.
func (s *Plans) Prune(ctx context.Context, depotID int64, before fleet.Date) (int, error) {
	ids, err := s.prunable(ctx, depotID, before)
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

func (s *Plans) prunable(ctx context.Context, depotID int64, before fleet.Date) ([]int64, error) {
	depot, err := s.db.Depot(ctx, depotID)
	if err != nil {
		return nil, err
	}
	if today := depot.DateAt(time.Now()); today.Before(before) {
		var faults fleet.Invalid
		faults.Add("before", "%s would take in days that are not over. Choose %s or earlier.", words.Date(before), words.Date(today))
		return nil, faults
	}
	return s.db.PrunablePlans(ctx, depotID, before)
}
