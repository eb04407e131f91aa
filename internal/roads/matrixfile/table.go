package matrixfile

import (
	"slices"

	"github.com/fleetplan/fleetplan/internal/sheet"
)

// headRows is how many rows are looked at before the shape is decided. A title must fit in them.
const headRows = 20

// A table is a stream of rows whose first few can be looked at beforehand.
type table struct {
	rows  *sheet.Reader
	head  []sheet.Row
	title []string   // the texts above the head's first row
	units sheet.Row  // from under the header, if there is such a row
	move  columnMove // made in the head, and still to be made in the rest

	check func(sheet.Row) error // if set, sees each row after the head first
}

func openTable(rows *sheet.Reader) (*table, error) {
	t := &table{rows: rows}
	for len(t.head) < headRows && rows.Next() {
		row := rows.Row()
		row.Cells = slices.Clone(row.Cells)
		t.head = append(t.head, row)
	}
	return t, rows.Err()
}

// each visits the head and then the rest of the file, until visit returns an error.
func (t *table) each(visit func(sheet.Row) error) error {
	for _, row := range t.head {
		if err := visit(row); err != nil {
			return err
		}
	}
	for t.rows.Next() {
		if t.check != nil {
			if err := t.check(t.rows.Row()); err != nil {
				return err
			}
		}
		if err := visit(t.move.apply(t.rows.Row())); err != nil {
			return err
		}
	}
	return t.rows.Err()
}

// skip moves the first rows of the head to the title.
func (t *table) skip(rows int) {
	for _, row := range t.head[:rows] {
		t.title = append(t.title, texts(filled(row.Cells))...)
	}
	t.head = t.head[rows:]
}

// skipTitle skips the rows of text at the top that are much narrower than the table.
func (t *table) skipTitle() {
	widest := 0
	for _, row := range t.head {
		widest = max(widest, len(filled(row.Cells)))
	}
	t.skip(slices.IndexFunc(t.head, func(row sheet.Row) bool {
		cells := filled(row.Cells)
		narrow := 2*len(cells) <= widest && len(cells) <= maxTitleCells
		return !narrow || !slices.ContainsFunc(cells, isWord)
	}))
}

// maxTitleCells tells a title, perhaps with a date and an author, from a header that lacks most of its labels.
const maxTitleCells = 4

func columnOf(rows []sheet.Row, column int) []sheet.Cell {
	cells := make([]sheet.Cell, len(rows))
	for i, row := range rows {
		cells[i] = row.Cell(column)
	}
	return cells
}

// margin returns the number of empty columns on the left.
func (t *table) margin() int {
	margin := sheet.MaxColumns
	for _, row := range t.head {
		margin = min(margin, slices.IndexFunc(row.Cells, func(c sheet.Cell) bool { return c.Text != "" }))
	}
	return margin
}

func filled(cells []sheet.Cell) []sheet.Cell {
	return slices.DeleteFunc(slices.Clone(cells), func(c sheet.Cell) bool { return c.Text == "" })
}

func texts(cells []sheet.Cell) []string {
	all := make([]string, len(cells))
	for i, cell := range cells {
		all[i] = cell.Text
	}
	return all
}
