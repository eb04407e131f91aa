package matrixfile

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
)

// A quantity is a cell that names its own unit, such as "12.5 km".
type quantity struct {
	number sheet.Cell
	scale  float64 // metres or seconds in its unit
	isTime bool
}

func parseQuantity(text string) (q quantity, ok bool) {
	number := strings.TrimRightFunc(text, unicode.IsLetter)
	word := text[len(number):]
	if len(word) > 1 { // a single capital is more likely part of an id, as in 3M
		word = strings.ToLower(word)
	}
	switch distance, time := sheet.DistanceUnit(word), timeUnit(word); {
	case distance != "":
		q.scale = distance.Size()
	case time != "":
		q.scale, q.isTime = time.seconds(), true
	default:
		return q, false
	}
	q.number = sheet.Text(strings.TrimSpace(number))
	_, err := q.number.Number(sheet.Point)
	return q, err == nil
}

// quantity returns the value of a cell in its own unit, or what is wrong with it.
func (m *measure) quantity(q quantity) (value int32, problem string) {
	if q.scale == m.scale {
		return m.number(q.number)
	}
	// The doubt about 4,655 can be put off only in the file's unit, as nothing else is remembered of the cell.
	if _, err := q.number.Number(0); err != nil {
		return fleet.NoRoad, fmt.Sprintf("%.40s may have decimals or be a number of thousands, and its unit is not the file's. "+
			"Give every %s in one unit, and choose that unit.", q.number.Text, m.noun())
	}
	own := measure{scale: q.scale, isTime: m.isTime, marks: m.marks}
	value, problem = own.number(q.number)
	m.huge += own.huge
	return value, problem
}

// takeUnitFrom gives a measure whose unit nobody has stated the largest one that some cells name, if they name any.
// Every other cell must then name its own.
func (m *measure) takeUnitFrom(sample []sheet.Cell) bool {
	for _, cell := range sample {
		if q, ok := parseQuantity(cell.Text); ok && q.isTime == m.isTime {
			m.scale, m.unitsInCells = max(m.scale, q.scale), true
		}
	}
	return m.unitsInCells
}
