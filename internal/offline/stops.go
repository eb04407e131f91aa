package offline

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
	"github.com/fleetplan/fleetplan/internal/words"
)

// readAnswers takes the flags that settle what a list leaves open.
func (r *dayReader) readAnswers() error {
	zone, err := time.LoadLocation(r.Day.TimeZone)
	if err != nil {
		return invalid("--time-zone %q is not a time zone like Europe/Brussels.", r.Day.TimeZone)
	}
	r.list = sheet.ListOptions{
		Options:   sheet.Options{Encoding: r.Day.Encoding},
		Decimal:   sheet.MarkNamed(r.Day.Decimal),
		DateOrder: map[string]sheet.DateOrder{"dmy": sheet.DayFirst, "mdy": sheet.MonthFirst}[r.Day.DateOrder],
		Unit:      r.Day.Unit,
		Zone:      zone,
	}
	r.list.Columns, err = parseColumns("--column", r.Day.Columns)
	return err
}

func listFlags(sheetFlag string) map[string]string {
	return map[string]string{
		sheet.AskDecimal:   "--decimal point or --decimal comma",
		sheet.AskDateOrder: "--date-order dmy or --date-order mdy",
		sheet.AskColumn:    "--column HEADER=FIELD",
		sheet.AskSheet:     sheetFlag,
	}
}

// readStops takes the depot, the day's stops and the vehicles from the lists.
func (r *dayReader) readStops() error {
	l, err := r.keptLists()
	if err != nil {
		return err
	}
	r.notes, r.in.Vehicles = slices.Concat(r.notes, l.stops.Notes, l.fleet.Notes), l.fleet.Vehicles
	if err := r.findDepot(l.stops); err != nil {
		return err
	}
	r.in.Depot.SetLoadUnits(l.stops.LoadUnits)
	if !l.stops.Has(sheet.Date) && len(l.stops.Dates()) == 1 && r.Day.Date != "" { // the flag outweighs a date that only the windows state
		for i := range l.stops.Stops {
			l.stops.Stops[i].Date = fleet.Date{}
		}
	}
	if err := r.chooseDate(l.stops.Dates()); err != nil {
		return err
	}
	if err := r.takeRows(l.stops); err != nil {
		return err
	}
	r.warnOfLists(l)
	return nil
}

// findDepot takes the depot from its row. Most exports of orders have none: then the matrix or --depot-at places it.
func (r *dayReader) findDepot(list sheet.StopList) error {
	id := r.Day.Depot
	at, notes := list.FindDepot(id)
	if at < 0 && id == "" && r.Day.DepotAt != "" {
		id = "depot"
		at, notes = list.FindDepot(id)
	}
	switch r.notes = append(r.notes, notes...); {
	case at >= 0:
		r.in.Depot = fleet.Depot{Place: list.Stops[at].Place, Hours: list.Stops[at].Window}
	case id == "":
		return invalid("%s: no row is marked as the depot. Give its id in the list or the matrix with --depot, or its coordinates with --depot-at.", list.File)
	case r.Day.DepotAt == "" && r.Day.Matrix == "":
		var ids []string
		for _, stop := range list.Stops {
			ids = append(ids, stop.Ref)
		}
		return invalid("%s: no row has the depot's id %q. The ids are %s. If the depot is not in the list, add --depot-at LAT,LON.", list.File, id, words.Some(slices.Compact(ids)))
	default:
		r.in.Depot.Ref = id
		if r.Day.Depot != "" {
			r.noteOfStops("depot", "no row has the id %q, so the depot is a place of its own and every row is a stop.", id)
		}
	}
	if r.Day.DepotAt == "" {
		return nil
	}
	position, err := sheet.ParsePosition(r.Day.DepotAt)
	if r.in.Depot.Position = position; err != nil {
		return invalid("--depot-at: %s", err)
	}
	return nil
}

func (r *dayReader) noteOfStops(kind, format string, args ...any) {
	r.notes = append(r.notes, fleet.Note{Kind: kind, Message: r.Day.Stops + ": " + fmt.Sprintf(format, args...)})
}

