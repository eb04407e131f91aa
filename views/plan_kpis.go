package views

import (
	"math"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/views/ui"
)

// planKPIs returns the figures of a result, for a KPIStrip. The distance comes first, and any cost last.
func planKPIs(in fleet.Input, result fleet.Result) []ui.KPI {
	k, unit := result.KPIs, in.Depot.Unit
	distance := ui.KPI{Label: "Distance", Value: words.DistanceFigure(k.Distance, unit), Unit: string(unit), Hint: when(result.Estimated, "Estimated")}
	vehicles := ui.KPI{Label: "Vehicles", Value: words.Count(k.VehiclesUsed), Hint: "As many as needed"}
	if !in.Fleet().Unlimited() {
		vehicles.Hint = "Of " + words.Count(len(in.Vehicles)) + " available"
	}
	if broken := in.SoFar.BrokenDown(); broken > 0 {
		vehicles.Hint = words.Count(broken) + " broke down"
	}
	stops := ui.KPI{Label: "Stops served", Value: words.Count(k.StopsServed), Hint: "None left out"}
	if k.StopsUnserved > 0 {
		stops.Hint, stops.Tone = words.Count(k.StopsUnserved)+" left out", ui.Warning
	}
	kpis := []ui.KPI{distance, vehicles, stops, longestKPI(result, unit)}
	if k.CapacityUse > 0 {
		kpis = append(kpis, capacityKPI(in, result))
	}
	if result.Timed {
		kpis = append(kpis, hoursKPI(k, in.Settings.Objective))
	}
	if in.Settings.Objective == fleet.ObjectiveWaiting {
		kpis = append(kpis, waitingKPI(result, unit))
	}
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

// longestKPI sets the longest route against its Dmax, where that is what Dmax limits.
func longestKPI(result fleet.Result, unit fleet.Unit) ui.KPI {
	k := result.KPIs
	kpi := ui.KPI{Label: "Longest route", Value: words.DistanceFigure(k.Longest, unit), Unit: string(unit)}
	kpi.Hint = when(k.VehiclesUsed > 1, "Shortest "+words.Distance(k.Shortest, unit))
	for _, route := range result.Routes {
		switch {
		case route.Distance != k.Longest || route.Dmax == 0 || route.AgainstDmax() != route.Distance:
		case route.Distance > route.Dmax:
			kpi.Hint, kpi.Tone = words.Distance(route.Distance-route.Dmax, unit)+" over Dmax", ui.Bad
		default:
			kpi.Hint = words.Percent(float64(route.Distance)/float64(route.Dmax)) + " of Dmax"
		}
	}
	return kpi
}

func capacityKPI(in fleet.Input, result fleet.Result) ui.KPI {
	kpi := ui.KPI{Label: "Capacity used", Value: words.Percent(result.KPIs.CapacityUse)}
	loads := fleet.TotalLoads(result.Routes, func(r fleet.Route) fleet.Loads {
		loads, _ := r.Goods()
		return loads
	})
	if parts := loadParts(loads, in.Depot); len(parts) == 1 && in.Depot.LoadUnit.IsVague() {
		kpi.Hint = "Load " + parts[0]
	} else {
		kpi.Hint = strings.Join(parts, ", ")
	}
	return kpi
}

func hoursKPI(k fleet.KPIs, goal fleet.Objective) ui.KPI {
	kpi := ui.KPI{Label: "Drivers’ hours", Value: toTheMinute(k.TimeOut), Hint: "No idle time"}
	if idle := wholeMinutes(k.Idle); idle > 0 {
		kpi.Hint = words.Duration(idle) + " of it idle"
	}
	if goal == fleet.ObjectiveBalanceHours {
		kpi.Hint = words.Dotted("Longest "+toTheMinute(k.LongestTime), kpi.Hint)
	}
	return kpi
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
