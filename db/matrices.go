package db

import (
	"context"

	"github.com/jackc/pgx/v5"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// InsertMatrix stores m as its depot's next version, and returns the ID. Waypoints are nil unless a router made it.
func (d *DB) InsertMatrix(ctx context.Context, v fleet.MatrixVersion, m *fleet.Matrix, waypoints []fleet.Waypoint) (id int64, err error) {
	err = d.InTx(ctx, func(tx *DB) error {
		// The lock gives two uploads at once different version numbers.
		if err := tx.LockDepot(ctx, v.DepotID); err != nil {
			return err
		}
		err := tx.q.QueryRow(ctx, `
			insert into matrices (depot_id, version, name, source, size, timed, created_by)
			select $1, coalesce(max(version), 0) + 1, $2, $3, $4, $5, $6 from matrices where depot_id = $1
			returning id`,
			v.DepotID, v.Name, v.Source, len(m.Refs), m.Durations != nil, v.CreatedBy).Scan(&id)
		if err != nil {
			return err
		}
		if err := tx.copyMatrixRows(ctx, id, m, waypoints); err != nil {
			return err
		}
		if err := tx.copyMatrixNotes(ctx, id, sourceNotes, v.Notes); err != nil {
			return err
		}
		return tx.copyMatrixNotes(ctx, id, healthNotes, v.Health)
	})
	return id, err
}

// Matrix returns a version with its notes.
func (d *DB) Matrix(ctx context.Context, id int64) (fleet.MatrixVersion, error) {
	return firstMatrix(d.selectMatrices(ctx, `where id = $1`, id))
}

// Matrices returns a depot's versions, the newest first.
func (d *DB) Matrices(ctx context.Context, depotID int64) ([]fleet.MatrixVersion, error) {
	return d.selectMatrices(ctx, `where depot_id = $1 order by version desc`, depotID)
}

// LatestMatrix returns a depot's newest version, or fleet.ErrNotFound.
func (d *DB) LatestMatrix(ctx context.Context, depotID int64) (fleet.MatrixVersion, error) {
	return firstMatrix(d.selectMatrices(ctx, `where depot_id = $1 order by version desc limit 1`, depotID))
}

// LatestMatrixFrom returns a depot's newest version from one source, or fleet.ErrNotFound.
func (d *DB) LatestMatrixFrom(ctx context.Context, depotID int64, source fleet.MatrixSource) (fleet.MatrixVersion, error) {
	return firstMatrix(d.selectMatrices(ctx, `where depot_id = $1 and source = $2 order by version desc limit 1`, depotID, source))
}

// MatrixBefore returns the version that another followed, or fleet.ErrNotFound.
func (d *DB) MatrixBefore(ctx context.Context, v fleet.MatrixVersion) (fleet.MatrixVersion, error) {
	return firstMatrix(d.selectMatrices(ctx, `where depot_id = $1 and version < $2 order by version desc limit 1`, v.DepotID, v.Version))
}

func firstMatrix(versions []fleet.MatrixVersion, err error) (fleet.MatrixVersion, error) {
	switch {
	case err != nil:
		return fleet.MatrixVersion{}, err
	case len(versions) == 0:
		return fleet.MatrixVersion{}, fleet.ErrNotFound
	}
	return versions[0], nil
}

func (d *DB) selectMatrices(ctx context.Context, condition string, args ...any) ([]fleet.MatrixVersion, error) {
	rows := d.selectRows(ctx, `
		select id, depot_id, version, name, source, size, timed, created_by, created_at,
			`+notesOfMatrix(sourceNotes)+`, `+notesOfMatrix(healthNotes)+`
		from matrices `+condition, args...)
	return pgx.CollectRows(rows, func(row pgx.CollectableRow) (v fleet.MatrixVersion, err error) {
		err = row.Scan(&v.ID, &v.DepotID, &v.Version, &v.Name, &v.Source, &v.Size, &v.Timed, &v.CreatedBy, &v.CreatedAt,
			&v.Notes, &v.Health)
		return v, err
	})
}
