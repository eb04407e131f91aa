package offline

import (
	"fmt"
	"slices"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
	"github.com/fleetplan/fleetplan/internal/words"
)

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

// takeRows takes the places of all rows, and the stops and the depot's hours from those of the date.
// The rows of one customer are orders, which share a stop as they do in the application.
func (r *dayReader) takeRows(list sheet.StopList) error {
	var day fleet.Day
	otherDays, marked := 0, map[string]bool{}
	for _, row := range list.Stops {
		marked[row.Ref] = marked[row.Ref] || row.Depot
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
	r.in.Stops, r.places = day.Stops(), placesIn(list)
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
