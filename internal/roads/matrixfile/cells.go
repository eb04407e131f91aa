package matrixfile

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/roads"
	"github.com/fleetplan/fleetplan/internal/sheet"
	"github.com/fleetplan/fleetplan/internal/words"
)

// noRoadWords are normalised. Other text is a fault, so that a slip of the finger never closes a road unseen.
var noRoadWords = vocabularyOf(`na nan null nil none inf infinity infinite infinito x xx xxx no empty missing unknown
	noroad noroute nopath noconnection nodata unreachable notreachable impossible closed blocked forbidden
	notavailable notfound zeroresults nv ka keine keineroute keinweg keineverbindung gesperrt unendlich
	nd aucun aucune ferme sinruta ninguna cerrado nvt nb geen geenroute nessuno chiuso semrota nenhum`)

// meansNoRoad reports whether a text is empty, only signs such as "-" or "∞", or a known word.
func meansNoRoad(text string) bool {
	if text == "" {
		return true
	}
	word := sheet.Normalise(text)
	return word == "" || noRoadWords[word] || text == `\N`
}

// isValue reports whether a cell could be a distance or a driving time.
func isValue(c sheet.Cell) bool {
	if _, err := c.Number(sheet.Point); err == nil {
		return true
	}
	_, isSpan := parseSpan(c.Text)
	_, isQuantity := parseQuantity(c.Text)
	return isSpan || isQuantity
}

// isWord reports whether a cell can only be a label or a title.
func isWord(c sheet.Cell) bool { return !isValue(c) && !meansNoRoad(c.Text) }

var spanPattern = regexp.MustCompile(`^(\d{1,3}):([0-5]\d):([0-5]\d(?:\.\d+)?)$`)

// parseSpan reads h:mm:ss. It leaves 12:30 alone, which may be hours or minutes.
func parseSpan(text string) (seconds float64, ok bool) {
	parts := spanPattern.FindStringSubmatch(text)
	if parts == nil {
		return 0, false
	}
	for _, part := range parts[1:] {
		value, _ := strconv.ParseFloat(part, 64) // the pattern has checked it
		seconds = 60*seconds + value
	}
	return seconds, true
}

// A measure turns the cells of one quantity into metres or seconds.
//
// Whether 4,655 has decimals may only show a million cells later, and a stream cannot go back. So such a cell is
// kept as a negative number that holds its digits and its mark, until settle knows the whole file.
type measure struct {
	scale  float64 // metres or seconds in the file's unit
	isTime bool
	marks  *marks

	unitsInCells bool // the file has no unit but those that its cells name

	undecided map[sheet.Mark]string // an example for each mark seen in an undecided cell
	wholes    bool                  // a cell other than zero has no mark
	huge      int                   // cells too large to hold
}

// marks counts the cells of a file that prove each decimal mark.
type marks struct{ point, comma int }

// cell returns a cell's value, or what is wrong with it.
func (m *measure) cell(c sheet.Cell) (value int32, problem string) {
	if c.Text == "" {
		return fleet.NoRoad, ""
	}
	if m.unitsInCells {
		if number, err := c.Number(sheet.Point); err == nil && number != 0 {
			return fleet.NoRoad, fmt.Sprintf("%.40s has no unit, though other cells name theirs. Add it, or choose a unit for such cells.", c.Text)
		}
	}
	return m.number(c)
}

// number reads a cell that is not empty, in the file's unit unless it names another.
func (m *measure) number(c sheet.Cell) (value int32, problem string) {
	if code, ok := m.postpone(c); ok {
		return code, ""
	}
	number, err := c.Number(sheet.Point)
	switch {
	case err != nil:
		return m.text(c.Text)
	case number < 0:
		return fleet.NoRoad, fmt.Sprintf("%.40s is negative, which no %s is. If there is no road, leave the cell empty.", c.Text, m.noun())
	case !c.Numeric:
		m.observe(c.Text, number)
	}
	return m.scaled(number), ""
}

func (m *measure) noun() string {
	if m.isTime {
		return "driving time"
	}
	return "distance"
}

func (m *measure) text(text string) (value int32, problem string) {
	if seconds, ok := parseSpan(text); ok && m.isTime {
		return roads.Cell(seconds), ""
	}
	if q, ok := parseQuantity(text); ok && q.isTime == m.isTime {
		return m.quantity(q)
	}
	if meansNoRoad(text) {
		return fleet.NoRoad, ""
	}
	return fleet.NoRoad, fmt.Sprintf("%.40q is not a number. Write the %s alone, or leave the cell empty if there is no road.", text, m.noun())
}

func (m *measure) scaled(number float64) int32 {
	cell := roads.Cell(number * m.scale)
	if cell == fleet.NoRoad {
		m.huge++
	}
	return cell
}

