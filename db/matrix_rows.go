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

// copyMatrixRows stores a row for each place: with its cells, or with its slot if there are slots.
func (d *DB) copyMatrixRows(ctx context.Context, matrixID int64, m *fleet.Matrix, waypoints []fleet.Waypoint, slots []int) error {
	size := len(m.Refs)
	var distances, durations []byte // COPY has encoded one row before it asks for the next
	_, err := d.q.CopyFrom(ctx, pgx.Identifier{"matrix_rows"},
		[]string{"matrix_id", "origin", "ref", "lat", "lon", "address", "snap", "slot", "distances", "durations"},
		pgx.CopyFromSlice(size, func(i int) ([]any, error) {
			var w fleet.Waypoint
			var lat, lon, slot any
			if waypoints != nil {
				w = waypoints[i]
			}
			if w.Position != (fleet.Position{}) {
				lat, lon = w.Position.Lat, w.Position.Lon
			}
			if slots != nil {
				slot = slots[i]
			} else if distances = packCells(distances[:0], m.Distances[i*size:(i+1)*size]); m.Durations != nil {
				durations = packCells(durations[:0], m.Durations[i*size:(i+1)*size])
			}
			address := pgtype.Text{String: w.Address, Valid: w.Address != ""}
			return []any{matrixID, i, m.Refs[i], lat, lon, address, int64(w.Snap), slot, distances, durations}, nil
		}))
	return err
}

// MatrixRefs returns the labels of a matrix in order, without reading its cells.
func (d *DB) MatrixRefs(ctx context.Context, matrixID int64) ([]string, error) {
	refs, _, err := d.MatrixWaypoints(ctx, matrixID)
	return refs, err
}

// MatrixWaypoints returns the labels of a matrix and where each was when it was measured, as far as that is known.
func (d *DB) MatrixWaypoints(ctx context.Context, matrixID int64) (refs []string, waypoints []fleet.Waypoint, err error) {
	rows := d.selectRows(ctx, `
		select ref, coalesce(lat, 0), coalesce(lon, 0), coalesce(address, ''), snap
		from matrix_rows where matrix_id = $1 order by origin`, matrixID)
	var ref string
	var w fleet.Waypoint
	_, err = pgx.ForEachRow(rows, []any{&ref, &w.Position.Lat, &w.Position.Lon, &w.Address, &w.Snap}, func() error {
		refs, waypoints = append(refs, ref), append(waypoints, w)
		return nil
	})
	if err == nil && refs == nil {
		err = fleet.ErrNotFound
	}
	return refs, waypoints, err
}
