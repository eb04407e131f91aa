package sheet

import (
	"cmp"
	"maps"
	"slices"
	"strings"
)

// A Column is a column of a list, and what it was taken to mean.
type Column struct {
	Key     string // names it in ListOptions.Columns, wherever in the file it stands
	Header  string // as written, or the column's letters if it has no header
	Field   Field
	Samples []string // its first few different values

	index     int
	rank      int
	chosen    bool      // by the user
	otherwise []meaning // what it means if another column takes its field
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
		if found, ok := known.lookUp(column.Header); ok && l.suits(found[0].field, column) {
			column.Field, column.rank, column.otherwise = found[0].field, found[0].rank, found[1:]
		}
		if l.terms[column.Field].rule && !l.options.Rules {
			column.Field = Ignored
		}
		column.Key = Normalise(column.Header)
		if column.Key == "" || slices.ContainsFunc(l.Columns, func(c Column) bool { return c.Key == column.Key }) {
			column.Key += strings.ToLower(ColumnName(i))
		}
		column.Header = cmp.Or(column.Header, ColumnName(i))
		l.Columns = append(l.Columns, column)
	}
	l.applyChoices(known)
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

// suits checks the values under a header that has other meanings too. "Type" may not be about depots,
// "Depot" may name the one that serves each row, and "From" or "Delivery" may hold an address.
func (l *list) suits(field Field, column Column) bool {
	header := Normalise(column.Header)
	switch {
	case field == DepotMark && !strings.Contains(header, "depot") && !depotWords[header]:
		return slices.ContainsFunc(l.rows, func(row Row) bool { return depotWords[Normalise(row.Cell(column.index).Text)] })
	case field == DepotMark && depotWords[header]:
		marked := 0
		for _, row := range l.rows {
			if marksDepot(row.Cell(column.index).Text) {
				marked++
			}
		}
		return marked == 1
	case vagueHeaders[header] && len(column.Samples) > 0:
		return slices.ContainsFunc(column.Samples, func(text string) bool { return isDigit(text[0]) })
	}
	return true
}

var vagueHeaders = wordSet("from to start end a de da van open delivery service size data slot")

func (l *list) applyChoices(known vocabulary) {
	for _, name := range slices.Sorted(maps.Keys(l.options.Columns)) {
		field := l.options.Columns[name]
		i := slices.IndexFunc(l.Columns, func(c Column) bool { return c.Key == Normalise(name) })
		if i < 0 {
			i = slices.IndexFunc(l.Columns, func(c Column) bool { return strings.EqualFold(ColumnName(c.index), name) })
		}
		switch {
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
		tied := slices.Equal(loser.standing(), rivals[0].standing()) && len(loser.Samples) > 0
		if tied && (loser.chosen || !l.sameValues(loser, rivals[0])) {
			l.ask(AskColumn, "columns %s (%q) and %s (%q) are both read as %q. Choose one of them.",
				ColumnName(rivals[0].index), rivals[0].Header, ColumnName(loser.index), loser.Header, l.terms[field].Label)
			continue
		}
		if loser.Field = Ignored; len(loser.otherwise) > 0 {
			loser.Field, loser.rank, loser.otherwise = loser.otherwise[0].field, loser.otherwise[0].rank, loser.otherwise[1:]
		}
	}
}

// standing orders the columns that compete for a field: the user's choice, then one with values, then by rank.
func (c *Column) standing() []int {
	switch {
	case c.chosen:
		return []int{0}
	case len(c.Samples) > 0:
		return []int{1, c.rank}
	}
	return []int{2, c.rank}
}

func (l *list) sameValues(a, b *Column) bool {
	return !slices.ContainsFunc(l.rows, func(row Row) bool { return row.Cell(a.index) != row.Cell(b.index) })
}

func headers(columns []Column) string {
	names := make([]string, len(columns))
	for i, column := range columns {
		names[i] = quote(column.Header)
	}
	return strings.Join(names, ", ")
}
