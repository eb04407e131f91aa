package matrixfile

import (
	"slices"
	"strings"

	"github.com/fleetplan/fleetplan/internal/roads"
	"github.com/fleetplan/fleetplan/internal/sheet"
)

// takePairUnits takes a row of units from the top of a list of pairs: one with neither ends nor numbers.
func (t *table) takePairUnits(c pairColumns) {
	if len(t.head) == 0 {
		return
	}
	row := t.head[0]
	if isBlank(row.Cell(c.from)) && isBlank(row.Cell(c.to)) && !slices.ContainsFunc(row.Cells, isValue) {
		t.units, t.head = row, t.head[1:]
	}
}

// takeSquareUnits takes a row of units from under the labels of a square.
func (r *reading) takeSquareUnits(t *table, margin int) {
	if len(t.head) < 3 || len(t.head[0].Cells) < margin+2 || len(t.head[1].Cells) < margin+2 {
		return
	}
	header, row := t.head[0].Cells[margin:], t.head[1].Cells[margin:]
	if slices.ContainsFunc(row[1:], func(c sheet.Cell) bool { return !isBlank(c) && !isUnit(c) }) {
		return
	}
	// Dashes alone may also be a stop without roads, unless the other rows have a label and this one has none.
	places := sheet.NewIDIndex(roads.Refs(r.Places))
	unlabelled := isBlank(row[0]) && shareIn(header[:1], places) == 0 && r.areLabels(header[1:], places)
	if unlabelled || slices.ContainsFunc(row[1:], isUnit) {
		t.units = t.head[1]
		t.head = slices.Delete(t.head, 1, 2)
	}
}

// isBlank reports whether a cell has neither letters nor digits.
func isBlank(c sheet.Cell) bool { return sheet.Normalise(c.Text) == "" }

func isUnit(c sheet.Cell) bool {
	word := sheet.Normalise(c.Text)
	return sheet.DistanceUnit(word) != "" || timeUnit(word) != ""
}

// unitOf returns the unit that a header states, or else the cells below it in the row of units. They must all agree.
func unitOf[U ~string](r *reading, t *table, named func(word string) U, header string, cells ...sheet.Cell) (U, error) {
	unit := statedUnit(named, header)
	for _, cell := range cells {
		switch own := statedUnit(named, cell.Text); {
		case isBlank(cell), strings.Contains(cell.Text, ":"): // as in h:mm:ss, which needs no unit
		case own == "":
			return "", r.fault(t.units.Number, "the unit %.40q does not fit its column. Distances are in m, km or mi, "+
				"and driving times in s, min or h.", cell.Text)
		case unit != "" && own != unit:
			return "", r.fault(t.units.Number, "the same numbers are said to be in %s and in %s. Keep the unit that is right.", unit, own)
		default:
			unit = own
		}
	}
	return unit, nil
}