// postpone encodes a cell of the form 1,234 or 123.456.
func (m *measure) postpone(c sheet.Cell) (code int32, ok bool) {
	text, at := c.Text, len(c.Text)-4
	if c.Numeric || at < 1 || at > 3 || text[at] != '.' && text[at] != ',' || text[0] == '0' {
		return 0, false
	}
	var digits int32
	for i := range len(text) {
		if i == at {
			continue
		}
		if text[i] < '0' || text[i] > '9' {
			return 0, false
		}
		digits = 10*digits + int32(text[i]-'0')
	}
	mark := sheet.Mark(text[at])
	if len(m.undecided) == 0 {
		m.undecided = map[sheet.Mark]string{}
	}
	if _, seen := m.undecided[mark]; !seen {
		m.undecided[mark] = strings.Clone(text)
	}
	if mark == sheet.Comma {
		return -2*digits - 1, true
	}
	return -2 * digits, true
}

func (m *measure) observe(text string, number float64) {
	const enough = 1000
	if m.marks.point+m.marks.comma >= enough {
		return
	}
	switch sheet.MarkOf(text) {
	case sheet.Point:
		m.marks.point++
	case sheet.Comma:
		m.marks.comma++
	default:
		m.wholes = m.wholes || number > 0
	}
}

// settle completes the cells of a square once all have been read.
func (r *reading) settle(m *measure, cells []int32, size int, format sheet.Format) error {
	for i := range size {
		cells[i*size+i] = 0
	}
	if len(m.undecided) > 0 {
		mark, err := r.decimalMark(m, format)
		if err != nil {
			return err
		}
		for i, code := range cells {
			if code >= 0 {
				continue
			}
			number := float64(-code / 2)
			if hasComma := -code%2 == 1; hasComma == (mark == sheet.Comma) {
				number /= 1000
			}
			cells[i] = m.scaled(number)
		}
	}
	r.dropPlaceholders(m, cells)
	return nil
}

func (r *reading) decimalMark(m *measure, format sheet.Format) (sheet.Mark, error) {
	own, other := sheet.Point, sheet.Comma
	if m.undecided[own] == "" {
		own, other = other, own
	}
	example := m.undecided[own]
	switch {
	case m.marks.point > m.marks.comma:
		return sheet.Point, nil
	case m.marks.comma > m.marks.point:
		return sheet.Comma, nil
	case r.Decimal != 0:
		return r.Decimal, nil
	case len(m.undecided) > 1:
	case format.UsualMark(example) != 0:
		return own, nil
	case m.scale == 1:
		r.note(kindNumbers, "numbers like %s were read as thousands, since nobody measures roads that finely.", example)
		return other, nil
	case !m.wholes:
		r.note(kindNumbers, "numbers like %s were read as having decimals, since otherwise every leg would take days.", example)
		return own, nil
	}
	return 0, r.ask(FieldDecimal, "%s may have decimals or be a number of thousands, and no other cell tells. "+
		"Say whether the decimal mark is a point or a comma.", example)
}

// dropPlaceholders closes the roads that have a number such as 99999, which stands far above all real ones.
func (r *reading) dropPlaceholders(m *measure, cells []int32) {
	var example string
	closed := m.huge
	const mostKinds = 3
	for range mostKinds {
		largest, next := twoLargest(cells)
		if !isPlaceholder(largest, next, m.scale) {
			break
		}
		example = fmt.Sprintf(", such as %.0f", float64(largest)/m.scale)
		for i, cell := range cells {
			if cell == largest {
				cells[i] = fleet.NoRoad
				closed++
			}
		}
	}
	if closed > 0 {
		r.note(kindNumbers, "a huge number%s was read as no road in %s.", example, words.Plural(closed, "cell"))
	}
}

// twoLargest returns the two largest different values of the cells that have a road.
func twoLargest(cells []int32) (largest, next int32) {
	for _, cell := range cells {
		switch {
		case cell <= next || cell == largest || cell == fleet.NoRoad:
		case cell > largest:
			largest, next = cell, largest
		default:
			next = cell
		}
	}
	return largest, next
}

// isPlaceholder asks for a wide gap as well as size: a matrix in the wrong unit is huge throughout,
// and must keep its cells for the health report to say so.
func isPlaceholder(largest, next int32, scale float64) bool {
	const smallest, halfTheEquator = 99_999, 20_000_000
	written := strconv.FormatFloat(math.Round(float64(largest)/scale*100)/100, 'f', -1, 64)
	gap := float64(largest) / float64(next)
	switch {
	case largest < smallest || next == 0 || len(written) < 3:
		return false
	case strings.Trim(written, "9.") == "":
		return gap > 1.5
	}
	return gap > 10 && (largest > halfTheEquator || strings.TrimRight(written, "0") == "1" && len(written) > 3)
}
