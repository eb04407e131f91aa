package sheet

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// A StopList is a file of stops, customers or orders.
type StopList struct {
	Reading
	Stops []StopRow // in the file's order, with the depot's row if it has one

	// Unvisited are the dates of the rows that were left out, as cancelled or fetched.
	Unvisited []fleet.Date
}

// A StopRow is one row of a StopList.
type StopRow struct {
	Row int
	fleet.Place
	fleet.Delivery
	Date  fleet.Date // zero if the row has none
	Depot bool       // whether the file marks it as the depot

	Standing fleet.StandingOrder // see ListOptions.Standing
}

// ReadStops reads a list of stops. With a [fleet.Invalid] it also returns what it could understand.
func ReadStops(name string, file io.Reader, options ListOptions) (StopList, error) {
	table, known := StopFields, stopVocabulary
	if options.Standing {
		table, known = CustomerFields, customerVocabulary
	}
	l, err := openList(name, file, options, known)
	if err != nil {
		return StopList{Reading: l.Reading}, err
	}
	stops := make([]StopRow, len(l.rows))
	for i, row := range l.rows {
		stops[i].Row = row.Number
		table.read(l, row, &stops[i])
		stops[i].Date = cmp.Or(stops[i].Date, l.windowDates[row.Number])
	}
	stops, unvisited := l.keepVisits(stops)
	if !l.Has(ID) {
		l.makeIDs(stops)
	}
	l.checkIDs(stops)
	l.noteSwapped(stops)
	if options.Orders {
		l.noteRepeats(stops)
		l.doubtTotals(stops)
	}
	return StopList{l.Reading, stops, unvisited}, l.err()
}

// address joins the parts of an address: a house number to its street, a town to its postal code, the rest by commas.
func (l *list) address(row Row, _ Field) string {
	var address, before string
	for _, column := range l.columns[Address] {
		part := row.Cell(column.index).Text
		if postalCodeHeaders[column.core] {
			part = strings.TrimPrefix(part, "'") // shops guard its leading zero
		}
		line := streetHeaders[column.core] || furtherLineHeaders[column.core]
		switch {
		case part == "", line && hasWords(address, part):
			continue
		case address == "", line && hasWords(part, address):
			address = part
		case houseNumberHeaders[column.core], postalCodeHeaders[before]:
			address += " " + part
		default:
			address += ", " + part
		}
		before = column.core
	}
	return address
}

// hasWords reports whether an address holds a line already. Shops export the street both whole and in lines.
func hasWords(address, line string) bool {
	return slices.Contains(strings.Split(address, ", "), line) || strings.HasPrefix(address, line+", ")
}

// HasGoods reports whether a row has anything to deliver or to collect.
func (s StopRow) HasGoods() bool {
	return s.Loads() != fleet.Loads{} || s.Rules.Pickup != fleet.Loads{}
}

// DepotRow returns the row of a depot, or of another place that vehicles use.
func DepotRow(place fleet.Place, hours fleet.Window) StopRow {
	return StopRow{Place: place, Delivery: fleet.Delivery{Window: hours}, Depot: true}
}

// NamedDepot reports whether the row's id or name has a word such as "depot" or "Lager" in it.
func (s StopRow) NamedDepot() bool {
	return slices.ContainsFunc(Words(s.Ref+" "+s.Name), func(word string) bool { return depotWords[word] })
}

var asDepotMark = codec[bool]{
	shape: Tick,
	read:  func(l *list, row Row, field Field) bool { return marksDepot(l.cell(row, field).Text) },
	write: written(func(marked bool) Cell { return Number(textIf(marked, "1")) }),
}

func marksDepot(text string) bool {
	word := Normalise(strings.TrimSuffix(text, ".0"))
	return yesWords[word] || depotWords[word]
}

// makeIDs names each stop by what it is and not by its row, so that it has the same id in tomorrow's file.
func (l *list) makeIDs(stops []StopRow) {
	whereabouts := func(p fleet.Place) string {
		if p.Address != "" || p.Position == nil {
			return oneLine(p.Address)
		}
		return fmt.Sprintf("%.5f %.5f", p.Position.Lat, p.Position.Lon)
	}
	first, namesakes := map[string]string{}, map[string]bool{}
	for _, stop := range stops {
		first[stop.Name] = cmp.Or(first[stop.Name], whereabouts(stop.Place))
		namesakes[stop.Name] = namesakes[stop.Name] || first[stop.Name] != whereabouts(stop.Place)
	}
	for i, stop := range stops {
		id := oneLine(stop.Name)
		if id == "" || namesakes[stop.Name] {
			id = strings.Trim(id+", "+whereabouts(stop.Place), ", ")
		}
		stops[i].Ref = shortID(id)
	}
	l.note("ids", "there is no id column, so each stop's name or place serves as its id.")
}

