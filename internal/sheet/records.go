package sheet

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/fleetplan/fleetplan/internal/words"
)

// keepRecords drops the rows that are about the list and not in it: totals, remarks, rules and repeated headers.
func (l *list) keepRecords(header Row) {
	const footerRows = 10
	var records []Row
	var dropped []string
	remarksStandOut := l.remarksStandOut()
	for i, row := range l.rows {
		nearEnd := i >= len(l.rows)-footerRows // adding up at every row would take quadratic time
		switch {
		case slices.Equal(row.Cells, header.Cells), isRule(row):
		case l.isTotal(row, records, nearEnd), nearEnd && l.isBareSum(row, records), remarksStandOut && l.isRemark(row), l.isUnread(row):
			dropped = append(dropped, fmt.Sprintf("row %d (%s)", row.Number, quote(filled(row)[0])))
		case l.overflows(row, header):
			l.fault(row, "", "the row has %d cells and the header %d, so %s has no column. Put quotation marks around any value with a %q in it.",
				len(row.Cells), header.width, quote(row.Cells[len(row.Cells)-1].Text), string(l.Format.Delimiter))
		case l.refuseErrors(row):
		default:
			records = append(records, row)
		}
	}
	if l.rows = records; len(dropped) > 0 {
		l.note("rows", "left out as totals or remarks: %s.", words.Some(dropped))
	}
}

// isRule reports whether a row has nothing but dashes, as under a header.
func isRule(row Row) bool {
	return !slices.ContainsFunc(row.Cells, func(cell Cell) bool { return strings.Trim(cell.Text, "-–—") != "" })
}

// overflows spots a value that was split at a delimiter, which shifts every cell after it.
func (l *list) overflows(row, header Row) bool {
	unpadded := l.Format.Delimiter != 0 && l.Format.Delimiter != '\t'
	return unpadded && header.width > 0 && len(row.Cells) > header.width
}

// isTotal knows a row labelled "Total" from a customer of that name: it adds up, or lacks the id or the
// place that the others have.
func (l *list) isTotal(row Row, above []Row, nearEnd bool) bool {
	label := Words(filled(row)[0])
	if len(above) == 0 || len(label) == 0 || !totalWords[label[0]] && !totalWords[strings.Join(label, "")] {
		return false
	}
	id, name := l.cell(row, ID).Text, l.cell(row, Name).Text
	if id != "" && name != "" && !isDigit(name[0]) || l.text(row, Address, "") != "" {
		return false
	}
	if l.placed(row) { // unless someone has summed the latitudes too
		return nearEnd && len(above) > 1 && l.addsUp(row, above, Latitude)
	}
	return id == "" && l.Has(ID) || l.placed(above[len(above)-1]) ||
		nearEnd && (l.addsUp(row, above, Load) || l.addsUp(row, above, Count) || l.addsUp(row, above, Capacity))
}

func (l *list) placed(row Row) bool {
	return l.value(row, Latitude)+l.value(row, Position)+l.text(row, Address, "") != ""
}

// isBareSum spots a row with no id, name or place whose load is the sum of those above.
func (l *list) isBareSum(row Row, above []Row) bool {
	return l.cell(row, ID).Text+l.cell(row, Name).Text == "" && !l.placed(row) && l.addsUp(row, above, Load)
}

// addsUp reports whether a row's number of a field is the sum of those above, whichever the decimal mark.
func (l *list) addsUp(row Row, above []Row, field Field) bool {
	return isFormula(l.cell(row, field).Text) || slices.ContainsFunc([]Mark{Point, Comma}, func(mark Mark) bool {
		sum, err := l.cell(row, field).Number(mark)
		if err != nil || sum == 0 {
			return false
		}
		for _, other := range above {
			part, _ := l.cell(other, field).Number(mark) // a bad number is reported with its row
			sum -= part
		}
		return math.Abs(sum) < 1e-3
	})
}

// remarksStandOut reports whether most rows have several cells, so that a lone sentence is not one of them.
func (l *list) remarksStandOut() bool {
	full := 0
	for _, row := range l.rows {
		if len(filled(row)) >= 3 && !strings.Contains(l.cell(row, ID).Text, " ") {
			full++
		}
	}
	return 2*full > len(l.rows)
}

func (l *list) isRemark(row Row) bool {
	texts := filled(row)
	if len(texts) > 1 || row.Cells[0].Text == "" {
		return false
	}
	mayBeAName := !l.Has(ID) && l.cell(row, Name).Text+l.text(row, Address, "") != ""
	return Normalise(texts[0]) == "" || strings.HasPrefix(texts[0], "# ") || strings.Contains(texts[0], " ") && !mayBeAName
}

// isUnread reports whether a row has values only in columns that are not read.
func (l *list) isUnread(row Row) bool {
	return !slices.ContainsFunc(l.Columns, func(c Column) bool { return c.Field != Ignored && row.Cell(c.index).Text != "" })
}
