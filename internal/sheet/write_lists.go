package sheet

import (
	"math"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// WriteStops writes a list that [ReadStops] reads back unchanged. It has a date column if any row has a date.
func WriteStops(w Writer, stops []StopRow) {
	dated := len(StopList{Stops: stops}.Dates()) > 0
	header := Texts("id", "name", "address", "lat", "lon", "load", "service_min", "window_start", "window_end", "note", "is_depot")
	if dated {
		header = append(header, Text("date"))
	}
	w.Write(header...)
	for _, stop := range stops {
		var lat, lon, mark Cell
		if stop.Position != nil {
			lat, lon = Float(stop.Position.Lat), Float(stop.Position.Lon)
		}
		if stop.Depot {
			mark = Int(1)
		}
		row := []Cell{
			Text(stop.Ref), Text(stop.Name), Text(stop.Address), lat, lon, Number(stop.Load.String()),
			spanCell(stop.Service, 60), clockCell(stop.Window.From), clockCell(stop.Window.To), Text(stop.Note), mark,
		}
		if dated {
			row = append(row, Text(stop.Date.String()))
		}
		w.Write(row...)
	}
}

// WriteVehicles writes a list that [ReadVehicles] reads back unchanged, with Dmax in the given unit.
func WriteVehicles(w Writer, vehicles []fleet.Vehicle, unit fleet.Unit) {
	w.Write(Texts("name", "type", "capacity", "dmax_"+string(unit), "shift_hours", "cost_per_km", "cost_per_day", "returns")...)
	for _, vehicle := range vehicles {
		kind, returns := vehicle.Type, "yes"
		if kind.OneWay {
			returns = "no"
		}
		w.Write(Text(vehicle.Name), Text(kind.Name), unlessZero(Number(kind.Capacity.String())), unlessZero(Number(unit.Exact(kind.Dmax))),
			spanCell(kind.Shift, 3600), unlessZero(Float(float64(kind.Rates.PerKm))), unlessZero(Float(float64(kind.Rates.PerDay))), Text(returns))
	}
}

// spanCell counts in units of so many seconds, with enough decimals to read back to the same second.
func spanCell(span fleet.Seconds, unit float64) Cell {
	return unlessZero(Float(math.Round(float64(span)/unit*1e4) / 1e4))
}

func clockCell(c fleet.Clock) Cell {
	if c == 0 {
		return Cell{}
	}
	return Text(FormatClock(c))
}

func unlessZero(cell Cell) Cell {
	if cell.Text == "0" {
		return Cell{}
	}
	return cell
}
