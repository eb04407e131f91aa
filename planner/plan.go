package planner

// A Plan is the best set of routes that a search found, and what is known about it.
type Plan struct {
	Evaluation

	Status Status

	// LowerBound is a value of the objective that no valid plan can beat, or zero if none is known.
	// It bounds Distance, Waiting, the number of Routes, Longest or Cost, as the Objective says.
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
}

// A ProofKind names an argument.
type ProofKind string

// The kinds of Proof. Those about distance and time use shortest paths, so they hold on any matrix.
const (
	NoRoadIn      ProofKind = "no_road_in"     // no chain of roads leads from the depot to Stop
	NoRoadOut     ProofKind = "no_road_out"    // no chain of roads leads from Stop back to the depot
	OutOfReach    ProofKind = "out_of_reach"   // the shortest route through Stop is longer than Dmax; Distance
	TooLarge      ProofKind = "too_large"      // the load of Stop fits no vehicle; Load
	TooLate       ProofKind = "too_late"       // the earliest arrival at Stop is after its Latest; Duration
	TooLong       ProofKind = "too_long"       // a route through Stop ends after the shift or the depot's Latest; Duration
	FleetCapacity ProofKind = "fleet_capacity" // the loads exceed the capacity of all vehicles together; Load
	FleetDistance ProofKind = "fleet_distance" // a lower bound on the distance exceeds the sum of all Dmax; Distance
	TooFewStops   ProofKind = "too_few_stops"  // all vehicles must be used, and there are fewer stops; a count
	LockedRoute   ProofKind = "locked_route"   // a locked route, which starts with Stop, breaks a limit
	Exhausted     ProofKind = "exhausted"      // a complete search found no valid plan
)
