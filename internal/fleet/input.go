package fleet

import "slices"

// An Input is everything that a plan is made from. A plan keeps its own copy, so later edits never change it.
type Input struct {
	Date     Date
	Depot    Depot
	Stops    []Stop
	Vehicles []Vehicle
	Bases    []Base // those that the vehicles name

	// MatrixID is the matrix version, which never changes and so is not copied. Zero means none.
	MatrixID int64

	// Detour times the straight line stands in for the places that the matrix lacks. Zero forbids estimates.
	Detour float64

	Settings Settings

	// Pins maps a stop's ID to the name of the only vehicle that may serve it.
	Pins map[string]string

	// Placed marks the pinned stops that were moved by hand. Their routes keep their order unless that breaks a limit.
	Placed map[string]bool

	// Locked routes are kept as they are.
	Locked []Assignment

	// Start is the plan that the search begins from, if any.
	Start []Assignment

	// SoFar is the part of the day that had been driven, if the plan was made on the road.
	SoFar DaySoFar

	// BrokenDown names the vehicles, other than the depot's own, that cannot drive on the day.
	BrokenDown []string

	// LeaveNear is the time that routes leave nearest to if the depot has no hours. At zero they all leave at midnight.
	LeaveNear Clock

	// Early and Late are by how much remedies have widened the depot's hours.
	Early, Late Clock

	// Omitted are the IDs of the day's stops that a remedy of an earlier release took out of Stops.
	Omitted []string
}

// UsualDeparture is the LeaveNear of the application's plans.
const UsualDeparture Clock = 8 * 3600

// An Assignment is a route without its figures: a vehicle's name and its stops' IDs in order.
type Assignment struct {
	Vehicle string
	Stops   []string
	Reloads []int // the positions in Stops before which it reloads
}

// Equal reports whether two assignments give one vehicle the same stops in the same order.
func (a Assignment) Equal(b Assignment) bool {
	return a.Vehicle == b.Vehicle && slices.Equal(a.Stops, b.Stops) && slices.Equal(a.Reloads, b.Reloads)
}

// Without returns the route less some stops. The others stay on their trips, and a trip that loses all its stops goes too.
func (a Assignment) Without(gone func(id string) bool) Assignment {
	left, reloads := Assignment{Vehicle: a.Vehicle}, false
	for i, id := range a.Stops {
		if reloads = reloads || slices.Contains(a.Reloads, i); gone(id) {
			continue
		}
		if reloads && (len(left.Stops) > 0 || slices.Contains(a.Reloads, 0)) {
			left.Reloads = append(left.Reloads, len(left.Stops))
		}
		left.Stops, reloads = append(left.Stops, id), false
	}
	return left
}

// Settings are the dispatcher's choices for one plan.
type Settings struct {
	Dmax           Metres // zero means no limit
	Objective      Objective
	UseAllVehicles bool
	DropStops      bool // keep the limits and leave out what does not fit
	StayClose      bool // move as few stops as possible away from their vehicle in Input.Start

	Leave      Leave
	UsualWorth Metres // a stop keeps its usual vehicle unless another saves more; zero lets the roads decide how much
	OfferTrips bool   // a remedy may be another trip

	Algorithm  string
	Seconds    float64 // how long to search
	Iterations int     // a fixed amount of search, instead of Seconds
	Seed       int64
}

// An Objective is a plan's goal.
type Objective string

// The objectives.
const (
	ObjectiveDistance     Objective = "distance"
	ObjectiveWaiting      Objective = "waiting"
	ObjectiveVehicles     Objective = "vehicles"
	ObjectiveBalance      Objective = "balance"
	ObjectiveCost         Objective = "cost"
	ObjectiveBalanceHours Objective = "balance-hours"
)

// Places returns the depot, each stop and then each base, which is the order of a task's matrix.
func (in Input) Places() []Place {
	places := append(make([]Place, 0, 1+len(in.Stops)+len(in.Bases)), in.Depot.Place)
	for _, stop := range in.Stops {
		places = append(places, stop.Place)
	}
	for _, base := range in.Bases {
		places = append(places, base.Place)
	}
	return places
}

// PlaceIndex returns the index in Places of the place with a Ref, or else that of the depot.
func (in Input) PlaceIndex(ref string) int {
	return max(0, slices.IndexFunc(in.Places(), func(p Place) bool { return p.Ref == ref }))
}
