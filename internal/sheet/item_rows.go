package sheet

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/fleetplan/fleetplan/internal/words"
)

// sameOrder reports whether a row is a further item of the order above. Shops give the customer in its first row only.
func sameOrder(above, row StopRow) bool {
	if row.Number != "" {
		return row.Number == above.Number && (row.Ref == "" || row.Ref == above.Ref)
	}
	return row.Ref != "" && row.Ref == above.Ref && row.Name+row.Address == "" && row.Position == nil
}

// completeItems gives the further rows of an order what only its first row states.
func completeItems(stops []StopRow) {
	for i := 1; i < len(stops); i++ {
		if above, row := stops[i-1], &stops[i]; sameOrder(above, *row) {
			row.Place, row.Date = Complete(row.Place, above.Place), cmp.Or(row.Date, above.Date)
			setWindows(&row.Delivery, cmp.Or(windowsOf(row.Delivery), windowsOf(above.Delivery)))
		}
	}
}

// noteRepeats names the rows that are the same as an earlier one in every cell.
func (l *list) noteRepeats(stops []StopRow) {
	first := map[string]int{}
	var repeats []string
	for i, row := range l.rows {
		var key strings.Builder
		for _, cell := range row.Cells {
			key.WriteString(cell.Text + "\x00")
		}
		if earlier, seen := first[key.String()]; seen {
			repeats = append(repeats, fmt.Sprintf("row %d (%s) repeats row %d", row.Number, stops[i].Ref, earlier))
		} else {
			first[key.String()] = row.Number
		}
	}
	if len(repeats) > 0 {
		l.note("repeated", "%s exactly. Each counts as a further order: remove it if it is a copy.", words.Some(repeats))
	}
}

// doubtTotals spots a column such as "Total weight" that gives the whole order's load again in the row of each item.
func (l *list) doubtTotals(stops []StopRow) {
	if !l.Has(Load) || l.columns[Load][0].chosen || !hasWord(l.Header(Load), wholeOrderWords) {
		return
	}
	var example *StopRow
	for i := 1; i < len(stops); i++ {
		above, row := stops[i-1], &stops[i]
		if row.Ref != above.Ref || row.Number != above.Number || row.Date != above.Date || row.Load == 0 {
			continue
		}
		if row.Load != above.Load {
			return
		}
		example = cmp.Or(example, row)
	}
	if example != nil {
		l.doubt(nil, "column %s is the same in all rows of an order, as in row %d, and they are added up. If it is the whole order's load, keep it in one row only.",
			quote(l.Header(Load)), example.Row)
	}
}