// checkIDs finds the ids that are missing or repeated.
func (l *list) checkIDs(stops []StopRow) {
	type visit struct {
		id   string
		date fleet.Date
	}
	places, rows := map[string]StopRow{}, map[visit]int{}
	for i, stop := range stops {
		first, seen := places[stop.Ref]
		earlier, twice := rows[visit{stop.Ref, stop.Date}]
		switch {
		case stop.Ref == "" && l.Has(ID):
			l.fault(l.rows[i], ID, "the row with %s has no id. Give it one, or remove the row.", quote(filled(l.rows[i])[0]))
		case stop.Ref == "":
			l.fault(l.rows[i], "", "the row with %s has no name, address or position. Give it one, or remove the row.", quote(filled(l.rows[i])[0]))
		case twice && !l.options.Orders:
			l.fault(l.rows[i], ID, "the id %s is also in row %d. Give each stop its own id, or merge the rows.", quote(stop.Ref), earlier)
		case seen && !SamePlace(first.Place, stop.Place):
			l.fault(l.rows[i], ID, "the id %s is also in row %d, with another name or place. Correct one of them, or give each its own id.", quote(stop.Ref), first.Row)
		default:
			rows[visit{stop.Ref, stop.Date}] = stop.Row
			places[stop.Ref] = StopRow{Row: cmp.Or(first.Row, stop.Row), Place: Complete(first.Place, stop.Place)}
		}
	}
	for i, stop := range stops {
		stops[i].Place = Complete(stop.Place, places[stop.Ref].Place)
	}
}

// SamePlace reports whether two places agree in the name, address and position that both have.
func SamePlace(a, b fleet.Place) bool {
	const nearby fleet.Metres = 25
	agree := func(a, b string) bool { return a == "" || b == "" || Normalise(a) == Normalise(b) }
	return agree(a.Name, b.Name) && agree(a.Address, b.Address) &&
		(a.Position == nil || b.Position == nil || a.Position.StraightLine(*b.Position) <= nearby)
}

// Complete fills in what a place lacks from another.
func Complete(p, from fleet.Place) fleet.Place {
	for _, property := range PlaceFields {
		if value := property.of(&p); value.isZero() {
			value.set(property.of(&from))
		}
	}
	return p
}

// Dates returns the different dates of the rows, the earliest first.
func (s StopList) Dates() []fleet.Date {
	var dates []fleet.Date
	for _, stop := range s.Stops {
		if !stop.Date.IsZero() {
			dates = append(dates, stop.Date)
		}
	}
	slices.SortFunc(dates, fleet.Date.Compare)
	return slices.Compact(dates)
}

// FindDepot returns the position in Stops of the row with an id, or of the first marked row if id is empty, or else -1.
// Failing an exact match it accepts the only id that is the same number, or the only such name, with a note.
func (s StopList) FindDepot(id string) (int, []fleet.Note) {
	note := func(format string, args ...any) []fleet.Note {
		return []fleet.Note{{Kind: "ids", Message: s.File + ": " + fmt.Sprintf(format, args...)}}
	}
	if id == "" {
		marked := s.find(func(stop StopRow) bool { return stop.Depot })
		if len(marked) > 1 {
			return marked[0], note("%d rows are marked as depots. The first, %s, is the main one.", len(marked), quote(s.Stops[marked[0]].Ref))
		}
		return append(marked, -1)[0], nil
	}
	if exact := s.find(func(stop StopRow) bool { return stop.Ref == id }); len(exact) > 0 {
		return exact[0], nil
	}
	number := asNumber(id)
	alike := s.find(func(stop StopRow) bool {
		return number != "" && asNumber(stop.Ref) == number || strings.EqualFold(stop.Ref, id) || strings.EqualFold(stop.Name, id)
	})
	if len(alike) != 1 {
		return -1, nil
	}
	depot := s.Stops[alike[0]]
	return alike[0], note("no row has the id %s, so %s in row %d was taken as the depot.", quote(id), quote(depot.Ref), depot.Row)
}

// find returns the position of the first matching row of each id.
func (s StopList) find(matches func(StopRow) bool) []int {
	var found []int
	seen := map[string]bool{}
	for i, stop := range s.Stops {
		if matches(stop) && !seen[stop.Ref] {
			found, seen[stop.Ref] = append(found, i), true
		}
	}
	return found
}
