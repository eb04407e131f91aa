package db

import (
	"context"

	"github.com/jackc/pgx/v5"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// SetUsualVehicles gives some of a depot's customers, by ID, a usual vehicle, or none for an empty name. Their orders
// from a date on then follow them, and no longer name one of their own. Call it in a transaction.
func (d *DB) SetUsualVehicles(ctx context.Context, depotID int64, vehicles map[int64]string, from fleet.Date) error {
	ids, names := make([]int64, 0, len(vehicles)), make([]string, 0, len(vehicles))
	for id, name := range vehicles {
		ids, names = append(ids, id), append(names, name)
	}
	if err := d.LockDepot(ctx, depotID); err != nil {
		return err
	}
	var batch pgx.Batch
	batch.Queue(`
		update customers c set usual_vehicle = usual.name, version = version + 1 from unnest($2::bigint[], $3::text[]) usual (id, name)
		where c.depot_id = $1 and c.id = usual.id and c.usual_vehicle <> usual.name`, depotID, ids, names)
	batch.Queue(holdDaysFrom, depotID, from.Time())
	batch.Queue(`
		with emptied as (
			update orders o set usual_vehicle = '' from days d
			where d.depot_id = $1 and d.date >= $3 and o.day_id = d.id and o.customer_id = any ($2) and o.usual_vehicle <> '' returning d.id)
		update days set version = version + 1 where id in (select id from emptied)`, depotID, ids, from.Time())
	return d.q.SendBatch(ctx, &batch).Close()
}

// RenameUsualVehicle gives a depot's customers and orders another name for their usual vehicle. It raises no version,
// since they mean the same vehicle as before.
func (d *DB) RenameUsualVehicle(ctx context.Context, depotID int64, was, now string) error {
	var batch pgx.Batch
	batch.Queue(`update customers set usual_vehicle = $3 where depot_id = $1 and lower(usual_vehicle) = lower($2)`, depotID, was, now)
	batch.Queue(`
		update orders set usual_vehicle = $3
		where day_id in (select id from days where depot_id = $1) and lower(usual_vehicle) = lower($2)`, depotID, was, now)
	return d.q.SendBatch(ctx, &batch).Close()
}
