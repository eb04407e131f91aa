package fleet

import (
	"cmp"
	"slices"
	"time"
)

// A Result is a set of routes as the planner judged it.
type Result struct {
	Status Status
	KPIs   KPIs

	// LowerBound bounds the objective, in the unit of its KPI. Zero means that none is known.
	LowerBound float64

	// Timed reports that driving times were known. Without them, all times are zero and waiting is a distance.
	Timed bool

	// Estimated reports that some distances are straight-line estimates. Every page and export must say so.
	Estimated bool

	Routes     []Route
	Violations []Violation
	Unserved   []Unserved
	Notes      []Note
}

// Assignments returns the routes without their figures.
func (r Result) Assignments() []Assignment {
	assignments := make([]Assignment, len(r.Routes))
	for i, route := range r.Routes {
		assignments[i] = Assignment{Vehicle: route.Vehicle.Name, Stops: make([]string, len(route.Visits))}
		for j, visit := range route.Visits {
			assignments[i].Stops[j] = visit.Stop.ID
		}
		for _, reload := range route.Reloads {
			assignments[i].Reloads = append(assignments[i].Reloads, reload.Before)
		}
	}
	return assignments
}

// Route returns the route with an Index, and whether there is one.
func (r Result) Route(index int) (Route, bool) {
	at := slices.IndexFunc(r.Routes, func(route Route) bool { return route.Index == index })
	if at < 0 {
		return Route{}, false
	}
	return r.Routes[at], true
}

// A Status says whether a plan is valid, and what has been proven.
type Status string

// The values of Status.
const (
	Optimal    Status = "optimal"    // valid, and proven best
	Feasible   Status = "feasible"   // valid
	Infeasible Status = "infeasible" // proven: no valid plan serves every stop
	Unresolved Status = "unresolved" // none was found, and none is ruled out
)

// Valid reports whether the plan serves every stop and breaks no limit.
func (s Status) Valid() bool { return s == Optimal || s == Feasible }

// KPIs are the figures of a whole plan.
type KPIs struct {
	Distance          Metres
	Longest, Shortest Metres
	VehiclesUsed      int
	StopsServed       int
	StopsUnserved     int
	Violations        int

	// DmaxUse and CapacityUse are the share that the vehicles on the road use of their limits. Zero without a limit.
	// CapacityUse counts each trip at its fullest, and is of the kind of load that is tightest.
	DmaxUse, CapacityUse float64

	// Waiting sums, over the stops, the time from departure to service: in seconds if the result is Timed,
	// and otherwise as the metres driven until then.
	Waiting int64

	// TimeOut sums the routes' time from leaving to being back, of which Idle is spent waiting. LongestTime is that of one route.
	TimeOut, LongestTime, Idle Seconds

	Cost    Money // zero if no rates are stated
	RunTime time.Duration
}

// Figure returns what a goal makes as small as it can. Of plans with the fewest vehicles, that is the distance.
func (k KPIs) Figure(goal Objective) float64 {
	switch goal {
	case ObjectiveWaiting:
		return float64(k.Waiting)
	case ObjectiveBalance:
		return float64(k.Longest)
	case ObjectiveBalanceHours:
		return float64(k.LongestTime)
	case ObjectiveCost:
		return float64(k.Cost)
	default:
		return float64(k.Distance)
	}
}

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

// A Break is a driver's rest.
type Break struct{ Begin, End time.Time }

// A Violation is one broken limit.
type Violation struct {
	Kind    ViolationKind
	Vehicle string
	StopID  string // empty if it concerns the whole route

	// Excess is Metres for OverDmax, Load for OverCapacity, Seconds for the kinds about time, and otherwise a count.
	Excess int64

	// Trip counts from zero, for OverCapacity and for a Dmax that holds for each trip. LoadKind is that of OverCapacity.
	Trip, LoadKind int

	// Message is worded from the fields above, and not stored.
	Message string
}

// A ViolationKind names a limit.
type ViolationKind string

// The kinds of Violation.
const (
	OverDmax     ViolationKind = "dmax"
	OverCapacity ViolationKind = "capacity"
	OverShift    ViolationKind = "shift"
	Late         ViolationKind = "late"
	MissingRoad  ViolationKind = "no_road"
	WrongVehicle ViolationKind = "pin"
	LockChanged  ViolationKind = "lock"
	IdleVehicle  ViolationKind = "idle_vehicle"

	AfterHours   ViolationKind = "after_hours"
	MissedBreak  ViolationKind = "break"
	MissingSkill ViolationKind = "skill"
	TooManyStops ViolationKind = "max_stops"
	TooManyTrips ViolationKind = "trips"
	OverRide     ViolationKind = "ride"
)

// Unserved is a stop that a plan leaves out, and why.
type Unserved struct {
	Stop   Stop
	Reason Note
}

// Reasons for leaving a stop out that come from the dispatcher, and not from a limit.
const (
	LeftByHand   = "by_hand"
	LeftByRemedy = "by_remedy"
)
