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

// TimeOut runs from leaving to being back. It is zero where driving times are not known.
func (r Route) TimeOut() time.Duration { return r.End.Sub(r.Start) }

// Breaks returns the driver's rests in order.
func (r Route) Breaks() (breaks []Break) {
	for _, trip := range r.Trips() {
		if trip.Reload != nil {
			breaks = append(breaks, trip.Reload.Breaks...)
		}
		for i := range trip.Visits {
			breaks = append(breaks, trip.Visits[i].Breaks...)
		}
	}
	return breaks
}

// Idle returns how long the vehicle stands with nothing to do: it waits for a window, for goods or for its break to begin.
func (r Route) Idle() (idle time.Duration) {
	for i := range r.Visits {
		idle += r.Visits[i].idle(r.Visits[i].Stop.Service)
	}
	for i := range r.Reloads {
		idle += r.Reloads[i].idle(r.Vehicle.Type.Rules.Reload)
	}
	return idle
}

// BreaksAround parts the breaks at a place into those before the work there and those after it.
func (v Visit) BreaksAround() (before, after []Break) {
	i := slices.IndexFunc(v.Breaks, func(b Break) bool { return b.End.After(v.Begin) })
	if i < 0 {
		return v.Breaks, nil
	}
	return v.Breaks[:i], v.Breaks[i:]
}

func (v Visit) idle(work Seconds) time.Duration {
	idle := v.Departure.Sub(v.Arrival) - work.Duration()
	for _, rest := range v.Breaks {
		idle -= rest.End.Sub(rest.Begin)
	}
	return max(idle, 0)
}

// EndsOf returns the From and To of a vehicle's route.
func (in Input) EndsOf(v Vehicle) (from, to Place) {
	places := in.PlacesOf(v)
	if places.From.Ref != in.Depot.Ref {
		from = places.From
	}
	if places.To.Ref != in.Depot.Ref {
		to = places.To
	}
	return from, to
}
