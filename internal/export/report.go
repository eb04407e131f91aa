package export

import (
	"io"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
)

// ReportCSV writes a row for each of a report's plans. It has no rows of totals, which would spoil a sum or a pivot table.
func ReportCSV(w io.Writer, report fleet.Report, dialect sheet.Dialect) error {
	table := sheet.NewCSV(w, dialect)
	headers, further := furtherFigures(report)
	table.Write(sheet.Texts(append([]string{"date", "depot", "plan", "stops", "unserved", "vehicles", "distance_" + string(report.Unit),
		"cost", "currency", "violations", "distances"}, headers...)...)...)
	for _, plan := range report.Plans {
		k := plan.KPIs
		table.Write(append([]sheet.Cell{
			sheet.Text(plan.Date.String()), sheet.Text(plan.DepotName), sheet.Int(int(plan.ID)),
			sheet.Int(k.StopsServed), sheet.Int(k.StopsUnserved), sheet.Int(k.VehiclesUsed), sheet.Number(report.Unit.Exact(k.Distance)),
			unlessZero(money(k.Cost)), sheet.Text(plan.Currency), sheet.Int(k.Violations), sheet.Text(Source(plan.Estimated)),
		}, further(plan)...)...)
	}
	return table.Close()
}

// furtherFigures returns the columns for hours and loads, as far as a report's plans have any.
func furtherFigures(report fleet.Report) (headers []string, cells func(fleet.PlanSummary) []sheet.Cell) {
	timed, kinds := report.Sum(report.Plans...).TimeOut > 0, 0
	for _, goods := range report.Goods {
		for kind, load := range goods.Loads {
			if load != 0 {
				kinds = max(kinds, kind+1)
			}
		}
	}
	if timed {
		headers = []string{"hours", "idle_hours"}
	}
	for kind := range kinds {
		load := fleet.OfKind("load", kind)
		headers = append(headers, load, load+"_unit")
	}
	return headers, func(plan fleet.PlanSummary) (row []sheet.Cell) {
		if timed {
			row = append(row, hoursCell(plan.KPIs.TimeOut.Duration()), hoursCell(plan.KPIs.Idle.Duration()))
		}
		goods, counted := report.Goods[plan.ID]
		for kind := range kinds {
			var load sheet.Cell
			if counted {
				load = sheet.Number(goods.Loads[kind].String())
			}
			row = append(row, load, sheet.Text(string(goods.Units[kind])))
		}
		return row
	}
}

// A PlansCSV is the routes of many plans in one file: the columns of routes.csv, with the depot and the plan.
type PlansCSV struct {
	table  sheet.Writer
	unit   fleet.Unit
	extras Extras
}

// NewPlansCSV begins a file whose distances are all in one unit. Its extras are those of all the plans that it will hold.
func NewPlansCSV(w io.Writer, dialect sheet.Dialect, unit fleet.Unit, extras Extras) PlansCSV {
	table := sheet.NewCSV(w, dialect)
	table.Write(append(stopColumns(unit, "depot", "plan"), Routes{}.stopExtras(extras).headers()...)...)
	return PlansCSV{table, unit, extras}
}

// Add writes the rows of a plan that has its result.
func (p PlansCSV) Add(plan fleet.Plan) {
	r := Routes{Input: plan.Input, Result: *plan.Result}
	r.writeStopRows(p.table, p.unit, r.stopExtras(p.extras), sheet.Text(plan.Input.Depot.Label()), sheet.Int(int(plan.ID)))
}

// Close completes the file, and returns the first error in writing it.
func (p PlansCSV) Close() error { return p.table.Close() }
