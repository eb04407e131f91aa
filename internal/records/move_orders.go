package records

import (
	"context"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

// MoveOrders takes some of a day's orders to another date of its depot. Call it in a transaction that holds the day.
func MoveOrders(ctx context.Context, tx *db.DB, from fleet.Day, orders []fleet.Order, date fleet.Date) error {
	if err := checkDayDate(date); err != nil {
		return err
	}
	to, err := tx.EnsureDay(ctx, from.DepotID, date)
	if err != nil {
		return err
	}
	ids := make([]int64, len(orders))
	for i, order := range orders {
		ids[i] = order.ID
	}
	if err := tx.DeleteOrders(ctx, from.ID, ids); err != nil {
		return err
	}
	return tx.AddOrders(ctx, to, orders)
}
