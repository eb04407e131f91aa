package matrixfile

import (
	"io"
	"strconv"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
)

// A Writer writes a labelled square as CSV, row by row. Its corner states the unit, so Read needs no options for it.
type Writer struct {
	out    sheet.Writer
	format func(int32) string
	row    []sheet.Cell
}

// NewDistanceWriter starts a square of distances in a unit, exact to the metre.
func NewDistanceWriter(w io.Writer, refs []string, unit fleet.Unit) *Writer {
	return newWriter(w, refs, "distance_"+string(unit), func(d int32) string { return unit.Exact(fleet.Metres(d)) })
}

// NewTimeWriter starts a square of driving times in seconds.
func NewTimeWriter(w io.Writer, refs []string) *Writer {
	return newWriter(w, refs, "duration_s", func(s int32) string { return strconv.Itoa(int(s)) })
}

func newWriter(w io.Writer, refs []string, corner string, format func(int32) string) *Writer {
	out := sheet.NewCSV(w, sheet.Plain)
	out.Write(sheet.Texts(append([]string{corner}, refs...)...)...)
	return &Writer{out: out, format: format}
}

// Write adds the row of one origin. A cell without a road stays empty.
func (w *Writer) Write(ref string, cells []int32) {
	w.row = append(w.row[:0], sheet.Text(ref))
	for _, cell := range cells {
		if cell == fleet.NoRoad {
			w.row = append(w.row, sheet.Cell{})
		} else {
			w.row = append(w.row, sheet.Number(w.format(cell)))
		}
	}
	w.out.Write(w.row...)
}

// Close completes the file and returns the first error of writing it.
func (w *Writer) Close() error { return w.out.Close() }
