package matrixfile

import (
	"fmt"
	"slices"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/roads"
	"github.com/fleetplan/fleetplan/internal/sheet"
	"github.com/fleetplan/fleetplan/internal/words"
)

// A layout says which row and which column of a grid belong to each place.
type layout struct {
	rows, columns []int
	labels        []string // nil for a bare square
}

// An edge is a grid's first row or first column, taken as labels.
type edge struct {
	cells []sheet.Cell
	at    []int // the column or row of each
}

func (e edge) withoutCorner() edge { return edge{e.cells[1:], e.at[1:]} }

// edges returns the first row and column. It leaves out empty columns, unless the square needs them.
func (g *grid) edges() (top, side edge) {
	for row, cell := range g.side {
		side.cells, side.at = append(side.cells, cell), append(side.at, row)
	}
	for column, used := range g.used {
		if used || column == 0 || len(g.used) <= len(g.side) {
			top.cells, top.at = append(top.cells, sheet.Row{Cells: g.top}.Cell(column)), append(top.at, column)
		}
	}
	return top, side
}

// withoutTotals drops a last row and a last column of totals from a grid that has the same labels on both sides.
func (r *reading) withoutTotals(top, side edge) (edge, edge) {
	trim := func(e edge) edge {
		if last := len(e.at) - 1; last > 2 && r.isTotal(e.cells[last].Text) {
			return edge{e.cells[:last], e.at[:last]}
		}
		return e
	}
	across, down := trim(top), trim(side)
	if len(across.at) != len(down.at) || len(down.at) < 2 || shareIn(down.cells[1:], sheet.NewIDIndex(texts(across.cells[1:]))) < 1 {
		return top, side
	}
	if len(down.at) < len(side.at) {
		r.note(kindLabels, "the last row, %q, was left out as totals.", side.cells[len(down.at)].Text)
	}
	if len(across.at) < len(top.at) {
		r.note(kindLabels, "the last column, %q, was left out as totals.", top.cells[len(across.at)].Text)
	}
	return across, down
}

// isTotal knows a label such as "Total" from a stop that is called so.
func (r *reading) isTotal(label string) bool {
	return sheet.MeansTotal(label) && !slices.ContainsFunc(r.Places, func(p fleet.Place) bool {
		return strings.EqualFold(p.Ref, label) || strings.EqualFold(p.Name, label)
	})
}

// layoutOf decides between labels on both sides, on one side and on none.
func (r *reading) layoutOf(g *grid) (layout, error) {
	top, side := r.withoutTotals(g.edges())
	width, height := len(top.at), len(side.at)
	if width < 2 || height < 2 {
		return layout{}, r.notSquare(height, width)
	}
	places := sheet.NewIDIndex(roads.Refs(r.Places))
	across, down := top.withoutCorner(), side.withoutCorner()
	cornerIsPlace := shareIn(top.cells[:1], places) > 0
	mirrored := shareIn(down.cells, sheet.NewIDIndex(texts(top.cells)))
	oneSided := func(labels, cells edge) bool {
		return r.areLabels(labels.cells, places) && !mostlyWords(cells.cells) && (cornerIsPlace || mirrored < 0.9)
	}

	switch {
	case height == width+1 && oneSided(top, down):
		return r.distinct(g, layout{down.at, top.at, texts(top.cells)})
	case width == height+1 && oneSided(side, across):
		return r.distinct(g, layout{side.at, across.at, texts(side.cells)})
	case height == width && r.isBare(top, side, mirrored, places):
		return r.distinct(g, layout{rows: side.at, columns: top.at})
	case top.cells[width-1].Text == "" && mirrored == 1 && slices.Contains(down.cells, top.cells[0]):
		// R writes no corner, so each label stands one column left of its cells.
		return r.align(g, edge{top.cells[:width-1], across.at}, down)
	case mirrored == 1 || mirrored >= 0.5 && !hasDecimals(across.cells) || mostlyWords(across.cells) && shareALabel(across, down):
		return r.align(g, across, down)
	}
	return layout{}, r.notSquare(height, width)
}

func shareALabel(a, b edge) bool {
	return slices.Max(matchIDs(texts(a.cells), texts(b.cells))) != absent
}

func (r *reading) notSquare(height, width int) error {
	return r.fault(0, "this table of %s and %s is not a matrix, or not a whole one. A matrix has a row and a column for "+
		"each stop, or one row for each pair under a header such as from, to, distance_km.",
		words.Plural(height, "row"), words.Plural(width, "column"))
}

