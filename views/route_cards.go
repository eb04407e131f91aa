package views

import (
	"slices"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
)

// mostCardsInSight is how many route cards fit beside the map.
const mostCardsInSight = 5

func violationsByVehicle(result fleet.Result) map[string][]fleet.Violation {
	byVehicle := make(map[string][]fleet.Violation)
	for _, v := range result.Violations {
		byVehicle[v.Vehicle] = append(byVehicle[v.Vehicle], v)
	}
	return byVehicle
}

func violationsAt(violations []fleet.Violation, stop fleet.Stop) (at []fleet.Violation) {
	for _, v := range violations {
		if v.StopID == stop.ID {
			at = append(at, v)
		}
	}
	return at
}

var violationNames = map[fleet.ViolationKind]string{
	fleet.OverDmax:     "Over Dmax",
	fleet.OverCapacity: "Overloaded",
	fleet.OverShift:    "Overtime",
	fleet.Late:         "Late",
	fleet.MissingRoad:  "No road",
	fleet.WrongVehicle: "Off its pin",
	fleet.LockChanged:  "Lock broken",
	fleet.IdleVehicle:  "Idle",
}

// violationLabels names each kind among some violations once.
func violationLabels(violations []fleet.Violation) (labels []string) {
	for _, v := range violations {
		if label := violationNames[v.Kind]; !slices.Contains(labels, label) {
			labels = append(labels, label)
		}
	}
	return labels
}

func routeFacts(route fleet.Route, in fleet.Input) []string {
	facts := []string{words.Plural(len(route.Visits), "stop")}
	if capacity := route.Vehicle.Type.Capacity; capacity > 0 {
		facts = append(facts, "load "+words.Load(route.Load)+" of "+loadIn(capacity, in.Depot))
	} else if route.Load > 0 {
		facts = append(facts, "load "+loadIn(route.Load, in.Depot))
	}
	if !route.Start.IsZero() {
		facts = append(facts, words.Hours(in.Date, route))
	}
	if route.Cost > 0 {
		facts = append(facts, words.Money(route.Cost, in.Depot.Currency))
	}
	return facts
}

func visitTimes(date fleet.Date, visit fleet.Visit) string {
	arrival, departure := words.ClockOn(date, visit.Arrival), words.ClockOn(date, visit.Departure)
	if arrival == departure {
		return arrival
	}
	return arrival + "–" + departure
}

// routePreview names more of a route's first stops than fit on a line.
func routePreview(route fleet.Route) string {
	const most = 16
	var names []string
	for _, visit := range route.Visits[:min(len(route.Visits), most)] {
		names = append(names, visit.Stop.Label())
	}
	if len(route.Visits) > most {
		names = append(names, "…")
	}
	return strings.Join(names, " → ")
}

func stopDetails(stop fleet.Stop) string {
	var id string
	if stop.ID != stop.Label() {
		id = stop.ID
	}
	return words.Dotted(id, words.Window(stop.Window), stop.Note)
}
