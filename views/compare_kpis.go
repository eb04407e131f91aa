package views

import (
	"math"
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
)

// A kpiRow is one figure of several plans.
type kpiRow struct {
	label string
	cells []kpiCell
}

type kpiCell struct {
	figure, difference, class string
}

// A kpiKind reads a figure from plans.
type kpiKind struct {
	label   string
	of      func(fleet.KPIs) float64
	write   func(value float64, plan fleet.Plan) string
	known   func(fleet.Plan) bool // nil if every plan has the figure
	less    lessIs
	percent bool // a difference is also given as a share
	share   bool // the figure is a percentage, so it differs by points
}

type lessIs int

const (
	lessIsBetter        lessIs = iota + 1
	lessIsBetterIfValid        // a plan that breaks limits is not better for being shorter
)

func kpiRows(plans []fleet.Plan) []kpiRow {
	unit := plans[0].Input.Depot.Unit
	distance := func(v float64, _ fleet.Plan) string { return words.Distance(fleet.Metres(v), unit) }
	count := func(v float64, _ fleet.Plan) string { return words.Count(int(v)) }
	waiting := func(k fleet.KPIs) float64 { return float64(k.Waiting) }
	seeksLeastWaiting := slices.ContainsFunc(plans, func(p fleet.Plan) bool { return p.Input.Settings.Objective == fleet.ObjectiveWaiting })
	kinds := []kpiKind{
		{label: "Distance", of: func(k fleet.KPIs) float64 { return float64(k.Distance) }, write: distance, less: lessIsBetterIfValid, percent: true},
		{label: "Vehicles", of: func(k fleet.KPIs) float64 { return float64(k.VehiclesUsed) }, write: count, less: lessIsBetterIfValid},
		{
			label: "Cost", of: func(k fleet.KPIs) float64 { return math.Round(float64(k.Cost)*100) / 100 }, less: lessIsBetterIfValid, percent: true,
			write: func(v float64, p fleet.Plan) string { return words.Money(fleet.Money(v), p.Input.Depot.Currency) },
			known: func(p fleet.Plan) bool { return p.Result.KPIs.Cost > 0 },
		},
		{label: "Stops served", of: func(k fleet.KPIs) float64 { return float64(k.StopsServed) }, write: count},
		{label: "Stops left out", of: func(k fleet.KPIs) float64 { return float64(k.StopsUnserved) }, write: count, less: lessIsBetter},
		{label: "Violations", of: func(k fleet.KPIs) float64 { return float64(k.Violations) }, write: count, less: lessIsBetter},
		{label: "Longest route", of: func(k fleet.KPIs) float64 { return float64(k.Longest) }, write: distance},
		{label: "Shortest route", of: func(k fleet.KPIs) float64 { return float64(k.Shortest) }, write: distance},
		shareOfLimit("Dmax used, on average", func(k fleet.KPIs) float64 { return k.DmaxUse }),
		shareOfLimit("Capacity used", func(k fleet.KPIs) float64 { return k.CapacityUse }),
		timeSpent("Drivers’ hours", lessIsBetterIfValid, func(k fleet.KPIs) fleet.Seconds { return k.TimeOut }),
		timeSpent("Idle time", lessIsBetterIfValid, func(k fleet.KPIs) fleet.Seconds { return k.Idle }),
		timeSpent("Longest working day", 0, func(k fleet.KPIs) fleet.Seconds { return k.LongestTime }),
		{
			label: "Customer waiting", of: waiting, less: lessIsBetterIfValid, percent: true,
			write: func(v float64, _ fleet.Plan) string { return words.Duration(fleet.Seconds(v)) },
			known: func(p fleet.Plan) bool { return p.Result.Timed && seeksLeastWaiting },
		},
		{
			label: "Driven to reach the stops", of: waiting, write: distance, less: lessIsBetterIfValid, percent: true,
			known: func(p fleet.Plan) bool { return !p.Result.Timed && seeksLeastWaiting },
		},
	}
	var rows []kpiRow
	for _, kind := range kinds {
		if !slices.ContainsFunc(plans, func(p fleet.Plan) bool { return kind.has(p) && kind.of(p.Result.KPIs) != 0 }) {
			continue
		}
		row := kpiRow{label: kind.label}
		for _, plan := range plans {
			row.cells = append(row.cells, kind.cell(plans[0], plan))
		}
		rows = append(rows, row)
	}
	return rows
}

// timeSpent is a figure that only a plan with driving times has.
func timeSpent(label string, less lessIs, of func(fleet.KPIs) fleet.Seconds) kpiKind {
	return kpiKind{
		label: label, less: less,
		of:    func(k fleet.KPIs) float64 { return float64(wholeMinutes(of(k))) },
		write: func(v float64, _ fleet.Plan) string { return words.Duration(fleet.Seconds(v)) },
		known: func(p fleet.Plan) bool { return p.Result.Timed },
	}
}

// shareOfLimit is how much of a limit is used, which a plan without that limit does not have.
func shareOfLimit(label string, used func(fleet.KPIs) float64) kpiKind {
	return kpiKind{
		label: label, share: true,
		of:    func(k fleet.KPIs) float64 { return math.Round(100 * used(k)) },
		write: func(v float64, _ fleet.Plan) string { return words.Percent(v / 100) },
		known: func(p fleet.Plan) bool { return used(p.Result.KPIs) > 0 },
	}
}

func (k kpiKind) has(plan fleet.Plan) bool { return k.known == nil || k.known(plan) }

func (k kpiKind) cell(first, plan fleet.Plan) kpiCell {
	if !k.has(plan) {
		return kpiCell{figure: "–"}
	}
	base, value := k.of(first.Result.KPIs), k.of(plan.Result.KPIs)
	cell, change := kpiCell{figure: k.write(value, plan)}, value-base
	inOtherUnits := k.write(1, first) != k.write(1, plan) // as in another currency
	if change == 0 || !k.has(first) || inOtherUnits {
		return cell
	}
	cell.difference = withSign(change, k.write(math.Abs(change), plan))
	if k.share {
		cell.difference = withSign(change, words.Plural(int(math.Abs(change)), "point"))
	}
	if k.percent && base != 0 {
		cell.difference += " (" + words.Number(100*math.Abs(change)/base, 1) + "%)"
	}
	if k.less == lessIsBetter || k.less == lessIsBetterIfValid && first.Result.Status.Valid() && plan.Result.Status.Valid() {
		cell.class = "text-good"
		if change > 0 {
			cell.class = "text-bad"
		}
	}
	return cell
}