// isBare tells a square of numbers from one with numbers as labels. Where it is symmetric, its first column
// repeats its first row just as labels would.
func (r *reading) isBare(top, side edge, mirrored float64, places sheet.IDIndex) bool {
	corner, across := top.cells[0], top.cells[1:]
	if mostlyWords(across) || mostlyWords(side.cells[1:]) {
		return false
	}
	if isWord(corner) {
		return mirrored < 0.5 && shareIn(across, places) < 0.5 && statedUnit(sheet.DistanceUnit, corner.Text) == ""
	}
	if mirrored < 0.5 || hasDecimals(across) && !slices.ContainsFunc(across, isWord) && shareIn(across, places) < 0.5 {
		return true
	}
	_, err := corner.Number(sheet.Point)
	cornerIsCell, fits := err == nil, len(top.cells) == len(r.inOrder())
	if fits {
		return cornerIsCell || shareIn(across, places) < 1 && !slices.ContainsFunc(across, isWord)
	}
	return cornerIsCell && shareIn(across, places) < 0.5
}

func (r *reading) areLabels(cells []sheet.Cell, places sheet.IDIndex) bool {
	if slices.ContainsFunc(cells, func(c sheet.Cell) bool { return c.Text == "" }) {
		return false
	}
	return mostlyWords(cells) || shareIn(cells, places) > 0.5 || areCounting(texts(cells)) ||
		len(cells) > len(r.inOrder()) && !hasDecimals(cells) && shareIn(cells, sheet.NewIDIndex(texts(cells))) == 1
}

// shareIn returns the share of the cells that name different ids.
func shareIn(cells []sheet.Cell, ids sheet.IDIndex) float64 {
	found := map[int]bool{}
	for _, cell := range cells {
		if i, ok := ids.Exact(cell.Text); ok && cell.Text != "" {
			found[i] = true
		} else if same := ids.SameNumber(cell.Text); len(same) > 0 {
			found[same[0]] = true
		}
	}
	return float64(len(found)) / float64(len(cells))
}

func mostlyWords(cells []sheet.Cell) bool {
	count := 0
	for _, cell := range cells {
		if isWord(cell) {
			count++
		}
	}
	return 2*count > len(cells)
}

// hasDecimals reports whether most cells are numbers with a mark, which hardly any id is.
func hasDecimals(cells []sheet.Cell) bool {
	count := 0
	for _, cell := range cells {
		if strings.ContainsAny(strings.TrimSuffix(cell.Text, ".0"), ".,") && !isWord(cell) {
			count++
		}
	}
	return 2*count > len(cells)
}

// distinct checks the size of a layout, and that no label comes twice.
func (r *reading) distinct(g *grid, l layout) (layout, error) {
	if len(l.rows) > roads.MaxPlaces {
		return layout{}, r.tooManyPlaces(0)
	}
	var faults fleet.Invalid
	seen := map[string]bool{}
	for i, label := range l.labels {
		if seen[label] {
			faults = append(faults, fleet.Fault{File: r.file, Row: g.numbers[l.rows[i]], Message: fmt.Sprintf(
				"the label %.40q comes twice. Give each stop one row and one column.", label)})
		}
		seen[label] = true
	}
	return l, r.listed(faults)
}

// isRemark reports whether a column has text and no distance, and its texts have not crowded out real faults.
func (g *grid) isRemark(column int) bool {
	hasText := slices.ContainsFunc(g.faults, func(f cellFault) bool { return f.column == column })
	return hasText && len(g.faults) <= keptFaults && !slices.ContainsFunc(g.cells[1:], func(row []int32) bool {
		return column < len(row) && row[column] != fleet.NoRoad
	})
}

// align finds each row's column, since the two may be in different orders.
func (r *reading) align(g *grid, across, down edge) (layout, error) {
	l := layout{rows: down.at, columns: make([]int, len(down.at)), labels: texts(down.cells)}
	if _, err := r.distinct(g, l); err != nil {
		return layout{}, err
	}
	var faults fleet.Invalid
	headers := texts(across.cells)
	taken := make([]bool, len(headers))
	for i, column := range matchIDs(l.labels, headers) {
		if column == absent || l.labels[i] == "" {
			faults = append(faults, fleet.Fault{File: r.file, Row: g.numbers[l.rows[i]], Message: fmt.Sprintf(
				"the row labelled %.40q has no column with that label. Give each stop one row and one column.", l.labels[i])})
			continue
		}
		l.columns[i], taken[column] = across.at[column], true
		if len(headers[column]) > len(l.labels[i]) {
			l.labels[i] = headers[column] // the one that kept its zeros
		}
	}
	for column, header := range headers {
		if taken[column] || !g.used[across.at[column]] || g.isRemark(across.at[column]) {
			continue
		}
		message := fmt.Sprintf("the column labelled %.40q has no row with that label. Is the file cut short?", header)
		if slices.Contains(l.labels, header) {
			message = fmt.Sprintf("the label %.40q comes twice. Give each stop one row and one column.", header)
		}
		faults = append(faults, fleet.Fault{
			File: r.file, Row: g.numbers[0], Column: g.columnName(across.at[column]), Message: message,
		})
	}
	return l, r.listed(faults)
}
