package planner

// An Evaluation is every figure of a set of routes.
type Evaluation struct {
	// Routes holds the routes that serve a stop and those of vehicles that are Underway, in the order of their vehicles.
	Routes []RouteReport

	Distance Distance // of all routes
	Longest  Distance // of the longest route
	Waiting  Duration // the sum, over served stops, of the time from departure to the start of service
	Cost     float64  // the fixed, distance and time costs of the vehicles used

	TimeOut     Duration // of all routes
	LongestTime Duration // the longest time out of one route

	Violations []Violation

	// Unserved lists the stops that no route visits, in rising order.
	Unserved []int

	// Unusual lists the stops that have another vehicle than their Usual one, in rising order.
	Unusual []int
}

// Valid reports whether every stop is served and no limit is broken.
func (e Evaluation) Valid() bool { return len(e.Violations) == 0 && len(e.Unserved) == 0 }

// A RouteReport is a Route with its figures.
type RouteReport struct {
	Route

	// Visits has one entry for each of Stops.
	Visits []Visit

	// Return is the last leg, to the vehicle's To, or zero for a one-way vehicle.
	Return Distance

	Distance Distance
	Load     Load // of the first kind, over all trips
	Waiting  Duration
	Cost     float64

	// Start is when the vehicle leaves. End is when it is back, or leaves its last stop if it does not return.
	Start, End Duration

	// TimeOut runs from Start to End, or for a vehicle that is Underway from when it Left.
	TimeOut Duration

	// Trips has one entry more than Reloads.
	Trips []Trip

	// Breaks come in the order in which they are taken.
	Breaks []Break
}

// A Trip is the part of a route from one loading to the next, or to the route's end.
type Trip struct {
	Stops []int

	// Reload is the visit to the depot with which the trip begins. It is zero for the first trip.
	// Its Leg belongs to the Distance of the trip before.
	Reload Visit

	Distance Distance

	// Load and Pickup are the sums over Stops, and Peak is the most that is aboard at once.
	Load, Pickup, Peak Loads
}

// A Break is one rest on a route.
type Break struct {
	// Place is the stop or depot where it is taken, and Trip the index of the trip. A reload is part of the trip that it begins.
	Place, Trip int

	Begin, End Duration
}

// A Visit is one stop on a route.
type Visit struct {
	// Leg is the distance from the place before. It is zero where there is no road, which is a Violation.
	Leg Distance

	// Arrival is when the vehicle gets there, Begin when service starts, and Departure when it leaves.
	// A Break here lies between Arrival and Begin, or between the service and Departure.
	Arrival, Begin, Departure Duration
}

// A Violation is one broken limit.
type Violation struct {
	Kind    ViolationKind
	Vehicle int

	// Stop is where it happens, for the kinds that have a place. Zero is the first depot.
	Stop int

	// Excess is by how much, in the unit of the limit. It is 1 for the kinds that have no amount.
	Excess int64

	// Trip is the index of the trip, for OverCapacity, for OverRide, and for OverDmax under DmaxPerTrip.
	Trip int

	// LoadKind is the index in Loads, for OverCapacity.
	LoadKind int
}

// A ViolationKind names a limit.
type ViolationKind string

// The kinds of Violation.
const (
	OverDmax     ViolationKind = "dmax"         // the route, or under DmaxPerTrip the Trip, is longer than Dmax
	OverCapacity ViolationKind = "capacity"     // too much is aboard: most of all after Stop, or if that is zero at the start of Trip
	OverShift    ViolationKind = "shift"        // the time out is longer than Shift
	Late         ViolationKind = "late"         // Stop is reached after its Latest
	NoRoad       ViolationKind = "no_road"      // no road leads to Stop from the place before it
	WrongVehicle ViolationKind = "pin"          // Stop is pinned to another vehicle, or its goods are aboard one
	LockChanged  ViolationKind = "lock"         // the vehicle's route is not its locked route
	IdleVehicle  ViolationKind = "idle_vehicle" // the vehicle has no stop, and all must be used

	AfterHours   ViolationKind = "after_hours" // the route ends after the vehicle's End
	MissedBreak  ViolationKind = "break"       // a break comes too late or not at all; Excess is the time since it was due
	MissingSkill ViolationKind = "skill"       // Stop needs a skill that the vehicle lacks
	TooManyStops ViolationKind = "max_stops"   // the route has more stops than MaxStops
	TooManyTrips ViolationKind = "trips"       // the route has more trips than Trips
	NotAboard    ViolationKind = "not_aboard"  // a vehicle that is Underway comes to Stop without its goods
	OverRide     ViolationKind = "ride"        // the ride to or from Stop is longer than MaxRide; zero is for those who have Boarded
)
