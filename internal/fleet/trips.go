package fleet

import (
	"slices"
	"time"
)

// A Trip is the part of a route from one loading to the next, or to the route's end.
type Trip struct {
	// Reload is the visit to the depot with which the trip begins. It is nil for the first trip.
	Reload *Reload

	// First is the index in the route's Visits of the trip's first stop.
	First  int
	Visits []Visit

	// Distance includes the way to the next reload, or to the route's end.
	Distance Metres

	// Loads is what is loaded for it, Pickups what it collects, and Peak is the most that is aboard at once.
	Loads, Pickups, Peak Loads
}

// Trips returns the route's runs in order. It has one more than it has reloads.
func (r Route) Trips() []Trip {
	trips := make([]Trip, len(r.Reloads)+1)
	end, last := len(r.Visits), r.Return
	for i := range slices.Backward(trips) {
		trip := &trips[i]
		if i > 0 {
			trip.Reload, trip.First = &r.Reloads[i-1], r.Reloads[i-1].Before
		}
		trip.Visits, end = r.Visits[trip.First:end], trip.First
		trip.weigh()
		trip.Distance = last
		for j := range trip.Visits {
			trip.Distance += trip.Visits[j].Leg
		}
		if i > 0 {
			last = trip.Reload.Leg
		}
	}
	return trips
}

func (t *Trip) weigh() {
	for kind := range LoadKinds {
		var carried, gained, mostGained Load // before the trip, and since it began
		for i := range t.Visits {
			stop := &t.Visits[i].Stop
			load, pickup := stop.Loads()[kind], stop.Rules.Pickup[kind]
			if t.Visits[i].Carried {
				carried += load
			} else {
				t.Loads[kind] += load
			}
			t.Pickups[kind], gained = t.Pickups[kind]+pickup, gained+pickup-load
			mostGained = max(mostGained, gained)
		}
		t.Peak[kind] = carried + t.Loads[kind] + mostGained
	}
}

// Goods returns what a route delivers and what it collects, of each kind and over all its trips.
func (r Route) Goods() (loads, pickups Loads) {
	for i := range r.Visits {
		stop := &r.Visits[i].Stop
		for kind, load := range stop.Loads() {
			loads[kind], pickups[kind] = loads[kind]+load, pickups[kind]+stop.Rules.Pickup[kind]
		}
	}
	return loads, pickups
}

// AgainstDmax returns the distance that Dmax limits: the route's, or its longest trip's if it recharges as it reloads.
func (r Route) AgainstDmax() (distance Metres) {
	if !r.Vehicle.Type.Rules.DmaxPerTrip || len(r.Reloads) == 0 {
		return r.Distance
	}
	for _, trip := range r.Trips() {
		distance = max(distance, trip.Distance)
	}
	return distance
}

// LongestRide returns the longest time that anyone is aboard on a timed route. A stop's pickup rides from the start of
// its service until the trip ends, and anything else from when the trip sets off until the service starts.
func (r Route) LongestRide() Seconds {
	var longest time.Duration
	trips := r.Trips()
	for i, trip := range trips {
		left, back := r.Start, r.End
		if i > 0 {
			left = trip.Reload.Departure
		}
		if i+1 < len(trips) {
			back = trips[i+1].Reload.Arrival
		}
		for _, visit := range trip.Visits {
			collects := visit.Stop.Rules.Pickup != Loads{}
			if collects {
				longest = max(longest, back.Sub(visit.Begin))
			}
			if !collects || visit.Stop.Loads() != (Loads{}) {
				longest = max(longest, visit.Begin.Sub(left))
			}
		}
	}
	return Seconds(longest / time.Second)
}
