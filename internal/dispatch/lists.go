package dispatch

import (
	"context"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// NewestCustomers returns a page of a depot's customers in use, and whether more follow. Unless before is zero, all have a lower ID.
func (s *Service) NewestCustomers(ctx context.Context, depotID, before int64, limit int) (customers []fleet.Customer, more bool, err error) {
	if _, err := s.db.Depot(ctx, depotID); err != nil {
		return nil, false, err
	}
	return s.db.NewestCustomers(ctx, depotID, before, limit)
}

// Sweeps returns a page of sweeps, and whether more follow.
func (s *Service) Sweeps(ctx context.Context, filter fleet.SweepFilter) (sweeps []fleet.ListedSweep, more bool, err error) {
	return s.db.Sweeps(ctx, filter)
}
