package offline

import (
	"os"
	"slices"
	"strings"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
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
		Rules:     true,
		Columns:   make(map[string]sheet.Field),
	}
	for _, choice := range r.Day.Columns {
		split := strings.LastIndex(choice, "=")
		if split < 0 {
			return invalid("--column %q is not like --column 'Pallets=load'.", choice)
		}
		field, err := sheet.ParseField(choice[split+1:])
		if err != nil {
			return invalid("--column %q: %s", choice, err)
		}
		r.list.Columns[choice[:split]] = field
	}
	return nil
}

func listFlags(sheetFlag string) map[string]string {
	return map[string]string{
		sheet.AskDecimal:   "--decimal point or --decimal comma",
		sheet.AskDateOrder: "--date-order dmy or --date-order mdy",
		sheet.AskColumn:    "--column HEADER=FIELD",
		sheet.AskSheet:     sheetFlag,
	}
}

func (r *dayReader) readStops() error {
	options := r.list
	options.Sheet = r.Day.Sheet
	err := readFile(r.Day.Stops, func(file *os.File) error {
		list, err := sheet.ReadStops(r.Day.Stops, file, options)
		if err != nil {
			return err
		}
		depot, notes, err := list.FindDepot(r.Day.Depot)
		switch {
		case err != nil && r.Day.Depot == "":
			return withFlags(err, map[string]string{"": "--depot"})
		case err != nil:
			return err
		}
		r.notes = slices.Concat(r.notes, list.Notes, notes)
		r.in.Depot = fleet.Depot{Place: list.Stops[depot].Place, Hours: list.Stops[depot].Window}
		if err := r.chooseDate(list.Dates()); err != nil {
			return err
		}
		r.takeRows(list.Stops)
		return nil
	})
	return withFlags(err, listFlags("--sheet"))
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
func (r *dayReader) takeRows(rows []sheet.StopRow) {
	seen := make(map[string]bool)
	for _, row := range rows {
		if !seen[row.Ref] {
			r.places = append(r.places, row.Place)
		}
		seen[row.Ref] = true
		switch {
		case !row.Date.IsZero() && row.Date != r.in.Date:
		case row.Ref == r.in.Depot.Ref:
			r.in.Depot.Hours = row.Window
		default:
			r.in.Stops = append(r.in.Stops, fleet.Stop{ID: row.Ref, Place: row.Place, Delivery: row.Delivery})
		}
	}
}
