package matrixfile

import (
	"slices"
	"strconv"

	"github.com/fleetplan/fleetplan/internal/sheet"
	"github.com/fleetplan/fleetplan/internal/words"
)

// readSpaced reads a table with spaces between its cells. An empty cell cannot be seen there, and would shift those
// after it, so every row must be as wide as the others.
func (r *reading) readSpaced(t *table) (square, error) {
	width := len(slices.MaxFunc(t.head, func(a, b sheet.Row) int { return len(a.Cells) - len(b.Cells) }).Cells)
	columns, arePairs := t.findPairColumns()
	if !arePairs {
		t.skipCount(width)
	}
	t.check = func(row sheet.Row) error {
		if len(row.Cells) == width {
			return nil
		}
		return r.fault(row.Number, "the row has %s, and another has %d. With spaces between the cells, write - where there "+
			"is no road, and put quotation marks around a label that has a space.", words.Plural(len(row.Cells), "cell"), width)
	}
	for i, row := range t.head {
		if i == 0 && !arePairs && t.lacksCorner(width) {
			t.head[0].Cells = slices.Insert(row.Cells, 0, sheet.Cell{})
		} else if err := t.check(row); err != nil {
			return square{}, err
		}
	}
	if arePairs {
		return r.readPairs(t, columns)
	}
	return r.readSquare(t)
}

// skipCount skips a first line that only says how many places there are.
func (t *table) skipCount(width int) {
	counts := []string{strconv.Itoa(width), strconv.Itoa(width - 1)}
	if first := t.head[0].Cells; len(first) == 1 && len(t.head) > 1 && slices.Contains(counts, first[0].Text) {
		t.head = t.head[1:]
	}
}

// lacksCorner reports whether the first row is one cell short because it holds just the labels of the rows.
func (t *table) lacksCorner(width int) bool {
	header := t.head[0].Cells
	return len(header) == width-1 && len(t.head) > 1 && shareIn(columnOf(t.head[1:], 0), sheet.NewIDIndex(texts(header))) == 1
}
