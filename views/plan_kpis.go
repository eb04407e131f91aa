package views

import (
	"math"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/views/ui"
)

// PlanKPIs returns the figures of a result, for a KPIStrip.
func PlanKPIs(in fleet.Input, result fleet.Result) []ui.KPI {
	k, unit := result.KPIs, in.Depot.Unit
	distance := ui.KPI{Label: "Distance", Value: words.DistanceFigure(k.Distance, unit), Unit: string(unit)}
	if k.RunTime > 0 {
		distance.Hint = "Run time " + runTime(k.RunTime.Seconds())
	}
	vehicles := ui.KPI{Label: "Vehicles", Value: words.Count(k.VehiclesUsed), Hint: "As many as needed"}
	if !in.Fleet().Unlimited() {
		vehicles.Hint = "Of " + words.Count(len(in.Vehicles)) + " available"
	}
	stops := ui.KPI{Label: "Stops served", Value: words.Count(k.StopsServed), Hint: "None left out"}
	if k.StopsUnserved > 0 {
		stops.Hint, stops.Tone = words.Count(k.StopsUnserved)+" left out", ui.Warning
	}
	violations := ui.KPI{Label: "Violations", Value: words.Count(k.Violations), Hint: "Every limit kept"}
	if result.OnlyEstimatesDmax() {
		violations.Hint = "Dmax unchecked"
	}
	if k.Violations > 0 {
		violations.Hint, violations.Tone = strings.Join(violationLabels(result.Violations), ", "), ui.Bad
	}
	longest := ui.KPI{Label: "Longest route", Value: words.DistanceFigure(k.Longest, unit), Unit: string(unit), Hint: "Shortest " + words.Distance(k.Shortest, unit)}

	kpis := []ui.KPI{distance, vehicles, stops, violations, longest, useKPI(k), waitingKPI(result, unit)}
	if k.Cost > 0 {
		kpis = append(kpis, ui.KPI{Label: "Cost", Value: words.Number(float64(k.Cost), 2), Unit: in.Depot.Currency})
	}
	return kpis
}

func runTime(seconds float64) string {
	if seconds < 9.5 {
		return words.Number(max(seconds, 0.1), 1) + " s"
	}
	return words.Duration(fleet.Seconds(math.Round(seconds)))
}

func useKPI(k fleet.KPIs) ui.KPI {
	switch {
	case k.DmaxUse == 0 && k.CapacityUse == 0:
		return ui.KPI{Label: "Dmax used", Value: "–", Hint: "No limit set"}
	case k.DmaxUse == 0:
		return ui.KPI{Label: "Capacity used", Value: words.Percent(k.CapacityUse), Hint: "No Dmax set"}
	case k.CapacityUse == 0:
		return ui.KPI{Label: "Dmax used", Value: words.Percent(k.DmaxUse)}
	}
	return ui.KPI{Label: "Dmax used", Value: words.Percent(k.DmaxUse), Hint: "Capacity " + words.Percent(k.CapacityUse)}
}

// waitingKPI gives the waiting of the average customer, which is easier to picture than the sum that the goal cuts.
func waitingKPI(result fleet.Result, unit fleet.Unit) ui.KPI {
	total := result.KPIs.Waiting
	mean := total / int64(max(result.KPIs.StopsServed, 1))
	if result.Timed {
		return ui.KPI{Label: "Customer waiting", Value: words.Number(fleet.Seconds(mean).Minutes(), 0), Unit: "min/stop", Hint: words.Duration(fleet.Seconds(total)) + " in all"}
	}
	return ui.KPI{
		Label: "Driven to reach a stop", Value: words.DistanceFigure(fleet.Metres(mean), unit), Unit: string(unit),
		Hint: "On average; " + words.Distance(fleet.Metres(total), unit) + " in all",
	}
}
