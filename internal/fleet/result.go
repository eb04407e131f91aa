package fleet

import (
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

// OnlyEstimatesDmax reports that a Dmax applies and was held against straight lines. Real roads may well break it.
func (r Result) OnlyEstimatesDmax() bool { return r.Estimated && r.KPIs.HadDmax() }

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

// HadDmax reports that some Dmax limited a plan's routes: the plan's, or a vehicle's own.
func (k KPIs) HadDmax() bool { return k.DmaxUse > 0 }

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
	NotAboard    ViolationKind = "not_aboard" // it comes to a stop without its goods
)

// Unserved is a stop that a plan leaves out, and why.
type Unserved struct {
	Stop   Stop
	Reason Note
}

// Reasons for leaving a stop out that come from the dispatcher, and not from a limit.
const (
	LeftByHand      = "by_hand"
	LeftByRemedy    = "by_remedy"
	LeftByBreakdown = "by_breakdown" // its goods stay on a broken vehicle
)
