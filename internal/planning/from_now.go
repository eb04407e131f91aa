package planning

import (
	"cmp"
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// FromNow returns a day's input, to be planned from a moment on the road. Followed is the plan that drivers have.
//
// The input has the day's stops and available vehicles, and the routes to start from. It gets back the stops that
// are behind a vehicle and the vehicles that have left, even if the day no longer has them. A vehicle that has
// left and is not available has broken down; unless the road says otherwise, its goods are sent again.
func FromNow(in fleet.Input, followed fleet.Plan, road fleet.Road) fleet.Input {
	in.Stops = slices.DeleteFunc(slices.Clone(in.Stops), func(stop fleet.Stop) bool { return slices.Contains(road.Moved, stop.ID) })
	in.Vehicles = slices.Clone(in.Vehicles)
	in.SoFar = fleet.DaySoFar{Now: road.Now}
	s := newSurvey(in, followed, road)
	names := in.NamesFor(followed.Input.Vehicles)
	for _, vehicle := range followed.Input.Vehicles {
		name, present := names[vehicle.Name]
		u, counts := s.vehicle(vehicle.Name, present || vehicle.ID == 0 && !in.HasBrokenDown(vehicle))
		if !counts {
			continue
		}
		if u.Vehicle = name; !present {
			u.Vehicle = putBack(&in, vehicle)
		}
		in.SoFar.Vehicles = append(in.SoFar.Vehicles, u)
	}
	in.KeepNumbers(followed.Input)
	in.UseBases(in.Bases, followed.Input.Bases)
	keepPastStops(&in, followed.Input)
	keepBreakdownPlaces(&in, followed.Input)
	loadOnce(in.SoFar, followed.Input.SoFar)
	in.Start = startFromNow(in, followed.Input.SoFar)
	chooseFetchers(&in)
	in.Settings.UseAllVehicles, in.Settings.Algorithm = false, "" // only the default algorithm knows vehicles under way
	return in
}

// FromStart returns an input without its day so far, and without the vehicles that broke down on the road.
func FromStart(in fleet.Input) fleet.Input {
	if in.SoFar.IsZero() {
		return in
	}
	old := in
	in.Vehicles = slices.DeleteFunc(slices.Clone(in.Vehicles), func(v fleet.Vehicle) bool { return old.SoFar.Of(v.Name).Breakdown != "" })
	in.SoFar = fleet.DaySoFar{}
	in.KeepNumbers(old)
	in.UseBases(old.Bases)
	return in
}

// putBack adds a vehicle to an input, and returns its name there, which another may have taken meanwhile.
func putBack(in *fleet.Input, vehicle fleet.Vehicle) string {
	for slices.ContainsFunc(in.Vehicles, func(v fleet.Vehicle) bool { return v.Name == vehicle.Name }) {
		vehicle.Name += " (earlier)"
	}
	in.Vehicles = append(in.Vehicles, vehicle)
	return vehicle.Name
}

// keepPastStops gives an input the stops that are done as they were, whatever has become of their orders.
func keepPastStops(in *fleet.Input, was fleet.Input) {
	fixed, index := make(map[string]bool), make(map[string]int, len(in.Stops))
	for _, u := range in.SoFar.Vehicles {
		for _, call := range u.Calls {
			fixed[call.StopID] = fixed[call.StopID] || call.Kind != fleet.CallTried && call.Kind != fleet.CallNext
		}
	}
	for i, stop := range in.Stops {
		index[stop.ID] = i
	}
	for _, stop := range was.Stops {
		switch i, present := index[stop.ID]; {
		case !fixed[stop.ID]:
		case present:
			in.Stops[i].Delivery = stop.Delivery
		default:
			in.Stops = append(in.Stops, stop)
		}
	}
}

// keepBreakdownPlaces gives an input the places where vehicles broke down, if their stops have gone.
func keepBreakdownPlaces(in *fleet.Input, was fleet.Input) {
	var refs []string
	for _, u := range in.SoFar.Vehicles {
		refs = append(refs, u.Near)
		for _, call := range u.Calls {
			refs = append(refs, call.FetchedNear)
		}
	}
	for _, place := range was.Places() {
		same := func(p fleet.Place) bool { return p.Ref == place.Ref }
		if place.Ref != "" && slices.Contains(refs, place.Ref) && !slices.ContainsFunc(in.Places(), same) {
			in.Bases = append(in.Bases, fleet.Base{Place: fleet.Place{Ref: place.Ref, Position: place.Position}})
		}
	}
}

// loadOnce leaves each stop's goods with one vehicle. What another has fetched is no longer on the one that broke down.
func loadOnce(soFar, before fleet.DaySoFar) {
	taken := soFar.Fixed()
	isTaken := func(id string) bool {
		was := taken[id]
		taken[id] = true
		return was
	}
	for _, fetchedFrom := range []bool{false, true} {
		for i := range soFar.Vehicles {
			if u := &soFar.Vehicles[i]; fetchedFrom == (before.Of(u.Vehicle).Breakdown != "") {
				u.Aboard, u.Short = slices.DeleteFunc(u.Aboard, isTaken), slices.DeleteFunc(u.Short, isTaken)
			}
		}
	}
}

// startFromNow returns the routes to start from, each with its fixed stops first and without the reloads that are behind it.
func startFromNow(in fleet.Input, soFar fleet.DaySoFar) (start []fleet.Assignment) {
	fixed, carrier := in.SoFar.Fixed(), make(map[string]string)
	for _, u := range in.SoFar.Vehicles {
		for _, id := range slices.Concat(u.Aboard, u.Short) {
			if u.Breakdown == "" {
				carrier[id] = u.Vehicle
			}
		}
	}
	before := make(map[string]fleet.Assignment, len(in.Start))
	for _, route := range in.Start {
		before[route.Vehicle] = route
	}
	for _, vehicle := range in.Vehicles {
		u := in.SoFar.Of(vehicle.Name)
		old := triesLast(before[vehicle.Name], u, soFar.Of(vehicle.Name))
		route := fleet.Assignment{Vehicle: vehicle.Name, Stops: u.Fixed()}
		first, reloads := len(route.Stops), false
		for i, id := range old.Stops {
			reloads = reloads || slices.Contains(old.Reloads, i)
			if fixed[id] {
				reloads = false
			} else if u.Breakdown == "" && cmp.Or(carrier[id], vehicle.Name) == vehicle.Name {
				if reloads && len(route.Stops) > first { // one before the first is added where goods are lacking
					route.Reloads = append(route.Reloads, len(route.Stops))
				}
				route.Stops, reloads = append(route.Stops, id), false
			}
		}
		if len(route.Stops) > 0 {
			start = append(start, route)
		}
	}
	return start
}

// triesLast moves the stops that have newly failed, and are to be tried again, to the end of a route.
func triesLast(route fleet.Assignment, now, was fleet.Underway) fleet.Assignment {
	var again []string
	for _, call := range now.Calls {
		if call.Kind == fleet.CallTried && !slices.ContainsFunc(was.Calls, call.SameTry) && !slices.Contains(again, call.StopID) &&
			slices.Contains(route.Stops, call.StopID) {
			again = append(again, call.StopID)
		}
	}
	route = route.Without(func(id string) bool { return slices.Contains(again, id) })
	route.Stops = append(route.Stops, again...)
	return route
}

// mostSpareFetchers bounds the idle vehicles that may fetch goods, because a plan with as many as needed has one for every stop.
const mostSpareFetchers = 3

// chooseFetchers says which vehicles may load at a broken one. A vehicle loads at one place only,
// so those are the ones that have nothing more to load at the depot. The search then chooses among them.
func chooseFetchers(in *fleet.Input) {
	var broken []string
	for _, u := range in.SoFar.Vehicles {
		if u.Breakdown == fleet.FetchGoods && len(u.Aboard) > 0 {
			broken = append(broken, u.Vehicle)
		}
	}
	if len(broken) == 0 {
		return
	}
	free, busy, unplanned := byDepotWork(*in)
	if unplanned && len(busy) == 0 && len(free) > len(broken) {
		free = free[:len(free)-1] // one must be able to bring the new goods
	}
	free = append(free, busy[:min(len(busy), max(0, len(broken)-len(free)))]...)
	spare := 0
	for i, name := range free {
		at := slices.IndexFunc(in.SoFar.Vehicles, func(u fleet.Underway) bool { return u.Vehicle == name })
		if at < 0 {
			if spare++; spare > mostSpareFetchers*len(broken) {
				break
			}
			at, in.SoFar.Vehicles = len(in.SoFar.Vehicles), append(in.SoFar.Vehicles, fleet.Underway{Vehicle: name})
		}
		in.SoFar.Vehicles[at].Fetches = broken[i%len(broken)]
	}
}

// byDepotWork parts the vehicles that can drive into those that have no goods to load at the depot, and those that have.
// In both, the ones on the road come first. Unplanned reports goods at the depot that no route takes.
func byDepotWork(in fleet.Input) (free, busy []string, unplanned bool) {
	atDepot, fixed := make(map[string]bool, len(in.Stops)), in.SoFar.Fixed()
	for _, stop := range in.Stops {
		atDepot[stop.ID] = !fixed[stop.ID] && bringsGoods(stop)
	}
	for _, u := range in.SoFar.Vehicles {
		for _, id := range u.Aboard {
			atDepot[id] = false
		}
	}
	loads := make(map[string]bool)
	for _, route := range in.Start {
		for _, id := range route.Stops {
			loads[route.Vehicle], atDepot[id] = loads[route.Vehicle] || atDepot[id], false
		}
	}
	for _, onRoad := range []bool{true, false} {
		for _, vehicle := range in.Vehicles {
			switch u := in.SoFar.Of(vehicle.Name); {
			case u.Breakdown != "" || len(u.Short) > 0 || onRoad != (u.Vehicle != ""):
			case loads[vehicle.Name]:
				busy = append(busy, vehicle.Name)
			default:
				free = append(free, vehicle.Name)
			}
		}
	}
	return free, busy, slices.ContainsFunc(in.Stops, func(stop fleet.Stop) bool { return atDepot[stop.ID] })
}

// bringsGoods is false for a mere collection. A stop without any quantity gets goods that nobody has counted.
func bringsGoods(stop fleet.Stop) bool {
	var none fleet.Loads
	return stop.Loads() != none || stop.Rules.Pickup == none
}
