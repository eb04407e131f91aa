package planner

// A Plan is the best set of routes that a search found, and what is known about it.
type Plan struct {
	Evaluation

	Status Status

	// LowerBound is a value of the objective that no valid plan can beat, or zero if none is known.
	// It bounds Distance, Waiting, the number of Routes, Longest, Cost or LongestTime, as the Objective says.
	LowerBound float64

	// Proofs say why no valid plan exists. They are present exactly when Status is Infeasible.
	Proofs []Proof

	// Stopped reports that the context ended the search early.
	Stopped bool
}

// A Status says whether a plan is valid, and what has been proven.
type Status string

// The values of Status.
const (
	Optimal    Status = "optimal"    // valid, and proven best
	Feasible   Status = "feasible"   // valid
	Infeasible Status = "infeasible" // proven: no valid plan serves every stop
	Unresolved Status = "unresolved" // no valid plan was found, and none is ruled out
)

// A Proof is one reason why no valid plan serves every stop.
type Proof struct {
	Kind ProofKind

	// Stop is the stop concerned, or zero when the proof is about the whole fleet.
	Stop int

	// Need is the least that a valid plan takes and Have the most that is available, in the unit the kind gives.
	Need, Have int64

	// LoadKind is the index in Loads, for TooLarge, FleetCapacity and FleetPickup.
	LoadKind int

	// Skills are, for NoSkill, those that no vehicle has, or else all that Stop needs. For a proof about
	// the fleet they are one skill, if it counts only the stops that need it and the vehicles that have it.
	Skills Skills
}

// A ProofKind names an argument.
type ProofKind string

// The kinds of Proof. Those about distance and time use shortest paths, so they hold on any matrix.
// One about a Stop holds for every vehicle that may serve it, and has the numbers of the one that comes closest.
const (
	NoRoadIn      ProofKind = "no_road_in"     // no chain of roads leads from the depot to Stop
	NoRoadOut     ProofKind = "no_road_out"    // no chain of roads leads from Stop back to the depot
	OutOfReach    ProofKind = "out_of_reach"   // the shortest route through Stop is longer than Dmax; Distance
	TooLarge      ProofKind = "too_large"      // the load or pickup of Stop fits no vehicle; Load
	TooLate       ProofKind = "too_late"       // the earliest arrival at Stop is after its Latest; Duration
	TooLong       ProofKind = "too_long"       // a route through Stop ends after the shift, End or the depot's Latest; Duration
	FleetCapacity ProofKind = "fleet_capacity" // the loads exceed the capacity of all trips together; Load
	FleetDistance ProofKind = "fleet_distance" // a lower bound on the distance exceeds the sum of all Dmax; Distance
	TooFewStops   ProofKind = "too_few_stops"  // all vehicles must be used, and there are fewer stops; a count
	LockedRoute   ProofKind = "locked_route"   // a locked route, which starts with Stop, breaks a limit
	Exhausted     ProofKind = "exhausted"      // a complete search found no valid plan

	NoSkill     ProofKind = "no_skill"     // no vehicle has the Skills that Stop needs
	NoTripLeft  ProofKind = "no_trip_left" // the goods of Stop are at the depot, and no vehicle may go back for them
	ShortShift  ProofKind = "short_shift"  // the least time out of a route through Stop is longer than Shift; Duration
	FleetPickup ProofKind = "fleet_pickup" // the pickups exceed the capacity of all trips together; Load
	FleetStops  ProofKind = "fleet_stops"  // there are more stops than the sum of all MaxStops; a count
	LongRide    ProofKind = "long_ride"    // the quickest ride to or from Stop is longer than MaxRide; Duration
)
