package sheet

import (
	"bytes"
	"slices"
	"strings"
)

// isSpaced reports whether most of a text's first rows are numbers between spaces, as NumPy, R and MATLAB write them.
func isSpaced(start []byte) bool {
	const sampleRows = 50
	rows, spaced := 0, 0
	for rows < sampleRows {
		advance, row, _ := cutRow(start, ' ', true)
		if advance == 0 {
			break
		}
		if start = start[advance:]; len(bytes.TrimSpace(row)) == 0 {
			continue
		}
		if rows++; isSpacedRow(string(row)) {
			spaced++
		}
	}
	return 2*spaced > rows
}

// isSpacedRow takes a comma within a number for its mark, and any other for a delimiter.
func isSpacedRow(row string) bool {
	cells, numbers := splitAtSpaces(nil, row), 0
	for _, cell := range cells {
		if _, err := cell.Number(Point); err == nil && !strings.HasSuffix(cell.Text, ",") && !strings.HasPrefix(cell.Text, ",") {
			numbers++
		} else if strings.ContainsAny(cell.Text, ",;|\t") && !strings.Contains(row, `"`+cell.Text+`"`) {
			return false
		}
	}
	return len(cells) > 1 && numbers > 0
}

// splitAtSpaces takes a run of spaces for one. It drops the # that NumPy puts before a header.
func splitAtSpaces(cells []Cell, row string) []Cell {
	row = strings.TrimPrefix(row, "# ")
	return slices.DeleteFunc(splitRow(cells, row, ' '), func(c Cell) bool { return c.Text == "" })
}
