package sheet

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// keepRecords drops the rows that are about the list and not in it: totals, remarks and repeated headers.
func (l *list) keepRecords(header Row) {
	var records []Row
	var dropped []string
	remarksStandOut := l.remarksStandOut()
	for i, row := range l.rows {
		switch {
		case slices.Equal(row.Cells, header.Cells):
		case l.isTotal(row), i == len(l.rows)-1 && l.isBareSum(row, records), remarksStandOut && l.isRemark(row), l.isUnread(row):
			dropped = append(dropped, fmt.Sprintf("row %d (%s)", row.Number, quote(filled(row)[0])))
		case l.overflows(row, header):
			l.fault(row, "", "the row has %d cells and the header %d, so %s has no column. Put quotation marks around any value with a %q in it.",
				len(row.Cells), header.width, quote(row.Cells[len(row.Cells)-1].Text), string(l.Format.Delimiter))
		default:
			records = append(records, row)
		}
	}
	if l.rows = records; len(dropped) > 0 {
		l.note("rows", "left out as totals or remarks: %s.", Some(dropped))
	}
}

// overflows spots a value that was split at a delimiter, which shifts every cell after it.
func (l *list) overflows(row, header Row) bool {
	unpadded := l.Format.Delimiter != 0 && l.Format.Delimiter != '\t'
	return unpadded && header.width > 0 && len(row.Cells) > header.width
}

// isTotal knows "Total" from a customer of that name, who also has an id or a place.
func (l *list) isTotal(row Row) bool {
	label := Words(filled(row)[0])
	if len(label) == 0 || !totalWords[label[0]] && !totalWords[strings.Join(label, "")] {
		return false
	}
	id, name := l.cell(row, ID).Text, l.cell(row, Name).Text
	placed := l.value(row, Latitude)+l.value(row, Position)+l.text(row, Address, "") != ""
	named := id != "" && name != "" && !allDigits(name)
	if len(label) > 1 && !totalWords[strings.Join(label, "")] && id == "" && !l.Has(ID, Latitude, Position, Address) {
		return false // "Total Wine" in a list of mere names
	}
	return !placed && !named
}

// isBareSum spots a last row with no id or name whose load is the sum of those above.
func (l *list) isBareSum(last Row, above []Row) bool {
	if l.cell(last, ID).Text+l.cell(last, Name).Text+l.text(last, Address, "")+l.value(last, Latitude)+l.value(last, Position) != "" {
		return false
	}
	if l.cell(last, Load).Text == uncalculated {
		return true
	}
	return slices.ContainsFunc([]Mark{Point, Comma}, func(mark Mark) bool {
		rest, err := l.cell(last, Load).Number(mark)
		for _, row := range above {
			load, _ := l.cell(row, Load).Number(mark) // a bad load is reported with its row
			rest -= load
		}
		return err == nil && math.Abs(rest) < 1e-3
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
	if len(texts) > 1 || !l.Has(ID) && l.cell(row, Name).Text+l.text(row, Address, "") != "" {
		return false
	}
	return row.Cells[0].Text != "" && (strings.Contains(texts[0], " ") || strings.ContainsAny(texts[0][:1], "#*-="))
}

// isUnread reports whether a row has values only in columns that are not read.
func (l *list) isUnread(row Row) bool {
	return !slices.ContainsFunc(l.Columns, func(c Column) bool { return c.Field != Ignored && row.Cell(c.index).Text != "" })
}
