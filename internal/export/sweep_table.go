package export

import (
	"io"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
)

// SweepTable writes a sweep as CSV, with a row for each value that has a finished plan.
func SweepTable(w io.Writer, dialect sheet.Dialect, sweep fleet.Sweep) error {
	unit := unitOf(sweep.Input)
	distance := func(d fleet.Metres) sheet.Cell { return sheet.Number(unit.Exact(d)) }
	waitingUnit := string(unit)
	waiting := func(total int64) sheet.Cell { return distance(fleet.Metres(total)) }
	if sweep.Timed() {
		waitingUnit = "min"
		waiting = func(total int64) sheet.Cell { return sheet.Float(minutes(fleet.Seconds(total).Duration())) }
	}

	table := sheet.NewCSV(w, dialect)
	table.Write(sheet.Texts("date", "dmax_"+string(unit), "plan", "status", "distance_"+string(unit), "vehicles", "longest_"+string(unit),
		"waiting_"+waitingUnit, "violations", "unserved", "cost", "cheapest", "step", "distances")...)
	cheapest := fleet.Cheapest(sweep.Values)
	for i, value := range sweep.Values {
		if value.State != fleet.Done {
			continue
		}
		var mark string
		if i == cheapest {
			mark = "yes"
		}
		k := value.KPIs
		table.Write(
			sheet.Text(sweep.Input.Date.String()), distance(value.Dmax), sheet.Int(int(value.PlanID)), sheet.Text(string(value.Status)),
			distance(k.Distance), sheet.Int(k.VehiclesUsed), distance(k.Longest), waiting(k.Waiting), sheet.Int(k.Violations), sheet.Int(k.StopsUnserved),
			unlessZero(money(k.Cost)), sheet.Text(mark), sheet.Text(stepsAt(sweep.Steps, value.Dmax)), sheet.Text(Source(value.Estimated)),
		)
	}
	return table.Close()
}

func stepsAt(steps []fleet.Step, dmax fleet.Metres) string {
	var messages []string
	for _, step := range steps {
		if step.Dmax == dmax {
			messages = append(messages, step.Message)
		}
	}
	return strings.Join(messages, " ")
}
