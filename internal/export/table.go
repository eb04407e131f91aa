package export

import (
	"io"
	"math"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
)

// CSV writes routes.csv: a row for each stop, and one for the depot at each end of a route.
func (r Routes) CSV(w io.Writer, dialect sheet.Dialect) error {
	table := sheet.NewCSV(w, dialect)
	r.writeStops(table)
	return table.Close()
}

// XLSX writes a workbook: the rows of CSV, a sheet of totals by vehicle, and one of what is wrong, if anything is.
func (r Routes) XLSX(w io.Writer) error {
	book := sheet.NewXLSX(w, "Routes")
	r.writeStops(book)
	book.AddSheet("Vehicles")
	r.writeVehicles(book)
	if len(r.Result.Violations)+len(r.Result.Unserved) > 0 {
		book.AddSheet("Violations")
		r.writeViolations(book)
	}
	return book.Close()
}

func (r Routes) writeStops(table sheet.Writer) {
	unit := unitOf(r.Input)
	table.Write(stopColumns(unit)...)
	r.writeStopRows(table, unit)
}

func stopColumns(unit fleet.Unit) []sheet.Cell {
	return sheet.Texts("date", "vehicle", "sequence", "stop_id", "name", "leg_"+string(unit), "cumulative_"+string(unit),
		"arrival", "waiting_min", "departure", "window_start", "window_end", "load", "address", "lat", "lon", "note", "distances")
}

// writeStopRows fills in stopColumns, and ends each row with the further cells.
func (r Routes) writeStopRows(table sheet.Writer, unit fleet.Unit, further ...sheet.Cell) {
	for _, route := range r.Result.Routes {
		for _, p := range r.waypoints(route) {
			var waiting, load, lat, lon sheet.Cell
			if !p.Begin.IsZero() {
				waiting = sheet.Float(minutes(p.Begin.Sub(p.Arrival)))
			}
			if !p.isDepot {
				load = sheet.Number(p.Stop.Load.String())
			}
			if position := p.Stop.Position; position != nil {
				lat, lon = sheet.Float(position.Lat), sheet.Float(position.Lon)
			}
			table.Write(append([]sheet.Cell{
				sheet.Text(r.Input.Date.String()), sheet.Text(route.Vehicle.Name), sheet.Int(p.sequence),
				sheet.Text(p.Stop.ID), sheet.Text(p.Stop.Name),
				sheet.Number(unit.Exact(p.Leg)), sheet.Number(unit.Exact(p.cumulative)),
				timeOfDay(p.Arrival), waiting, timeOfDay(p.Departure), bound(p.Stop.Window.From), bound(p.Stop.Window.To),
				load, sheet.Text(p.Stop.Address), lat, lon, sheet.Text(p.Stop.Note), sheet.Text(Source(r.Result.Estimated)),
			}, further...)...)
		}
	}
}

func (r Routes) writeVehicles(table sheet.Writer) {
	unit := unitOf(r.Input)
	table.Write(sheet.Texts("vehicle", "stops", "distance_"+string(unit), "dmax_"+string(unit),
		"load", "capacity", "start", "end", "cost", "distances")...)
	for _, route := range r.Result.Routes {
		table.Write(
			sheet.Text(route.Vehicle.Name), sheet.Int(len(route.Visits)),
			sheet.Number(unit.Exact(route.Distance)), unlessZero(rounded(unit, route.Dmax)),
			sheet.Number(route.Load.String()), unlessZero(route.Vehicle.Type.Capacity.Float()),
			timeOfDay(route.Start), timeOfDay(route.End), unlessZero(money(route.Cost)), sheet.Text(Source(r.Result.Estimated)),
		)
	}
}

func (r Routes) writeViolations(table sheet.Writer) {
	table.Write(sheet.Texts("kind", "vehicle", "stop_id", "message")...)
	for _, v := range r.Result.Violations {
		table.Write(sheet.Texts(string(v.Kind), v.Vehicle, v.StopID, v.Message)...)
	}
	for _, u := range r.Result.Unserved {
		table.Write(sheet.Texts("unserved", "", u.Stop.ID, u.Reason)...)
	}
}

// Source returns the value of a table's "distances" column.
func Source(estimated bool) string {
	if estimated {
		return "estimated"
	}
	return "road"
}

func timeOfDay(t time.Time) sheet.Cell {
	if t.IsZero() {
		return sheet.Cell{}
	}
	return sheet.Text(t.Format(time.TimeOnly))
}

func bound(c fleet.Clock) sheet.Cell {
	if c == 0 {
		return sheet.Cell{}
	}
	return sheet.Text(c.String())
}

func unlessZero(value float64) sheet.Cell {
	if value == 0 {
		return sheet.Cell{}
	}
	return sheet.Float(value)
}

// minutes keeps two decimals, which tell seconds apart.
func minutes(d time.Duration) float64 { return math.Round(d.Minutes()*100) / 100 }
