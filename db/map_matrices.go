package db

import (
	"context"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// InsertMapMatrix stores a matrix from the street map. It has no version, and its digest is of what it was measured from.
func (d *DB) InsertMapMatrix(ctx context.Context, v fleet.MatrixVersion, digest []byte, m *fleet.Matrix, waypoints []fleet.Waypoint) (id int64, err error) {
	err = d.InTx(ctx, func(tx *DB) error {
		err := tx.q.QueryRow(ctx, `
			insert into matrices (depot_id, name, source, size, timed, created_by, digest) values ($1, $2, 'map', $3, true, $4, $5) returning id`,
			v.DepotID, v.Name, len(m.Refs), v.CreatedBy, digest).Scan(&id)
		if err != nil {
			return err
		}
		if err := tx.copyMatrixRows(ctx, id, m, waypoints, nil); err != nil {
			return err
		}
		if err := tx.copyMatrixNotes(ctx, id, sourceNotes, v.Notes); err != nil {
			return err
		}
		return tx.copyMatrixNotes(ctx, id, healthNotes, v.Health)
	})
	return id, err
}

// ClaimMapMatrix returns the matrix with a digest, or fleet.ErrNotFound. It is then safe from DeleteUnusedMapMatrices for a while.
func (d *DB) ClaimMapMatrix(ctx context.Context, depotID int64, digest []byte) (id int64, err error) {
	err = d.q.QueryRow(ctx, `
		update matrices set claimed_at = now()
		where id = (select min(id) from matrices where depot_id = $1 and source = 'map' and digest = $2) returning id`, depotID, digest).Scan(&id)
	return id, notFound(err)
}

// MatrixHasDigest reports whether a matrix was stored with a digest.
func (d *DB) MatrixHasDigest(ctx context.Context, id int64, digest []byte) (has bool, err error) {
	err = d.q.QueryRow(ctx, `select exists (select from matrices where id = $1 and digest = $2)`, id, digest).Scan(&has)
	return has, err
}

// PlannedOnMapSince reports whether a depot's last plan is on the street map, and was made after a moment.
func (d *DB) PlannedOnMapSince(ctx context.Context, depotID int64, since time.Time) (planned bool, err error) {
	err = d.q.QueryRow(ctx, `
		select exists (
			select from (select matrix_id, created_at from plans where depot_id = $1 and day_id is not null order by id desc limit 1) last
			join matrices m on m.id = last.matrix_id where m.source = 'map' and last.created_at > $2)`, depotID, since).Scan(&planned)
	return planned, err
}

// DeleteUnusedMapMatrices deletes those that no plan or proposal refers to, unless they were made or claimed within some time.
func (d *DB) DeleteUnusedMapMatrices(ctx context.Context, age time.Duration) error {
	_, err := d.q.Exec(ctx, `
		delete from matrices m where source = 'map' and coalesce(claimed_at, created_at) < now() - $1::interval
			and not exists (select from plans where matrix_id = m.id) and not exists (select from proposals where matrix_id = m.id)`, age)
	return err
}
