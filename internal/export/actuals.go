package export

import (
	"io"
	"math"
	"slices"
	"strconv"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
)

// ActualsCSV writes planned against actual, without a row of totals. What is not known is empty, never zero.
func ActualsCSV(w io.Writer, actuals fleet.Actuals, unit fleet.Unit, dialect sheet.Dialect) error {
	table := sheet.NewCSV(w, dialect)
	headers := slices.Concat(actualHeads[actuals.By],
		[]string{"stops_planned", "done", "done_at_second_try", "failed", "moved", "not_marked", "done_with_a_time", "on_time"})
	if actuals.By != fleet.PerCustomer {
		u := string(unit)
		headers = append(headers, "routes", "hours_planned", "routes_with_hours", "hours_actual", "hours_planned_for_those",
			"planned_"+u, "routes_with_distance", "driven_"+u, "planned_for_those_"+u)
	}
	table.Write(sheet.Texts(headers...)...)
	for _, row := range actuals.Rows {
		cells := append(actualHead(actuals.By, row),
			each([]int{row.Planned, row.Done, row.SecondTries, row.Failed, row.Moved, row.Unmarked, row.Timed, row.OnTime}, sheet.Int)...)
		if actuals.By != fleet.PerCustomer {
			cells = slices.Concat(cells, []sheet.Cell{sheet.Int(row.Routes)}, measuredCells(row.TimeOut, hoursCell),
				measuredCells(row.Distance, func(d fleet.Metres) sheet.Cell { return sheet.Number(unit.Exact(d)) }))
		}
		table.Write(cells...)
	}
	return table.Close()
}

var actualHeads = map[fleet.Grouping][]string{
	fleet.PerDay:      {"date", "depot", "first_plan", "plan"},
	fleet.PerVehicle:  {"vehicle", "depot"},
	fleet.PerCustomer: {"customer_id", "name", "depot"},
}

func actualHead(by fleet.Grouping, row fleet.ActualRow) []sheet.Cell {
	switch by {
	case fleet.PerDay:
		return append(sheet.Texts(row.Date.String(), row.DepotName), sheet.Int(int(row.PlannedID)), sheet.Int(int(row.PublishedID)))
	case fleet.PerVehicle:
		return sheet.Texts(row.Name, row.DepotName)
	default:
		return sheet.Texts(row.Ref, row.Name, row.DepotName)
	}
}

func measuredCells[T ~int64](m fleet.Measured[T], cell func(T) sheet.Cell) []sheet.Cell {
	if m.Known == 0 {
		return []sheet.Cell{cell(m.Planned), sheet.Int(0), {}, {}}
	}
	return []sheet.Cell{cell(m.Planned), sheet.Int(m.Known), cell(m.Actual), cell(m.Against)}
}

// hoursCell writes decimal hours, which a spreadsheet can add up, and nothing for none.
func hoursCell(span time.Duration) sheet.Cell {
	if span == 0 {
		return sheet.Cell{}
	}
	return sheet.Number(strconv.FormatFloat(math.Round(span.Hours()*100)/100, 'f', -1, 64))
}
