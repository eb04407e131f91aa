package apptest

import (
	"context"
	"time"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/demo"
)

// AddTown saves a generated town as a depot, with an order from every customer today. It saves no matrix.
func AddTown(ctx context.Context, database *db.DB, town demo.Town) (dayID int64, err error) {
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
	if dayID, err = database.EnsureDay(ctx, depotID, town.Depot.DateAt(time.Now())); err != nil {
		return 0, err
	}
	orders := town.Day().Orders
	for i := range orders {
		orders[i].Customer.ID = ids[orders[i].Customer.Ref]
	}
	return dayID, database.AddOrders(ctx, dayID, orders)
}
