package db

import (
	"context"

	"github.com/jackc/pgx/v5"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// UnusedMatrices returns the IDs of a depot's versions that nothing needs. Needed are the one in use, each router's
// latest, which its next fetch builds on, those of plans and proposals, and the bases that hold the cells of all these.
func (d *DB) UnusedMatrices(ctx context.Context, depotID int64) ([]int64, error) {
	return d.selectIDs(ctx, `
		with usable as (select * from matrices where depot_id = $1 and withdrawn_at is null),
		needed as (
			select id, base_id from matrices m where depot_id = $1 and (
				version = (select max(version) from usable)
				or version in (select max(version) from usable where source <> $2 group by source)
				or exists (select from plans where matrix_id = m.id)
				or exists (select from proposals where matrix_id = m.id)))
		select id from matrices m
		where depot_id = $1 and version is not null and not exists (select from needed where m.id in (needed.id, needed.base_id))
		order by id`, depotID, fleet.FromFile)
}

// DeleteUnusedMatrices deletes a depot's UnusedMatrices and the cells that only they had, and returns their number.
func (d *DB) DeleteUnusedMatrices(ctx context.Context, depotID int64) (deleted int, err error) {
	err = d.InTx(ctx, func(tx *DB) error {
		if err := tx.LockDepot(ctx, depotID); err != nil {
			return err
		}
		// A plan that is being saved holds its matrix. This waits for it, so that it counts.
		if _, err := tx.q.Exec(ctx, `select from matrices where depot_id = $1 order by id for update`, depotID); err != nil {
			return err
		}
		ids, err := tx.UnusedMatrices(ctx, depotID)
		if err != nil {
			return err
		}
		deleted = len(ids)
		var batch pgx.Batch
		batch.Queue(`delete from matrix_fetches where matrix_id = any($1)`, ids)
		batch.Queue(`delete from matrices where id = any($1)`, ids)
		batch.Queue(`
			delete from matrix_additions a using matrices base
			where base.depot_id = $1 and a.base_id = base.id and not exists (
				select from matrices m join matrix_rows r on r.matrix_id = m.id where m.base_id = a.base_id and r.slot = a.slot)`, depotID)
		return tx.q.SendBatch(ctx, &batch).Close()
	})
	return deleted, err
}
