package db

import (
	"context"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// InsertFetch stores a queued fetch. A depot has one active fetch at most: a second is a fleet.Conflict.
func (d *DB) InsertFetch(ctx context.Context, f fleet.Fetch) (id int64, err error) {
	err = d.q.QueryRow(ctx, `insert into matrix_fetches (depot_id, afresh, created_by) values ($1, $2, $3) returning id`,
		f.DepotID, f.Afresh, f.CreatedBy).Scan(&id)
	if isUniqueViolation(err) {
		return 0, fleet.Conflict("This depot's distances are being fetched already. Wait for that to finish, or stop it.")
	}
	return id, err
}

// Fetch returns a fetch by its ID.
func (d *DB) Fetch(ctx context.Context, id int64) (fleet.Fetch, error) {
	return d.selectFetch(ctx, `where id = $1`, id)
}

// LatestFetch returns a depot's newest fetch, or fleet.ErrNotFound.
func (d *DB) LatestFetch(ctx context.Context, depotID int64) (fleet.Fetch, error) {
	return d.selectFetch(ctx, `where depot_id = $1 order by id desc limit 1`, depotID)
}

func (d *DB) selectFetch(ctx context.Context, condition string, id int64) (f fleet.Fetch, err error) {
	err = d.q.QueryRow(ctx, `
		select id, depot_id, afresh, state, tiles, tiles_done, failure, coalesce(matrix_id, 0), created_by
		from matrix_fetches `+condition, id).
		Scan(&f.ID, &f.DepotID, &f.Afresh, &f.State, &f.Tiles, &f.TilesDone, &f.Failure, &f.MatrixID, &f.CreatedBy)
	return f, notFound(err)
}

// UpdateFetch stores the state, progress and outcome of a fetch that is still active, and reports whether it was.
// In a transaction, the fetch then stays locked.
func (d *DB) UpdateFetch(ctx context.Context, f fleet.Fetch) (active bool, err error) {
	tag, err := d.q.Exec(ctx, `
		update matrix_fetches set state = $2, tiles = $3, tiles_done = $4, failure = $5, matrix_id = $6, updated_at = now()
		where id = $1 and state in ('queued', 'running')`,
		f.ID, f.State, f.Tiles, f.TilesDone, f.Failure, nullID(f.MatrixID))
	return tag.RowsAffected() > 0, err
}
