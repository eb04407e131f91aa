package sheet

import "strconv"

// A Cell is one value of a row.
type Cell struct {
	// Text has no space around it. A workbook's dates and times come as 2026-03-29 and 08:30:00.
	Text string

	// Numeric marks a number whose Text has a decimal point and no grouping, whatever the file's language.
	// Of the files read, only workbooks have such cells.
	Numeric bool

	// Moment marks a date or a time that is to be written. No cell that is read has it.
	Moment bool
}

// Text returns a cell that is written as text, whatever it looks like.
func Text(text string) Cell { return Cell{Text: text} }

// Texts returns a row of text, such as a header.
func Texts(texts ...string) []Cell {
	cells := make([]Cell, len(texts))
	for i, text := range texts {
		cells[i] = Text(text)
	}
	return cells
}

// Number returns a cell for a number that is already formatted with a decimal point.
func Number(text string) Cell { return Cell{Text: text, Numeric: text != ""} }

// Moment returns a cell for 2026-03-29, 08:30, 26:00:00 or 2026-03-29 08:30:00, which a workbook can reckon with.
func Moment(text string) Cell { return Cell{Text: text, Moment: text != ""} }

// Float returns a cell for a number, with just the decimals it has.
func Float(value float64) Cell { return Number(strconv.FormatFloat(value, 'f', -1, 64)) }

// Int returns a cell for a whole number.
func Int(value int) Cell { return Number(strconv.Itoa(value)) }

// Number reads the cell as [ParseNumber] does. A Numeric cell needs no mark.
func (c Cell) Number(mark Mark) (float64, error) {
	if c.Numeric {
		mark = Point
	}
	return ParseNumber(c.Text, mark)
}

// A Row is a row that is not empty.
type Row struct {
	Number int    // from 1, as a spreadsheet shows it
	Cells  []Cell // up to the last that is not empty

	width int // how many cells it had, with the empty ones at its end
}

// Cell returns the cell of a column counted from 0, or an empty one if the row has no such column.
func (r Row) Cell(column int) Cell {
	if column < 0 || column >= len(r.Cells) {
		return Cell{}
	}
	return r.Cells[column]
}

// ColumnName returns a spreadsheet's letters for a column counted from 0.
func ColumnName(column int) string {
	name := ""
	for n := column + 1; n > 0; n = (n - 1) / 26 {
		name = string(rune('A'+(n-1)%26)) + name
	}
	return name
}
