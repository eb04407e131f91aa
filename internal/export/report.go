package export

import (
	"io"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
)

// ReportCSV writes a row for each of a report's plans. It has no rows of totals, which would spoil a sum or a pivot table.
func ReportCSV(w io.Writer, report fleet.Report, dialect sheet.Dialect) error {
	table := sheet.NewCSV(w, dialect)
	table.Write(sheet.Texts("date", "depot", "plan", "stops", "unserved", "vehicles", "distance_"+string(report.Unit),
		"cost", "currency", "violations", "distances")...)
	for _, plan := range report.Plans {
		k := plan.KPIs
		table.Write(
			sheet.Text(plan.Date.String()), sheet.Text(plan.DepotName), sheet.Int(int(plan.ID)),
			sheet.Int(k.StopsServed), sheet.Int(k.StopsUnserved), sheet.Int(k.VehiclesUsed), sheet.Number(report.Unit.Exact(k.Distance)),
			unlessZero(money(k.Cost)), sheet.Text(plan.Currency), sheet.Int(k.Violations), sheet.Text(Source(plan.Estimated)),
		)
	}
	return table.Close()
}

// A PlansCSV is the routes of many plans in one file: the columns of routes.csv, with the depot and the plan.
type PlansCSV struct {
	table sheet.Writer
	unit  fleet.Unit
}

// NewPlansCSV begins a file whose distances are all in one unit.
func NewPlansCSV(w io.Writer, dialect sheet.Dialect, unit fleet.Unit) PlansCSV {
	table := sheet.NewCSV(w, dialect)
	table.Write(stopColumns(unit, "depot", "plan")...)
	return PlansCSV{table, unit}
}

// Add writes the rows of a plan that has its result.
func (p PlansCSV) Add(plan fleet.Plan) {
	Routes{Input: plan.Input, Result: *plan.Result}.writeStopRows(p.table, p.unit, sheet.Text(plan.Input.Depot.Label()), sheet.Int(int(plan.ID)))
}

// Close completes the file, and returns the first error in writing it.
func (p PlansCSV) Close() error { return p.table.Close() }
