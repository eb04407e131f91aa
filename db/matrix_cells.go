package db

import (
	"context"
	"maps"
	"slices"

	"github.com/jackc/pgx/v5/pgtype"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// A matrixLayout says where the cells of a version are. Each place has a slot: a row of the base, which is a version
// stored whole, or one of the additions to it. The later of two slots holds the cells between them.
type matrixLayout struct {
	baseID   int64
	baseSize int
	timed    bool
	refs     []string
	slots    []int // one for each ref
}

func (d *DB) matrixLayout(ctx context.Context, matrixID int64) (l matrixLayout, err error) {
	err = d.q.QueryRow(ctx, `
		select base.id, base.size, m.timed, r.refs, r.slots
		from matrices m join matrices base on base.id = coalesce(m.base_id, m.id), lateral (
			select array_agg(ref order by origin) refs, array_agg(coalesce(slot, origin) order by origin) slots
			from matrix_rows where matrix_id = m.id) r
		where m.id = $1`, matrixID).Scan(&l.baseID, &l.baseSize, &l.timed, &l.refs, &l.slots)
	return l, notFound(err)
}

// MatrixCells returns the part of a matrix between those of the refs that it has, in its own order.
// It reads only their rows.
func (d *DB) MatrixCells(ctx context.Context, matrixID int64, refs []string) (m fleet.Matrix, err error) {
	l, err := d.matrixLayout(ctx, matrixID)
	if err != nil {
		return m, err
	}
	wanted := (&fleet.Matrix{Refs: refs}).Index()
	var slots []int
	for i, ref := range l.refs {
		if _, ok := wanted[ref]; ok {
			m.Refs, slots = append(m.Refs, ref), append(slots, l.slots[i])
		}
	}
	m.Distances, m.Durations, err = d.cellsBetween(ctx, l, slots, slots)
	return m, err
}

// MatrixBlock returns the cells of a rectangle that starts at a row and column, and ends at the matrix's edge
// at the latest. Durations is nil if there are no driving times.
func (d *DB) MatrixBlock(ctx context.Context, matrixID int64, row, column, height, width int) (distances, durations [][]int32, err error) {
	l, err := d.matrixLayout(ctx, matrixID)
	if err != nil || max(row, column) >= len(l.slots) {
		return nil, nil, err
	}
	from, to := l.slots[row:min(row+height, len(l.slots))], l.slots[column:min(column+width, len(l.slots))]
	metres, seconds, err := d.cellsBetween(ctx, l, from, to)
	return slices.Collect(slices.Chunk(metres, len(to))), slices.Collect(slices.Chunk(seconds, len(to))), err
}

// cellsBetween returns the cells from some slots to others, row by row.
func (d *DB) cellsBetween(ctx context.Context, l matrixLayout, from, to []int) (distances, durations []int32, err error) {
	distances = make([]int32, len(from)*len(to))
	if l.timed {
		durations = make([]int32, len(distances))
	}
	rowOf, columnOf := positionsOf(from), positionsOf(to)
	wanted := maps.Clone(rowOf)
	for slot := range columnOf {
		if slot >= l.baseSize {
			wanted[slot] = 0
		}
	}
	rows := d.selectRows(ctx, `
		select origin, distances, durations, null::bytea, null::bytea from matrix_rows where matrix_id = $1 and origin = any($2)
		union all
		select slot, distances_to, durations_to, distances_from, durations_from from matrix_additions where base_id = $1 and slot = any($2)`,
		l.baseID, slices.Collect(maps.Keys(wanted)))
	defer rows.Close()
	for rows.Next() {
		var slot int
		var distancesTo, durationsTo, distancesFrom, durationsFrom pgtype.DriverBytes
		if err := rows.Scan(&slot, &distancesTo, &durationsTo, &distancesFrom, &durationsFrom); err != nil {
			return nil, nil, err
		}
		if row, ok := rowOf[slot]; ok {
			unpackInto(distances, row*len(to), 1, distancesTo, to)
			unpackInto(durations, row*len(to), 1, durationsTo, to)
		}
		if column, ok := columnOf[slot]; ok {
			unpackInto(distances, column, len(to), distancesFrom, from)
			unpackInto(durations, column, len(to), durationsFrom, from)
		}
		delete(wanted, slot)
	}
	if err = rows.Err(); err == nil && len(wanted) > 0 {
		err = fleet.ErrNotFound // it was pruned meanwhile, and a cell that was not read must not pass for zero
	}
	return distances, durations, err
}

func positionsOf(slots []int) map[int]int {
	positions := make(map[int]int, len(slots))
	for i, slot := range slots {
		positions[slot] = i
	}
	return positions
}

// unpackInto fills in a row or a column, for those of the slots that the packed cells reach.
func unpackInto(cells []int32, first, step int, packed []byte, slots []int) {
	for i, slot := range slots {
		if cellBytes*slot < len(packed) {
			cells[first+i*step] = packedCell(packed, slot)
		}
	}
}
