package matrixfile

import (
	"cmp"
	"slices"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/roads"
	"github.com/fleetplan/fleetplan/internal/sheet"
)

// A grid is a square table as it was read. Its first row and column stay text: labels can be numbers too, so only
// the size of the whole tells whether they are labels or cells.
type grid struct {
	margin  int          // empty columns on the left
	move    columnMove   // of the labels, if they were on the right
	top     []sheet.Cell // the first row
	side    []sheet.Cell // the first column
	cells   [][]int32    // by row and column; the first row and column are filled in last
	numbers []int        // each row's number in the file
	used    []bool       // for each column, whether it has anything in it
	count   int          // of the cells read
	faults  []cellFault
}

// keptFaults has room for the diagonal's faults, which are dropped later, and for those that are listed.
const keptFaults = roads.MaxPlaces + maxFaults

type cellFault struct {
	row, column int
	problem     string
}

func (r *reading) readSquare(t *table) (square, error) {
	t.skipTitle()
	margin := t.margin()
	r.findLabelsOnTheRight(t, margin)
	r.takeSquareUnits(t, margin)
	g := &grid{margin: margin, move: t.move}
	m, unitErr := r.measureOfSquare(t, margin)
	if unitErr != nil && len(t.head) == headRows {
		return square{}, unitErr
	}
	if err := t.each(func(row sheet.Row) error { return r.addRow(g, m, row) }); err != nil {
		return square{}, err
	}
	g.dropFooter()
	// A short file that is no matrix at all should be told so, and not be asked for its unit.
	l, err := r.layoutOf(g)
	if err = cmp.Or(err, unitErr); err != nil {
		return square{}, err
	}
	g.readEdges(l, m)
	if err := cmp.Or(r.cellFaults(g, l), r.checkCoverage(len(l.rows), g.count)); err != nil {
		return square{}, err
	}
	r.noteDirection(g.top[0].Text, l)

	s := square{size: len(l.rows), labels: l.labels}
	cells := g.flatten(l)
	if r.timesOnly {
		s.durations = cells
	} else {
		s.distances = cells
	}
	return s, r.settle(m, cells, s.size, t.rows.Format())
}

// measureOfSquare finds the unit, which may stand in the corner, under the labels, in the title or in the cells.
// Its measure is usable even with an error.
func (r *reading) measureOfSquare(t *table, margin int) (*measure, error) {
	corner := t.head[0].Cell(margin).Text
	if slices.ContainsFunc(r.Places, func(p fleet.Place) bool { return p.Ref == corner }) {
		corner = ""
	}
	m := &measure{isTime: r.timesOnly, marks: &marks{}}
	units := slices.DeleteFunc(slices.Clone(t.units.Cells), func(c sheet.Cell) bool { return !isUnit(c) })
	sample := t.head[len(t.head)-1].Cells
	var unknown error
	switch {
	case r.timesOnly:
		stated, err := unitOf(r, t, timeUnit, corner, units...)
		if err != nil {
			return m, err
		}
		m.scale, unknown = r.secondsPer(stated, t.title, sample)
	case statedUnit(timeUnit, corner) != "" && timeWords.in(sheet.Words(corner)):
		return m, r.fault(t.head[0].Number, "%q says that these are driving times. Give the distances first, "+
			"and this as the file of times.", corner)
	default:
		stated, err := unitOf(r, t, sheet.DistanceUnit, corner, units...)
		if err != nil {
			return m, err
		}
		m.scale, unknown = r.metresPer(stated, t.title)
	}
	if unknown != nil && m.takeUnitFrom(sample) {
		return m, nil
	}
	return m, unknown
}

