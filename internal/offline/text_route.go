package offline

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/fleetplan/fleetplan/internal/export"
	"github.com/fleetplan/fleetplan/internal/words"
)

// summary returns the line above a route. It says nothing of a rule that the route does not use.
func (r report) summary(route export.Route) string {
	text := quantity(route.Distance, r.Unit) + ", " + words.Plural(len(route.Stops), "stop")
	if route.Trips != nil {
		text += " in " + words.Plural(len(route.Trips), "trip")
	}
	if route.Loads != nil {
		text += ", load " + byKind(route.Loads)
	} else if route.Load != 0 {
		text += ", load " + quantity(route.Load, "")
	}
	if route.Pickups != nil {
		text += ", pickup " + byKind(route.Pickups)
	}
	if !route.Start.IsZero() {
		text += ", " + r.clock(route.Start) + " to " + r.clock(route.End)
	}
	if route.StartPlace+route.EndPlace != "" {
		text += ", from " + printable(cmp.Or(route.StartPlace, r.depot))
	}
	if route.EndPlace != route.StartPlace && !r.endsAtLastStop(route) {
		text += " to " + printable(cmp.Or(route.EndPlace, r.depot))
	}
	return text
}

func (r report) endsAtLastStop(route export.Route) bool {
	for _, driven := range r.day.Result.Routes {
		if driven.Vehicle.Name == route.Vehicle {
			return driven.Vehicle.Type.OneWay
		}
	}
	return false
}

func byKind(amounts []float64) string {
	texts := make([]string, len(amounts))
	for kind, amount := range amounts {
		texts[kind] = quantity(amount, "")
	}
	return strings.Join(texts, " / ")
}

// inTrips lists a route's stops on one line, with a bar for each reload.
func inTrips(route export.Route) string {
	var ids []string
	for _, call := range route.Calls() {
		if call.IsReload {
			call.ID = "|"
		}
		ids = append(ids, call.ID)
	}
	return strings.Join(ids, " ")
}

// visits returns a row for each stop and reload.
func (r report) visits(route export.Route) [][]string {
	var rows [][]string
	stops := 0
	for _, call := range route.Calls() {
		row := []string{"", call.ID, "Reload", quantity(call.Leg, r.Unit)}
		if !call.IsReload {
			stops++
			row[0], row[2] = strconv.Itoa(stops), call.Name
		}
		if !call.Arrival.IsZero() {
			row = append(row, r.clock(call.Arrival))
		}
		if pauses := r.pauses(call); pauses != "" {
			row = append(row, pauses)
		}
		rows = append(rows, row)
	}
	return rows
}

// pauses tells the breaks and the waiting at a place, in their order.
func (r report) pauses(call export.Call) string {
	var before, after []string
	free := call.Arrival
	for _, rest := range call.Breaks {
		text := "break " + r.clock(rest.Begin) + " to " + r.clock(rest.End)
		if rest.Begin.Before(call.Begin) {
			before, free = append(before, text), rest.End
		} else {
			after = append(after, "then "+text)
		}
	}
	if r.clock(call.Begin) != r.clock(free) {
		before = append(before, "waits until "+r.clock(call.Begin))
	}
	if call.IsReload && !call.Departure.IsZero() {
		after = append(after, "leaves at "+r.clock(call.Departure))
	}
	return strings.Join(append(before, after...), ", ")
}
