package db

import (
	"context"
	"crypto/sha256"
	"fmt"
	"slices"

	"github.com/jackc/pgx/v5"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// InsertMatrix stores all of m as its depot's next version, and returns the ID. There is a waypoint for each place, or none.
func (d *DB) InsertMatrix(ctx context.Context, v fleet.MatrixVersion, m *fleet.Matrix, waypoints []fleet.Waypoint) (int64, error) {
	return d.insertVersion(ctx, v, m, 0, func(tx *DB, id int64) error { return tx.copyMatrixRows(ctx, id, m, waypoints, nil) })
}

func (d *DB) insertVersion(
	ctx context.Context, v fleet.MatrixVersion, m *fleet.Matrix, baseID int64, addRows func(tx *DB, id int64) error,
) (id int64, err error) {
	err = d.InTx(ctx, func(tx *DB) error {
		// The lock gives two uploads at once different version numbers.
		if err := tx.LockDepot(ctx, v.DepotID); err != nil {
			return err
		}
		err := tx.q.QueryRow(ctx, `
			insert into matrices (depot_id, version, name, source, size, timed, created_by, base_id, digest)
			select $1, coalesce(max(version), 0) + 1, $2, $3, $4, $5, $6, $7, $8 from matrices where depot_id = $1
			returning id`,
			v.DepotID, v.Name, v.Source, len(m.Refs), m.Durations != nil, v.CreatedBy, nullID(baseID), digestOf(m)).Scan(&id)
		if err != nil {
			return err
		}
		if err := addRows(tx, id); err != nil {
			return err
		}
		if err := tx.copyMatrixNotes(ctx, id, sourceNotes, v.Notes); err != nil {
			return err
		}
		return tx.copyMatrixNotes(ctx, id, healthNotes, v.Health)
	})
	return id, err
}

func digestOf(m *fleet.Matrix) []byte {
	digest := sha256.New()
	fmt.Fprintf(digest, "%q", m.Refs)
	var packed []byte
	for _, cells := range [][]int32{m.Distances, m.Durations} {
		for row := range slices.Chunk(cells, len(m.Refs)) {
			packed = packCells(packed[:0], row)
			digest.Write(packed)
		}
	}
	return digest.Sum(nil)
}

// MatrixLike returns the version that m is likeliest to share cells with: one that equals it, else the latest from
// its source, else the latest. Without any it returns fleet.ErrNotFound.
func (d *DB) MatrixLike(ctx context.Context, v fleet.MatrixVersion, m *fleet.Matrix) (fleet.MatrixVersion, error) {
	return firstMatrix(d.selectMatrices(ctx, `where depot_id = $1 and version is not null
		order by digest = $2 is true desc, withdrawn_at is null desc, source = $3 desc, version desc limit 1`,
		v.DepotID, digestOf(m), v.Source))
}

// Matrix returns a version with its notes.
func (d *DB) Matrix(ctx context.Context, id int64) (fleet.MatrixVersion, error) {
	return firstMatrix(d.selectMatrices(ctx, `where id = $1`, id))
}

// Matrices returns a depot's versions, the newest first.
func (d *DB) Matrices(ctx context.Context, depotID int64) ([]fleet.MatrixVersion, error) {
	return d.selectMatrices(ctx, `where depot_id = $1 and version is not null order by version desc`, depotID)
}

// LatestMatrix returns a depot's newest version that is not withdrawn, or fleet.ErrNotFound.
func (d *DB) LatestMatrix(ctx context.Context, depotID int64) (fleet.MatrixVersion, error) {
	return firstMatrix(d.selectMatrices(ctx,
		`where depot_id = $1 and version is not null and withdrawn_at is null order by version desc limit 1`, depotID))
}

// LatestMatrixFrom is LatestMatrix among the versions from one source.
func (d *DB) LatestMatrixFrom(ctx context.Context, depotID int64, source fleet.MatrixSource) (fleet.MatrixVersion, error) {
	return firstMatrix(d.selectMatrices(ctx,
		`where depot_id = $1 and source = $2 and withdrawn_at is null order by version desc limit 1`, depotID, source))
}

// MatrixBefore returns the version that another followed, or fleet.ErrNotFound.
func (d *DB) MatrixBefore(ctx context.Context, v fleet.MatrixVersion) (fleet.MatrixVersion, error) {
	return firstMatrix(d.selectMatrices(ctx,
		`where depot_id = $1 and version < $2 and withdrawn_at is null order by version desc limit 1`, v.DepotID, v.Version))
}

// SetMatrixWithdrawn takes a version out of use, or puts it back.
func (d *DB) SetMatrixWithdrawn(ctx context.Context, id int64, withdrawn bool) error {
	return affected(d.q.Exec(ctx, `
		update matrices set withdrawn_at = case when $2 then coalesce(withdrawn_at, now()) end where id = $1 and version is not null`, id, withdrawn))
}

// PlannedAt reports whether a plan without estimates has used a matrix for a place at this position.
func (d *DB) PlannedAt(ctx context.Context, matrixID int64, ref string, at fleet.Position) (planned bool, err error) {
	err = d.q.QueryRow(ctx, `
		select exists (select from plans p where matrix_id = $1 and detour = 0 and (
			exists (select from plan_depots where plan_id = p.id and (ref, lat, lon) = ($2, $3, $4)) or
			exists (select from plan_bases where plan_id = p.id and (ref, lat, lon) = ($2, $3, $4)) or
			exists (select from plan_stops where plan_id = p.id and (ref, lat, lon) = ($2, $3, $4))))`,
		matrixID, ref, at.Lat, at.Lon).Scan(&planned)
	return planned, err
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
		select id, depot_id, coalesce(version, 0), name, source, size, timed, created_by, created_at, withdrawn_at is not null,
			version = (select max(version) from matrices m where m.depot_id = matrices.depot_id and m.withdrawn_at is null) is true,
			`+notesOfMatrix(sourceNotes)+`, `+notesOfMatrix(healthNotes)+`
		from matrices `+condition, args...)
	return pgx.CollectRows(rows, func(row pgx.CollectableRow) (v fleet.MatrixVersion, err error) {
		err = row.Scan(&v.ID, &v.DepotID, &v.Version, &v.Name, &v.Source, &v.Size, &v.Timed, &v.CreatedBy, &v.CreatedAt,
			&v.Withdrawn, &v.InUse, &v.Notes, &v.Health)
		return v, err
	})
}

// HasUploadedMatrix reports whether a depot has distances from a file, which need no positions.
func (d *DB) HasUploadedMatrix(ctx context.Context, depotID int64) (found bool, err error) {
	err = d.q.QueryRow(ctx, `select exists (select from matrices where depot_id = $1 and source = 'file')`, depotID).Scan(&found)
	return found, err
}