func (r *reading) addRow(g *grid, m *measure, row sheet.Row) error {
	const labelsAndFooter = 10
	cells := row.Cells[min(g.margin, len(row.Cells)):]
	if len(cells) == 0 {
		return nil
	}
	if len(g.side) >= roads.MaxPlaces+labelsAndFooter || len(cells) > roads.MaxPlaces+labelsAndFooter {
		return r.tooManyPlaces(row.Number)
	}
	if more := len(cells) - len(g.used); more > 0 {
		g.used = append(g.used, make([]bool, more)...)
	}
	if g.top == nil {
		g.top = slices.Clone(cells)
	}
	at := len(g.side)
	g.count += len(cells)
	g.side = append(g.side, sheet.Cell{Text: strings.Clone(cells[0].Text), Numeric: cells[0].Numeric})
	g.numbers = append(g.numbers, row.Number)
	g.cells = append(g.cells, make([]int32, len(cells)))
	for column, cell := range cells {
		g.used[column] = g.used[column] || cell.Text != ""
		if at > 0 && column > 0 {
			g.set(at, column, m, cell)
		}
	}
	return nil
}

func (g *grid) set(row, column int, m *measure, cell sheet.Cell) {
	value, problem := m.cell(cell)
	g.cells[row][column] = value
	if problem != "" && len(g.faults) <= keptFaults {
		g.faults = append(g.faults, cellFault{row, column, problem})
	}
}

// columnName returns the letters that a column has in the file.
func (g *grid) columnName(column int) string {
	return sheet.ColumnName(g.move.origin(g.margin + column))
}

// dropFooter drops the remarks under a table: single texts that label no column.
func (g *grid) dropFooter() {
	for last := len(g.side) - 1; last > 0; last-- {
		if len(g.cells[last]) > 1 || !isWord(g.side[last]) || slices.Contains(g.top, g.side[last]) {
			return
		}
		g.side, g.cells, g.numbers = g.side[:last], g.cells[:last], g.numbers[:last]
	}
}

// readEdges reads the first row and column, where they have turned out to be cells.
func (g *grid) readEdges(l layout, m *measure) {
	if l.rows[0] == 0 {
		for column, cell := range g.top {
			if slices.Contains(l.columns, column) {
				g.set(0, column, m, cell)
			}
		}
	}
	if slices.Contains(l.columns, 0) {
		for _, row := range l.rows {
			if row > 0 {
				g.set(row, 0, m, g.side[row])
			}
		}
	}
}

func (r *reading) cellFaults(g *grid, l layout) error {
	slices.SortFunc(g.faults, func(a, b cellFault) int { return cmp.Or(a.row-b.row, a.column-b.column) })
	var faults fleet.Invalid
	for _, f := range g.faults {
		from, to := slices.Index(l.rows, f.row), slices.Index(l.columns, f.column)
		if from == to || from < 0 || to < 0 {
			continue
		}
		column := g.columnName(f.column)
		if l.labels != nil {
			column = l.labels[to]
		}
		faults = append(faults, fleet.Fault{File: r.file, Row: g.numbers[f.row], Column: column, Message: f.problem})
	}
	return r.listed(faults)
}

// noteDirection heeds a corner such as "to \ from", which names the rows first.
func (r *reading) noteDirection(corner string, l layout) {
	header := sheet.Words(corner)
	if l.labels != nil && !r.Transposed && len(header) > 1 && len(header[0]) > 1 && toWords[header[0]] && fromWords.in(header[1:]) {
		r.note(fleet.NoteTransposed, "its corner, %q, suggests that it is transposed. Each row was read as where a leg starts. "+
			"If the rows are destinations, give the file again and say so.", corner)
	}
}

// flatten returns the cells in the order of the layout, and lets go of each row on the way.
func (g *grid) flatten(l layout) []int32 {
	cells := make([]int32, 0, len(l.rows)*len(l.rows))
	for _, row := range l.rows {
		values := g.cells[row]
		for _, column := range l.columns {
			if column < len(values) {
				cells = append(cells, values[column])
			} else {
				cells = append(cells, fleet.NoRoad)
			}
		}
		g.cells[row] = nil
	}
	return cells
}
