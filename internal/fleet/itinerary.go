package fleet

import (
	"iter"
	"slices"
)

// An itinerary is a route as hand edits count it: its stops' IDs in order, with a reloadMark between two trips.
type itinerary []string

// reloadMark is no stop's ID.
const reloadMark = ""

func itineraryOf(route Assignment) (calls itinerary) {
	for i, id := range route.Stops {
		if slices.Contains(route.Reloads, i) {
			calls = append(calls, reloadMark)
		}
		calls = append(calls, id)
	}
	return calls
}

func (calls itinerary) assignment(vehicle string) Assignment {
	route := Assignment{Vehicle: vehicle, Stops: make([]string, 0, len(calls))}
	for _, id := range calls {
		if id == reloadMark {
			route.Reloads = append(route.Reloads, len(route.Stops))
		} else {
			route.Stops = append(route.Stops, id)
		}
	}
	return route
}

// without leaves the reloads where they are, even if a trip is then empty.
func (calls itinerary) without(stopID string) itinerary {
	return slices.DeleteFunc(slices.Clone(calls), func(id string) bool { return id == stopID })
}

func (calls itinerary) with(stopID string, position int) itinerary {
	return slices.Concat(calls[:position], itinerary{stopID}, calls[position:]).tidy()
}

// tidy drops the trips that have no stop.
func (calls itinerary) tidy() itinerary {
	calls = slices.Compact(calls) // only marks can repeat
	if len(calls) > 0 && calls[0] == reloadMark {
		calls = calls[1:]
	}
	if last := len(calls) - 1; last >= 0 && calls[last] == reloadMark {
		calls = calls[:last]
	}
	return calls
}

// Route returns a vehicle's route, which has no stops if it is idle.
func (a Arrangement) Route(vehicle string) Assignment { return a.routes[vehicle].assignment(vehicle) }

func (a Arrangement) mostTrips(vehicle string) int {
	if i := slices.IndexFunc(a.in.Vehicles, func(v Vehicle) bool { return v.Name == vehicle }); i >= 0 {
		return max(1, a.in.Vehicles[i].Type.Rules.Trips)
	}
	return 1
}

// roomFor returns what a stop can be put among on a vehicle's route. That ends in a reload if a further trip is allowed.
func (a Arrangement) roomFor(stopID, vehicle string) itinerary {
	rest := a.routes[vehicle].without(stopID)
	if len(rest) > 0 && rest[len(rest)-1] != reloadMark && len(a.Route(vehicle).Reloads)+1 < a.mostTrips(vehicle) {
		rest = append(rest, reloadMark)
	}
	return rest
}

// A Placing is a route with a stop at one of the places that it could take.
type Placing struct {
	Route Assignment
	After string // the ID of the stop before it on its trip, if any

	// These are as in Slot.
	Trip             int
	NewTrip, Present bool
}

// Placings yields a vehicle's route as it would be after a stop's move to each Position in turn.
func (a Arrangement) Placings(stopID, vehicle string) iter.Seq[Placing] {
	rest, present := a.roomFor(stopID, vehicle), slices.Index(a.routes[vehicle], stopID)
	return func(yield func(Placing) bool) {
		var p Placing
		for position := range len(rest) + 1 {
			if position > 0 {
				if p.After = rest[position-1]; p.After == reloadMark {
					p.Trip++
				}
			}
			p.Route, p.Present = rest.with(stopID, position).assignment(vehicle), position == present
			p.NewTrip = position > 0 && position == len(rest) && p.After == reloadMark && !p.Present
			if !yield(p) {
				return
			}
		}
	}
}

// ReloadEdit returns whichever of AddReload and RemoveReload would change the way to a stop, and whether it can be made.
func (a Arrangement) ReloadEdit(stopID string) (kind EditKind, possible bool) {
	route := a.routes[a.driver[stopID]]
	if at := slices.Index(route, stopID); at > 0 && route[at-1] == reloadMark {
		return RemoveReload, a.checkReload(stopID, false) == nil
	}
	return AddReload, a.checkReload(stopID, true) == nil
}

func (a Arrangement) setReload(stopID string, wanted bool) error {
	if err := a.checkReload(stopID, wanted); err != nil {
		return err
	}
	vehicle := a.driver[stopID]
	if at := slices.Index(a.routes[vehicle], stopID); wanted {
		a.routes[vehicle] = slices.Insert(a.routes[vehicle], at, reloadMark)
	} else {
		a.routes[vehicle] = slices.Delete(a.routes[vehicle], at-1, at)
	}
	return nil
}

// checkReload lets a vehicle that reloads at all exceed its number of trips, like any other limit.
func (a Arrangement) checkReload(stopID string, wanted bool) error {
	vehicle := a.driver[stopID]
	route := a.routes[vehicle]
	at := slices.Index(route, stopID)
	switch has := at > 0 && route[at-1] == reloadMark; {
	case vehicle == "":
		return refusal("Stop %q is on no route. Move it to a vehicle first.", stopID)
	case a.locked[vehicle]:
		return refusal("The route of %s is locked. Unlock it to change its reloads.", vehicle)
	case at < a.FirstOpen(vehicle):
		return refusal("%s is past that place already.", vehicle)
	case !wanted && !has:
		return refusal("%s does not reload before stop %q.", vehicle, stopID)
	case wanted && (has || at == 0):
		return refusal("Stop %q is the first of its trip already.", stopID)
	case wanted && a.mostTrips(vehicle) == 1:
		return refusal("%s makes one trip a day. To let it reload, give its type more trips and plan again.", vehicle)
	}
	return nil
}
