package db

import (
	"context"
	"slices"

	"github.com/jackc/pgx/v5"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// InsertMatrixAfter stores m as InsertMatrix does, but shares cells with an earlier version where that saves room.
// Kept gives each place's row in that version, or -1; the cells between kept places must be the same in both.
// The caller's transaction must hold the depot's lock.
func (d *DB) InsertMatrixAfter(
	ctx context.Context, v fleet.MatrixVersion, m *fleet.Matrix, waypoints []fleet.Waypoint, earlierID int64, kept []int,
) (int64, error) {
	l, err := d.matrixLayout(ctx, earlierID)
	if err != nil {
		return 0, err
	}
	var next int
	err = d.q.QueryRow(ctx, `select coalesce(max(slot) + 1, $2) from matrix_additions where base_id = $1`, l.baseID, l.baseSize).Scan(&next)
	if err != nil {
		return 0, err
	}
	slots := make([]int, len(kept))
	var added []int
	for i, row := range kept {
		if row >= 0 {
			slots[i] = l.slots[row]
		} else {
			slots[i], added = next+len(added), append(added, i)
		}
	}
	// Slots that are no longer in use lengthen every addition, so a fresh base pays once they are the most.
	size, width := len(m.Refs), next+len(added)
	if l.timed != (m.Durations != nil) || len(added) > 0 && (4*len(added)*width > size*size || width > 2*size) {
		return d.InsertMatrix(ctx, v, m, waypoints)
	}
	return d.insertVersion(ctx, v, m, l.baseID, func(tx *DB, id int64) error {
		if err := tx.copyAdditions(ctx, l.baseID, m, slots, added); err != nil {
			return err
		}
		return tx.copyMatrixRows(ctx, id, m, waypoints, slots)
	})
}

func (d *DB) copyAdditions(ctx context.Context, baseID int64, m *fleet.Matrix, slots, added []int) error {
	size := len(m.Refs)
	_, err := d.q.CopyFrom(ctx, pgx.Identifier{"matrix_additions"},
		[]string{"base_id", "slot", "distances_to", "distances_from", "durations_to", "durations_from"},
		pgx.CopyFromSlice(len(added), func(a int) ([]any, error) {
			place := added[a]
			bySlot := func(cells []int32, first, step int) []byte {
				if cells == nil {
					return nil
				}
				line := slices.Repeat([]int32{fleet.NoRoad}, slots[place])
				for other, slot := range slots {
					if slot < len(line) {
						line[slot] = cells[first+other*step]
					}
				}
				return packCells(nil, line)
			}
			return []any{
				baseID, slots[place],
				bySlot(m.Distances, place*size, 1), bySlot(m.Distances, place, size),
				bySlot(m.Durations, place*size, 1), bySlot(m.Durations, place, size),
			}, nil
		}))
	return err
}
