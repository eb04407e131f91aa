package views

import (
	"cmp"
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
	fleet.AfterHours:   "After hours",
	fleet.MissedBreak:  "No break",
	fleet.MissingSkill: "Lacks a skill",
	fleet.TooManyStops: "Too many stops",
	fleet.TooManyTrips: "Too many trips",
	fleet.OverRide:     "Ride too long",
	fleet.NotAboard:    "Not aboard",
}

func violationName(kind fleet.ViolationKind) string {
	return cmp.Or(violationNames[kind], "Limit broken")
}

// violationLabels names each kind among some violations once.
func violationLabels(violations []fleet.Violation) (labels []string) {
	for _, v := range violations {
		if label := violationName(v.Kind); !slices.Contains(labels, label) {
			labels = append(labels, label)
		}
	}
	return labels
}

func routeFacts(route fleet.Route, in fleet.Input) []string {
	facts := []string{words.Plural(len(route.Visits), "stop")}
	if trips := tripCount(route); trips > 1 {
		facts = append(facts, words.Plural(trips, "trip"))
	}
	loads := routeLoadParts(route, in.Depot)
	if len(loads) > 0 && in.Depot.LoadUnit.IsVague() {
		loads[0] = "load " + loads[0]
	}
	switch goods, pickups := route.Goods(); {
	case pickups == fleet.Loads{}:
		facts = append(facts, loads...)
	case goods == fleet.Loads{} && len(route.Reloads) == 0: // as a bus does on its way to school
		facts = append(facts, "collects "+strings.Join(filledParts(pickups, route.Vehicle, in.Depot), ", "))
	default:
		facts = append(append(facts, loads...), "collects "+words.Loads(pickups, in.Depot))
	}
	if limited := route.AgainstDmax(); limited != route.Distance && route.Dmax > 0 {
		facts = append(facts, "longest trip "+words.DistanceFigure(limited, in.Depot.Unit)+" of "+words.Limit(route.Dmax, in.Depot.Unit))
	}
	if !route.Start.IsZero() {
		facts = append(facts, words.Hours(in.Date, route))
	}
	if limit := route.Vehicle.Type.Rules.MaxRide; limit != 0 {
		facts = append(facts, "longest ride "+words.Duration(route.LongestRide())+" of "+words.Duration(limit))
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
	return words.Dotted(when(stop.ID != stop.Label(), stop.ID), when(len(stop.Windows()) == 1, words.Window(stop.Window)))
}

// A routeTable is the list of a route's stops on its card. It has only the columns that the route fills.
type routeTable struct {
	in            fleet.Input
	route         fleet.Route
	violations    []fleet.Violation
	trips         []fleet.Trip
	timed, loaded bool
}

func tableOf(route fleet.Route, in fleet.Input, violations []fleet.Violation) routeTable {
	loads, _ := route.Goods()
	return routeTable{in, route, violations, route.Trips(), !route.Start.IsZero(), loads != fleet.Loads{}}
}

func (t routeTable) stopRules(stop fleet.Stop) string {
	rules, windows := stop.Rules, windowWords(stop)
	return words.Dotted(when(len(windows) > 1, strings.Join(windows, ", ")), needWords(stop),
		when(rules.Pickup != fleet.Loads{}, "collect "+words.Loads(rules.Pickup, t.in.Depot)),
		when(rules.Priority > 0, "high priority"), when(rules.Priority < 0, "low priority"), stop.Note)
}

// tripWords says what a vehicle leaves with, where the route has more than one trip.
func (t routeTable) tripWords(call fleet.Call) string {
	trip := t.trips[call.Trip]
	if tripCount(t.route) < 2 || len(trip.Visits) == 0 {
		return ""
	}
	number := call.Trip + 1 - (len(t.trips) - tripCount(t.route))
	return words.Dotted("Trip "+words.Count(number), strings.Join(filledParts(trip.Loads, t.route.Vehicle, t.in.Depot), ", "))
}
