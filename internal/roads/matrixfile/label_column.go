package matrixfile

import (
	"slices"

	"github.com/fleetplan/fleetplan/internal/sheet"
)

// findLabelsOnTheRight spots a square whose last column repeats its header, and has that column read first.
func (r *reading) findLabelsOnTheRight(t *table, margin int) {
	header := t.head[0]
	rows := slices.DeleteFunc(slices.Clone(t.head[1:]), func(row sheet.Row) bool { return !slices.ContainsFunc(row.Cells, isValue) })
	if len(rows) < 2 || len(rows[0].Cells) <= margin {
		return
	}
	last, labels := len(rows[0].Cells)-1, sheet.NewIDIndex(texts(header.Cells))
	left, right, corner := columnOf(rows, margin), columnOf(rows, last), header.Cell(last)

	// Where ids are numbers, distances could repeat the header by chance. They have no column to spare for labels.
	mayBeCells := !mostlyWords(right) && (last-margin < len(r.inOrder()) || isValue(corner))
	if mayBeCells || shareIn(right, labels) < 1 || shareIn(left, labels) == 1 || mostlyWords(left) {
		return
	}
	t.move = columnMove{from: last, to: margin}
	for i, row := range t.head {
		t.head[i] = t.move.apply(row)
	}
}

// A columnMove takes a column to the left. The zero value moves nothing.
type columnMove struct{ from, to int }

// apply leaves a remark, which stands alone in its row, where it is.
func (m columnMove) apply(row sheet.Row) sheet.Row {
	if m.from == m.to || len(row.Cells) <= m.to+1 {
		return row
	}
	moved, cells := row.Cell(m.from), slices.Clone(row.Cells)
	if m.from < len(cells) {
		cells = slices.Delete(cells, m.from, m.from+1)
	}
	row.Cells = slices.Insert(cells, m.to, moved)
	return row
}

// origin returns where in the file a column stood.
func (m columnMove) origin(column int) int {
	switch {
	case column == m.to:
		return m.from
	case column > m.to && column <= m.from:
		return column - 1
	}
	return column
}