// chooseDate takes the date asked for, or else the only one in the file. Otherwise it stays open.
func (r *dayReader) chooseDate(dates []fleet.Date) (err error) {
	var listed []string
	for _, date := range dates {
		listed = append(listed, date.String())
	}
	switch {
	case r.Day.Date != "":
		if r.in.Date, err = fleet.ParseDate(r.Day.Date); err != nil {
			return invalid("--date %s.", err)
		}
		if len(dates) > 0 && !slices.Contains(dates, r.in.Date) {
			return invalid("%s has no stop on %s. Its dates are %s.", r.Day.Stops, r.in.Date, strings.Join(listed, ", "))
		}
	case len(dates) > 1:
		return invalid("%s has stops on %s. Choose one day with --date.", r.Day.Stops, strings.Join(listed, ", "))
	case len(dates) == 1:
		r.in.Date = dates[0]
	}
	return nil
}

// loadedDepot warns that a depot's load is not delivered. If it is plainly a customer, since another row is the depot, that is a fault.
func (r *dayReader) loadedDepot(list sheet.StopList, row sheet.StopRow) error {
	other := slices.IndexFunc(list.Stops, func(s sheet.StopRow) bool { return s.Ref != row.Ref && (s.Depot || s.NamedDepot() && s.Load == 0) })
	if other >= 0 && !row.Depot && !row.NamedDepot() {
		return invalid("%s row %d: --depot names %q, a customer whose load of %s would not be delivered. The depot seems to be %q: name that, or empty this load.",
			list.File, row.Row, row.Ref, row.Load, list.Stops[other].Ref)
	}
	r.warn("%s: %q is a depot, so its load of %s is not delivered. If it is a customer, name the real depot with --depot or --depot-at.",
		list.File, row.Ref, row.Load)
	return nil
}

// takeRows takes the places of all rows, and the stops and the depot's hours from those of the date.
// The rows of one customer are orders, which share a stop as they do in the application.
func (r *dayReader) takeRows(list sheet.StopList) error {
	var day fleet.Day
	otherDays, marked := 0, map[string]bool{}
	for _, row := range list.Stops {
		r.places, marked[row.Ref] = append(r.places, row.Place), marked[row.Ref] || row.Depot
	}
	for _, row := range list.Stops {
		switch isDepot := row.Ref == r.in.Depot.Ref || marked[row.Ref]; {
		case !row.Date.IsZero() && row.Date != r.in.Date:
			otherDays++
		case isDepot && row.Load > 0:
			if err := r.loadedDepot(list, row); err != nil {
				return err
			}
			fallthrough
		case isDepot:
			if row.Ref == r.in.Depot.Ref {
				r.in.Depot.Hours = row.Window
			} else {
				r.addBase(row)
			}
			if len(row.Windows()) > 1 {
				r.warn("%s: the depot %s has several windows, and only the first is used as its hours.", list.File, row.Ref)
			}
		default:
			day.Orders = append(day.Orders, fleet.Order{Customer: fleet.Customer{Place: row.Place}, Delivery: row.Delivery})
		}
	}
	r.in.Stops, r.places = day.Stops(), distinct(r.places)
	if at := slices.IndexFunc(r.places, func(p fleet.Place) bool { return p.Ref == r.in.Depot.Ref }); at < 0 {
		r.places = slices.Insert(r.places, 0, r.in.Depot.Place)
	}
	if len(r.in.Stops) < len(day.Orders) {
		r.noteOfStops("orders", "rows with the same id share a stop, so %s make %s.", words.Plural(len(day.Orders), "row"), words.Plural(len(r.in.Stops), "stop"))
	}
	if otherDays > 0 {
		by := "their windows"
		if list.Has(sheet.Date) {
			by = fmt.Sprintf("column %q", list.Header(sheet.Date))
		}
		r.noteOfStops("date", "left out, being for another day than %s by %s: %s.", r.in.Date, by, words.Plural(otherDays, "row"))
	}
	return nil
}
