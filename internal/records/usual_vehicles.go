package records

import (
	"context"
	"time"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

// ForgetUsualVehicles takes the usual vehicle from each of a depot's customers, and from their orders from today on.
func (s *Service) ForgetUsualVehicles(ctx context.Context, depot fleet.Depot) error {
	customers, err := s.db.AllCustomers(ctx, depot.ID)
	if err != nil {
		return err
	}
	none := make(map[int64]string, len(customers))
	for _, customer := range customers {
		none[customer.ID] = ""
	}
	return s.db.InTx(ctx, func(tx *db.DB) error { return tx.SetUsualVehicles(ctx, depot.ID, none, depot.DateAt(time.Now())) })
}
