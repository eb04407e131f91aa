package views

import (
	"cmp"
	"strings"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
)

// This file words a route for its card and for its sheet alike.

func spanWords(span time.Duration) string { return words.Duration(fleet.Seconds(span / time.Second)) }

// breakWords gives the times of a break: 10:10–10:40.
func breakWords(date fleet.Date, rest fleet.Break) string {
	return words.ClockOn(date, rest.Begin) + "–" + words.ClockOn(date, rest.End)
}

// windowWords lists a stop's windows, one to an entry.
func windowWords(stop fleet.Stop) []string { return namesOf(stop.Windows(), words.Window) }

// loadParts writes each kind of which there is something: 12 crates; 140 kg.
func loadParts(loads fleet.Loads, depot fleet.Depot) (parts []string) {
	for kind, load := range loads {
		if load != 0 {
			parts = append(parts, words.LoadOfKind(load, kind, depot))
		}
	}
	return parts
}

// filledParts sets loads against a vehicle's capacities: 12 of 40 crates; 140 of 500 kg.
func filledParts(loads fleet.Loads, vehicle fleet.Vehicle, depot fleet.Depot) (parts []string) {
	for kind, capacity := range vehicle.Type.Capacities() {
		if capacity != 0 {
			parts = append(parts, words.Load(loads[kind])+" of "+words.LoadOfKind(capacity, kind, depot))
		} else if loads[kind] != 0 {
			parts = append(parts, words.LoadOfKind(loads[kind], kind, depot))
		}
	}
	return parts
}

// routeLoadParts leaves the capacities out where the loads are those of several trips.
func routeLoadParts(route fleet.Route, depot fleet.Depot) []string {
	loads, _ := route.Goods()
	if len(route.Reloads) > 0 {
		return loadParts(loads, depot)
	}
	return filledParts(loads, route.Vehicle, depot)
}

// tripCount leaves out a first trip that has no stop, on which a vehicle only goes to fetch goods.
func tripCount(route fleet.Route) int {
	if len(route.Reloads) > 0 && route.Reloads[0].Before == 0 {
		return len(route.Reloads)
	}
	return len(route.Reloads) + 1
}

// callLabel says what a vehicle does at one of its own places, given the index of the call among the route's.
func callLabel(in fleet.Input, route fleet.Route, call fleet.Call, index int) string {
	place := call.Stop.Label()
	switch {
	case call.IsReload:
		return "Reload at " + place
	case index == 0:
		return "Leave " + place
	case call.Stop.Ref == cmp.Or(route.From.Ref, in.Depot.Ref):
		return "Back at " + place
	}
	return "End at " + place
}

// needWords says what sets a stop apart for whoever plans or loads it: chilled, ready at 09:00.
func needWords(stop fleet.Stop) string {
	needs := stop.Rules.Skills.List()
	if ready := stop.Rules.Ready; ready != 0 {
		needs = append(needs, "ready at "+ready.String())
	}
	return strings.Join(needs, ", ")
}
