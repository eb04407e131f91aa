package sheet

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
)

// A Column is a column of a list, and what it was taken to mean.
type Column struct {
	Key     string // names it in ListOptions.Columns, wherever in the file it stands
	Header  string // as written, or the column's letters if it has no header
	Field   Field
	Samples []string // its first few different values

	index      int
	core       string // of its meaning
	rank       int
	chosen     bool      // by the user
	otherwise  []meaning // what it means if another column takes its field
	ticked     bool      // it says yes or no to one skill
	countsRows bool
	unitsAt    int  // the column that has the unit of each of its loads, if that is above zero
	givesUnits bool // it is such a column
	unit       fleet.LoadUnit
	agreement  agreement // of its unit with that of the other side, if it could be the load or the capacity
}

// mean gives the column the first of some meanings.
func (c *Column) mean(meanings []meaning) {
	if c.Field, c.core = Ignored, ""; len(meanings) > 0 {
		c.Field, c.core, c.rank, c.otherwise = meanings[0].field, meanings[0].core, meanings[0].rank, meanings[1:]
	}
}

// Chosen reports whether the user gave the column its field.
func (c Column) Chosen() bool { return c.chosen }

// unread reports whether the column has values that are left out without the user having said so.
func (c Column) unread() bool {
	return c.Field == Ignored && !c.chosen && !c.givesUnits && len(c.Samples) > 0
}

// findColumns gives each column its field: the one the user chose, or else the one its header names.
func (l *list) findColumns(header Row, known vocabulary) {
	width := len(header.Cells)
	for _, row := range l.rows {
		width = max(width, len(row.Cells))
	}
	for i := range width {
		column := Column{Header: oneLine(header.Cell(i).Text), Field: Ignored, Samples: l.samples(i), index: i}
		if column.Header == "" && len(column.Samples) == 0 {
			continue
		}
		column.mean(slices.DeleteFunc(known.lookUp(column.Header), func(m meaning) bool { return !l.suits(m, &column) }))
		column.Key = Normalise(column.Header)
		if column.Key == "" || slices.ContainsFunc(l.Columns, func(c Column) bool { return c.Key == column.Key }) {
			column.Key += strings.ToLower(ColumnName(i))
		}
		column.Header = cmp.Or(column.Header, ColumnName(i))
		l.Columns = append(l.Columns, column)
	}
	l.judgeByValues(known)
	if l.options.Infer {
		l.inferRules()
	}
	l.applyChoices()
	l.findKinds()
	l.judgeWeekdays()
	for i := range l.Columns {
		column := &l.Columns[i]
		column.ticked = column.Field == Skills && l.isTicked(column)
	}
	for _, field := range known.fields {
		l.settle(field)
	}
}

func (l *list) samples(column int) []string {
	const wanted = 3
	var samples []string
	for _, row := range l.rows {
		if text := row.Cell(column).Text; text != "" && !slices.Contains(samples, text) {
			if samples = append(samples, text); len(samples) == wanted {
				break
			}
		}
	}
	return samples
}

// HasColumn reports whether there is a column that a user names by its header or its letters.
func (r Reading) HasColumn(name string) bool { return r.find(name) >= 0 }

func (r Reading) find(name string) int {
	if i := slices.IndexFunc(r.Columns, func(c Column) bool { return c.Key == Normalise(name) }); i >= 0 {
		return i
	}
	return slices.IndexFunc(r.Columns, func(c Column) bool { return strings.EqualFold(ColumnName(c.index), name) })
}

func (l *list) applyChoices() {
	for _, name := range slices.Sorted(maps.Keys(l.options.Columns)) {
		field := l.options.Columns[name]
		switch i := l.find(name); {
		case i < 0:
			l.ask(AskColumn, "there is no column %q. The columns are: %s.", name, headers(l.Columns))
		case field != Ignored && !slices.Contains(l.Fields, field):
			l.ask(AskColumn, "column %q cannot be %q in this kind of list.", name, field)
		default:
			l.Columns[i].Field, l.Columns[i].chosen = field, true
		}
	}
}

// settle leaves a field one column, unless it is a field that joins several.
func (l *list) settle(field Field) {
	var rivals []*Column
	for i := range l.Columns {
		if l.Columns[i].Field == field {
			rivals = append(rivals, &l.Columns[i])
		}
	}
	if len(rivals) == 0 {
		return
	}
	if l.terms[field].joins {
		slices.SortStableFunc(rivals, func(a, b *Column) int { return a.rank%looserMatch - b.rank%looserMatch })
		l.columns[field] = rivals
		return
	}
	slices.SortStableFunc(rivals, func(a, b *Column) int { return slices.Compare(a.standing(), b.standing()) })
	l.columns[field] = rivals[:1]
	for _, loser := range rivals[1:] {
		if field == Name && firstNameHeaders[rivals[0].core] && lastNameHeaders[loser.core] && len(l.columns[Name]) == 1 {
			l.columns[Name] = []*Column{rivals[0], loser}
			continue
		}
		tied := slices.Equal(loser.standing(), rivals[0].standing()) && len(loser.Samples) > 0 && (loser.chosen || !l.terms[field].minor)
		if tied && (loser.chosen || !l.sameValues(loser, rivals[0])) {
			l.ask(AskColumn, "columns %s (%q) and %s (%q) are both read as %q. Choose one of them.",
				ColumnName(rivals[0].index), rivals[0].Header, ColumnName(loser.index), loser.Header, l.terms[field].Label)
			continue
		}
		loser.mean(loser.otherwise)
	}
}

// standing orders the columns that compete for a field: the user's choice, then one with values, then by unit and rank.
func (c *Column) standing() []int {
	switch {
	case c.chosen:
		return []int{0}
	case len(c.Samples) > 0:
		return []int{1, int(max(c.agreement, alike)), c.rank}
	}
	return []int{2, c.rank}
}

func (l *list) sameValues(a, b *Column) bool {
	return !slices.ContainsFunc(l.rows, func(row Row) bool { return row.Cell(a.index) != row.Cell(b.index) })
}

// headers lists the headers of all of some columns, and someHeaders those of the first few.
func headers(columns []Column) string     { return strings.Join(quotedHeaders(columns), ", ") }
func someHeaders(columns []Column) string { return words.Some(quotedHeaders(columns)) }

func quotedHeaders(columns []Column) []string {
	names := make([]string, len(columns))
	for i, column := range columns {
		names[i] = quote(column.Header)
	}
	return names
}
