package export

import (
	"io"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
	"github.com/fleetplan/fleetplan/internal/sheet"
)

// CSV writes routes.csv: a row for each stop, and one for the depot at each end of a route.
func (r Routes) CSV(w io.Writer, dialect sheet.Dialect) error {
	table := sheet.NewCSV(w, dialect)
	r.writeStops(table)
	return table.Close()
}

// XLSX writes a workbook: the rows of CSV, a sheet of totals by vehicle, and where there are any, one of what is wrong
// and one of the stops that were left out.
func (r Routes) XLSX(w io.Writer) error {
	book := sheet.NewXLSX(w, "Routes")
	r.writeStops(book)
	book.AddSheet("Vehicles")
	r.writeVehicles(book)
	if len(r.Result.Violations)+len(r.Result.Unserved) > 0 {
		book.AddSheet("Violations")
		r.writeViolations(book)
	}
	if len(r.Result.Unserved) > 0 {
		book.AddSheet("Left out")
		r.writeUnserved(book)
	}
	return book.Close()
}

func (r Routes) writeStops(table sheet.Writer) {
	unit, extras := unitOf(r.Input), r.stopExtras(r.extras())
	table.Write(append(stopColumns(unit), extras.headers()...)...)
	r.writeStopRows(table, unit, extras)
}

// stopColumns returns the header of routes.csv. Scripts count columns, so new ones go last, after any further ones.
func stopColumns(unit fleet.Unit, further ...string) []sheet.Cell {
	return sheet.Texts(slices.Concat([]string{
		"date", "vehicle", "sequence", "stop_id", "name", "leg_" + string(unit), "cumulative_" + string(unit),
		"arrival", "waiting_min", "departure", "window_start", "window_end", "load", "address", "lat", "lon", "note", "distances",
	}, further, []string{"arrival_at", "departure_at", "window_start_at", "window_end_at", "left_out", "order_number", "phone"})...)
}

// writeStopRows fills in stopColumns. The stops that were left out are named in the first row, since a row of their
// own would pass for a delivery.
func (r Routes) writeStopRows(table sheet.Writer, unit fleet.Unit, extras extraColumns[waypoint], further ...sheet.Cell) {
	leftOut := strings.Join(each(r.Result.Unserved, func(u fleet.Unserved) string { return u.Stop.ID }), ", ")
	for _, route := range r.Result.Routes {
		for _, p := range r.waypoints(route) {
			var waiting, load, lat, lon sheet.Cell
			if !p.Begin.IsZero() {
				waiting = sheet.Float(minutes(p.Waiting()))
			}
			if !p.IsDepot {
				load = sheet.Number(p.Stop.Load.String())
			}
			if position := p.Stop.Position; position != nil {
				lat, lon = sheet.Float(position.Lat), sheet.Float(position.Lon)
			}
			window := planning.WindowOnDay(r.window(p.Visit), r.Input.Depot.Hours)
			table.Write(slices.Concat([]sheet.Cell{
				sheet.Moment(r.Input.Date.String()), sheet.Text(route.Vehicle.Name), sheet.Int(p.sequence),
				sheet.Text(p.Stop.ID), sheet.Text(p.Stop.Name),
				sheet.Number(unit.Exact(p.Leg)), sheet.Number(unit.Exact(p.cumulative)),
				timeOfDay(p.Arrival), waiting, timeOfDay(p.Departure), bound(window.From), bound(window.To),
				load, sheet.Text(p.Stop.Address), lat, lon, sheet.Text(p.Stop.Note), sheet.Text(Source(r.Result.Estimated)),
			}, further, []sheet.Cell{
				moment(p.Arrival), moment(p.Departure), r.boundAt(window.From), r.boundAt(window.To), sheet.Text(leftOut),
				sheet.Text(p.Stop.Number), sheet.Text(p.Stop.Phone),
			}, extras.cells(p))...)
			leftOut = ""
		}
	}
}

func (r Routes) writeVehicles(table sheet.Writer) {
	unit, extras := unitOf(r.Input), r.vehicleExtras(r.extras())
	table.Write(append(sheet.Texts("vehicle", "stops", "distance_"+string(unit), "dmax_"+string(unit),
		"load", "capacity", "start", "end", "cost", "distances", "start_at", "end_at"), extras.headers()...)...)
	for _, route := range r.Result.Routes {
		table.Write(append([]sheet.Cell{
			sheet.Text(route.Vehicle.Name), sheet.Int(len(route.Visits)),
			sheet.Number(unit.Exact(route.Distance)), unlessZero(rounded(unit, route.Dmax)),
			sheet.Number(route.Load.String()), unlessZero(route.Vehicle.Type.Capacity.Float()),
			timeOfDay(route.Start), timeOfDay(route.End), unlessZero(money(route.Cost)), sheet.Text(Source(r.Result.Estimated)),
			moment(route.Start), moment(route.End),
		}, extras.cells(route)...)...)
	}
}

func (r Routes) writeViolations(table sheet.Writer) {
	table.Write(sheet.Texts("kind", "vehicle", "stop_id", "message")...)
	for _, v := range r.Result.Violations {
		table.Write(sheet.Texts(string(v.Kind), v.Vehicle, v.StopID, v.Message)...)
	}
	for _, u := range r.Result.Unserved {
		table.Write(sheet.Texts("unserved", "", u.Stop.ID, u.Reason.Message)...)
	}
}

func (r Routes) writeUnserved(table sheet.Writer) {
	extras := r.unservedExtras(r.extras())
	table.Write(append(sheet.Texts("stop_id", "name", "address", "load", "reason"), extras.headers()...)...)
	for _, u := range r.Result.Unserved {
		table.Write(append([]sheet.Cell{
			sheet.Text(u.Stop.ID), sheet.Text(u.Stop.Name), sheet.Text(u.Stop.Address), sheet.Number(u.Stop.Load.String()), sheet.Text(u.Reason.Message),
		}, extras.cells(u.Stop)...)...)
	}
}

// Source returns the value of a table's "distances" column.
func Source(estimated bool) string {
	if estimated {
		return "estimated"
	}
	return "road"
}

func timeOfDay(t time.Time) sheet.Cell { return formatted(t, time.TimeOnly) }

func moment(t time.Time) sheet.Cell { return formatted(t, time.DateTime) }

func formatted(t time.Time, layout string) sheet.Cell {
	if t.IsZero() {
		return sheet.Cell{}
	}
	return sheet.Moment(t.Format(layout))
}

// bound writes an end of a window as the clock shows it. Midnight is 24:00, since 00:00 would be before the start.
func bound(c fleet.Clock) sheet.Cell {
	switch c {
	case 0:
		return sheet.Cell{}
	case fleet.FullDay:
		return sheet.Moment("24:00")
	}
	return sheet.Moment(c.String())
}

// boundAt writes an end of a window with its date. A window is set by the clock, so no change of the clocks moves it.
func (r Routes) boundAt(c fleet.Clock) sheet.Cell {
	if c == 0 || r.Input.Date.IsZero() {
		return sheet.Cell{}
	}
	return moment(r.Input.Date.At(c, time.UTC))
}

func unlessZero(value float64) sheet.Cell {
	if value == 0 {
		return sheet.Cell{}
	}
	return sheet.Float(value)
}

// minutes keeps two decimals, which tell seconds apart.
func minutes(d time.Duration) float64 { return math.Round(d.Minutes()*100) / 100 }
