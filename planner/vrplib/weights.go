package vrplib

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/fleetplan/fleetplan/planner"
)

// A layout says which cells of each row a section lists.
type layout struct{ lower, diagonal, upper bool }

// A triangle listed by columns is its mirror image listed by rows.
var layouts = map[string]layout{
	"FULL_MATRIX":    {lower: true, diagonal: true, upper: true},
	"UPPER_ROW":      {upper: true},
	"LOWER_COL":      {upper: true},
	"LOWER_ROW":      {lower: true},
	"UPPER_COL":      {lower: true},
	"UPPER_DIAG_ROW": {upper: true, diagonal: true},
	"LOWER_DIAG_COL": {upper: true, diagonal: true},
	"LOWER_DIAG_ROW": {lower: true, diagonal: true},
	"UPPER_DIAG_COL": {lower: true, diagonal: true},
}

func (l layout) lists(row, column int) bool {
	return l.lower && column < row || l.diagonal && column == row || l.upper && column > row
}

const noRoad = -1

// weights holds an EDGE_WEIGHT_SECTION in four bytes a cell. The scale is the least that has kept every cell so far.
type weights struct {
	layout  layout
	rows    [][]int32
	scale   float64
	largest float64
	rounded bool // some cell has more decimals than fit
	closed  int  // how many cells are too large to be roads
}

func (f *file) readWeights(line int) error {
	format := cmp.Or(f.weightFormat, "FULL_MATRIX")
	layout, ok := layouts[format]
	if !ok {
		return fault(line, "EDGE_WEIGHT_FORMAT %.40q is not known; use one of %s", format, names(layouts))
	}
	w := &weights{layout: layout, scale: 1}
	for row := range f.dimension {
		w.rows = append(w.rows, make([]int32, f.dimension))
		for column := range f.dimension {
			if !layout.lists(row, column) {
				continue
			}
			if !f.moreData() {
				return fault(f.line, "the weights end at %.40q, in row %d of a %s of DIMENSION %d", cmp.Or(string(f.word()), "EOF"), row+1, format, f.dimension)
			}
			word := f.word()
			switch value, ok := number(word); {
			case ok && row == column:
			case ok && value >= 0:
				w.set(row, column, value)
			default:
				return fault(f.line, "the weight %.40q in row %d, column %d is not a number of zero or more", word, row+1, column+1)
			}
		}
	}
	if f.moreData() {
		return fault(f.line, "there are more weights than a %s of DIMENSION %d has", format, f.dimension)
	}
	if w.closed > 0 {
		f.warn("Weights above %d were read as no road; the file has %d.", planner.MaxLeg, w.closed)
	}
	f.weights = w
	return nil
}

func (w *weights) set(row, column int, value float64) {
	if value > planner.MaxLeg {
		w.rows[row][column] = noRoad
		w.closed++
		return
	}
	if value > w.largest || !whole(value*w.scale) {
		w.largest = max(w.largest, value)
		w.rescale(fit(max(w.scale, scaleFor(value)), w.largest, planner.MaxLeg))
		w.rounded = w.rounded || !whole(value*w.scale)
	}
	w.rows[row][column] = int32(value*w.scale + 0.5)
}

// rescale changes the scale of the cells read so far. A file can force that only a dozen times.
func (w *weights) rescale(scale float64) {
	if scale == w.scale {
		return
	}
	w.rounded = w.rounded || scale < w.scale
	for _, row := range w.rows {
		for i, cell := range row {
			if cell != noRoad {
				row[i] = int32(min(math.Round(float64(cell)*scale/w.scale), planner.MaxLeg))
			}
		}
	}
	w.scale = scale
}

// at returns the scaled weight from one node to another, or noRoad.
func (w *weights) at(from, to int) int32 {
	if !w.layout.lists(from, to) {
		from, to = to, from
	}
	return w.rows[from][to]
}

func names[T any](known map[string]T) string {
	return strings.Join(slices.Sorted(maps.Keys(known)), ", ")
}
