package views

import (
	"math"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// PlanKPIs returns the figures of a result, for a KPIStrip.
func PlanKPIs(in fleet.Input, result fleet.Result) []KPI {
	k, unit := result.KPIs, in.Depot.Unit
	distance := KPI{Label: "Distance", Value: DistanceFigure(k.Distance, unit), Unit: string(unit)}
	if k.RunTime > 0 {
		distance.Hint = "Run time " + runTime(k.RunTime.Seconds())
	}
	vehicles := KPI{Label: "Vehicles", Value: Count(k.VehiclesUsed), Hint: "As many as needed"}
	if !in.Fleet().Unlimited() {
		vehicles.Hint = "Of " + Count(len(in.Vehicles)) + " available"
	}
	stops := KPI{Label: "Stops served", Value: Count(k.StopsServed), Hint: "None left out"}
	if k.StopsUnserved > 0 {
		stops.Hint, stops.Tone = Count(k.StopsUnserved)+" left out", Warning
	}
	violations := KPI{Label: "Violations", Value: Count(k.Violations), Hint: "Every limit kept"}
	if k.Violations > 0 {
		violations.Hint, violations.Tone = strings.Join(violationLabels(result.Violations), ", "), Bad
	}
	longest := KPI{Label: "Longest route", Value: DistanceFigure(k.Longest, unit), Unit: string(unit), Hint: "Shortest " + Distance(k.Shortest, unit)}

	kpis := []KPI{distance, vehicles, stops, violations, longest, useKPI(k), waitingKPI(result, unit)}
	if k.Cost > 0 {
		kpis = append(kpis, KPI{Label: "Cost", Value: Number(float64(k.Cost), 2), Unit: in.Depot.Currency})
	}
	return kpis
}

func runTime(seconds float64) string {
	if seconds < 9.5 {
		return Number(max(seconds, 0.1), 1) + " s"
	}
	return Duration(fleet.Seconds(math.Round(seconds)))
}

func useKPI(k fleet.KPIs) KPI {
	switch {
	case k.DmaxUse == 0 && k.CapacityUse == 0:
		return KPI{Label: "Dmax used", Value: "–", Hint: "No limit set"}
	case k.DmaxUse == 0:
		return KPI{Label: "Capacity used", Value: Percent(k.CapacityUse), Hint: "No Dmax set"}
	case k.CapacityUse == 0:
		return KPI{Label: "Dmax used", Value: Percent(k.DmaxUse)}
	}
	return KPI{Label: "Dmax used", Value: Percent(k.DmaxUse), Hint: "Capacity " + Percent(k.CapacityUse)}
}

// waitingKPI gives the waiting of the average customer, which is easier to picture than the sum that the goal cuts.
func waitingKPI(result fleet.Result, unit fleet.Unit) KPI {
	total := result.KPIs.Waiting
	mean := total / int64(max(result.KPIs.StopsServed, 1))
	if result.Timed {
		return KPI{Label: "Customer waiting", Value: Number(fleet.Seconds(mean).Minutes(), 0), Unit: "min/stop", Hint: Duration(fleet.Seconds(total)) + " in all"}
	}
	return KPI{
		Label: "Driven to reach a stop", Value: DistanceFigure(fleet.Metres(mean), unit), Unit: string(unit),
		Hint: "On average; " + Distance(fleet.Metres(total), unit) + " in all",
	}
}
