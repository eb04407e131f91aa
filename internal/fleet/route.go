package fleet

import (
	"cmp"
	"slices"
	"time"
)

// A Route is one vehicle's day.
type Route struct {
	Vehicle Vehicle

	// Index is the route's number less one, and picks its colour. See Input.RouteIndex.
	Index int

	Visits   []Visit
	Return   Metres // the leg back to the depot
	Distance Metres
	Dmax     Metres // the limit that applies to this vehicle, or zero
	Load     Load
	Cost     Money

	Start, End time.Time // in the depot's time zone

	// From and To are where it starts and ends. They are zero where that is the plan's depot.
	From, To Place
	Reloads  []Reload
}

// A Reload is a visit to the depot between two trips.
type Reload struct {
	Before int // the index in the route's Visits of the next trip's first stop
	Visit
}

// A Call is a place where a vehicle stands.
type Call struct {
	Visit
	Trip              int // from zero; a reload is part of the trip that it begins
	IsDepot, IsReload bool
}

// Calls returns a route from its start to its end, which for a one-way vehicle is its last stop.
func (r Route) Calls(depot Place) []Call {
	at := func(place Place) Stop {
		place = cmp.Or(place, depot)
		return Stop{ID: place.Ref, Place: place}
	}
	calls, trip := []Call{{Visit: Visit{Stop: at(r.From), Departure: r.Start}, IsDepot: true}}, 0
	for i, visit := range r.Visits {
		if trip < len(r.Reloads) && r.Reloads[trip].Before == i {
			calls = append(calls, Call{Visit: r.Reloads[trip].Visit, Trip: trip + 1, IsDepot: true, IsReload: true})
			trip++
		}
		calls = append(calls, Call{Visit: visit, Trip: trip})
	}
	if !r.Vehicle.Type.OneWay {
		calls = append(calls, Call{Visit: Visit{Stop: at(r.To), Leg: r.Return, Arrival: r.End}, Trip: trip, IsDepot: true})
	}
	return calls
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

// A Visit is a stop on a route.
type Visit struct {
	Stop Stop
	Leg  Metres // from the place before

	// Begin is the start of service, which is after Arrival if the vehicle must wait for the window.
	Arrival, Begin, Departure time.Time

	// Breaks lie between Arrival and Begin, or between the service and Departure.
	Breaks []Break

	// Carried reports that its goods are aboard from before its trip, as when a vehicle on the road goes back for more.
	Carried bool
}

// WorkEnds returns when the service is over, which is when a driver marks the stop. A break may follow before Departure.
// A plan from now has the marked stops as they were, which may be shorter than their service time.
func (v Visit) WorkEnds() time.Time {
	if ends := v.Begin.Add(v.Stop.Service.Duration()); ends.Before(v.Departure) {
		return ends
	}
	return v.Departure
}

// Waiting returns how long the vehicle stands idle before the service, a break not counted.
func (v Visit) Waiting() time.Duration {
	waiting := v.Begin.Sub(v.Arrival)
	for _, rest := range v.Breaks {
		if rest.Begin.Before(v.Begin) {
			waiting -= rest.End.Sub(rest.Begin)
		}
	}
	return waiting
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

// A Break is a driver's rest.
type Break struct{ Begin, End time.Time }
