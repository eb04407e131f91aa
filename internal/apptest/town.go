package apptest

import (
	"context"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/demo"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

// AddTown saves a generated town as a depot, with a day on which every customer orders. It saves no matrix.
func AddTown(ctx context.Context, database *db.DB, town demo.Town, date fleet.Date) (dayID int64, err error) {
	depotID, err := database.InsertDepot(ctx, town.Depot)
	if err != nil {
		return 0, err
	}
	if err := database.UpsertVehicles(ctx, depotID, town.Vehicles); err != nil {
		return 0, err
	}
	ids, err := database.UpsertCustomers(ctx, depotID, town.Customers)
	if err != nil {
		return 0, err
	}
	if dayID, err = database.EnsureDay(ctx, depotID, date); err != nil {
		return 0, err
	}
	orders := town.Day().Orders
	for i := range orders {
		orders[i].Customer.ID = ids[orders[i].Customer.Ref]
	}
	return dayID, database.AddOrders(ctx, dayID, orders)
}
