package db

import (
	"context"
	"encoding/binary"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgtype"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

const cellBytes = 4

func packCells(packed []byte, cells []int32) []byte {
	for _, cell := range cells {
		packed = binary.LittleEndian.AppendUint32(packed, uint32(cell)) //nolint:gosec // Cells are never negative.
	}
	return packed
}

func packedCell(packed []byte, column int) int32 {
	return int32(binary.LittleEndian.Uint32(packed[cellBytes*column:])) //nolint:gosec // It was packed from an int32.
}

func unpackCells(packed []byte) []int32 {
	cells := make([]int32, len(packed)/cellBytes)
	for column := range cells {
		cells[column] = packedCell(packed, column)
	}
	return cells
}

func (d *DB) copyMatrixRows(ctx context.Context, matrixID int64, m *fleet.Matrix, waypoints []fleet.Waypoint) error {
	size := len(m.Refs)
	var distances, durations []byte // COPY has encoded one row before it asks for the next
	_, err := d.q.CopyFrom(ctx, pgx.Identifier{"matrix_rows"},
		[]string{"matrix_id", "origin", "ref", "lat", "lon", "snap", "distances", "durations"},
		pgx.CopyFromSlice(size, func(i int) ([]any, error) {
			distances = packCells(distances[:0], m.Distances[i*size:(i+1)*size])
			if m.Durations != nil {
				durations = packCells(durations[:0], m.Durations[i*size:(i+1)*size])
			}
			if waypoints == nil {
				return []any{matrixID, i, m.Refs[i], nil, nil, 0, distances, durations}, nil
			}
			w := waypoints[i]
			return []any{matrixID, i, m.Refs[i], w.Position.Lat, w.Position.Lon, int64(w.Snap), distances, durations}, nil
		}))
	return err
}

// MatrixRefs returns the labels of a matrix in order, without reading its cells.
func (d *DB) MatrixRefs(ctx context.Context, matrixID int64) ([]string, error) {
	refs, _, err := d.MatrixWaypoints(ctx, matrixID)
	return refs, err
}

// MatrixWaypoints returns the labels of a matrix and where its router took each to be, which is zero for a file's.
func (d *DB) MatrixWaypoints(ctx context.Context, matrixID int64) (refs []string, waypoints []fleet.Waypoint, err error) {
	rows := d.selectRows(ctx, `
		select ref, coalesce(lat, 0), coalesce(lon, 0), snap from matrix_rows where matrix_id = $1 order by origin`, matrixID)
	var ref string
	var w fleet.Waypoint
	_, err = pgx.ForEachRow(rows, []any{&ref, &w.Position.Lat, &w.Position.Lon, &w.Snap}, func() error {
		refs, waypoints = append(refs, ref), append(waypoints, w)
		return nil
	})
	if err == nil && refs == nil {
		err = fleet.ErrNotFound
	}
	return refs, waypoints, err
}

// MatrixCells returns the part of a matrix between those of the refs that it has, in its own order.
// It reads only their rows.
func (d *DB) MatrixCells(ctx context.Context, matrixID int64, refs []string) (fleet.Matrix, error) {
	var m fleet.Matrix
	var origins []int
	var timed bool
	err := d.q.QueryRow(ctx, `
		select timed, r.refs, r.origins from matrices, lateral (
			select array_agg(ref order by origin) refs, array_agg(origin order by origin) origins
			from matrix_rows where matrix_id = matrices.id and ref in (select unnest($2::text[]))) r
		where id = $1`, matrixID, refs).Scan(&timed, &m.Refs, &origins)
	if err != nil {
		return fleet.Matrix{}, notFound(err)
	}
	m.Distances = make([]int32, 0, len(origins)*len(origins))
	if timed {
		m.Durations = make([]int32, 0, len(origins)*len(origins))
	}

	rows := d.selectRows(ctx, `
		select distances, durations from matrix_rows where matrix_id = $1 and origin = any($2) order by origin`, matrixID, origins)
	defer rows.Close()
	for rows.Next() {
		var distances, durations pgtype.DriverBytes
		if err := rows.Scan(&distances, &durations); err != nil {
			return fleet.Matrix{}, err
		}
		for _, column := range origins {
			m.Distances = append(m.Distances, packedCell(distances, column))
			if timed {
				m.Durations = append(m.Durations, packedCell(durations, column))
			}
		}
	}
	return m, rows.Err()
}

// MatrixBlock returns the cells of a rectangle that starts at a row and column, and ends at the matrix's edge
// at the latest. Durations is nil if there are no driving times.
func (d *DB) MatrixBlock(ctx context.Context, matrixID int64, row, column, height, width int) (distances, durations [][]int32, err error) {
	rows := d.selectRows(ctx, `
		select substring(distances from $4::int for $5::int), substring(durations from $4::int for $5::int) from matrix_rows
		where matrix_id = $1 and origin >= $2 and origin < $3 order by origin`,
		matrixID, row, row+height, 1+cellBytes*column, cellBytes*width)
	var packedDistances, packedDurations []byte
	_, err = pgx.ForEachRow(rows, []any{&packedDistances, &packedDurations}, func() error {
		distances = append(distances, unpackCells(packedDistances))
		if packedDurations != nil {
			durations = append(durations, unpackCells(packedDurations))
		}
		return nil
	})
	return distances, durations, err
}
