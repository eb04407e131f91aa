package model

// Reload stands in a route of a Rich model for a visit to the vehicle's depot between two trips.
const Reload = Depot

// LoadKinds is the most kinds of load.
const LoadKinds = 4

// Loads is an amount of each kind of load.
type Loads [LoadKinds]int64

// A Window bounds the time at which something begins.
type Window struct{ Earliest, Latest int64 }

// StopRules are what a stop asks for in a Rich model. They stand apart from Stop, which stays small for the plain one.
type StopRules struct {
	Load, Pickup Loads
	Ready        int64

	// Windows is nil, or holds several in rising order. The stop's Earliest and Latest then span them all.
	Windows []Window

	// Rank orders optional stops: one outweighs any number of a lower rank.
	Rank int

	// Usual is the vehicle that it should have unless another saves enough, or None.
	// StrayCost is what another vehicle adds to the objective under MinCost.
	Usual     int32
	StrayCost float64

	// NeedsDepot marks a stop whose goods are still at the depot, so that a vehicle under way must reload first.
	NeedsDepot bool

	// The rest is set by Prepare.

	priority int64   // what leaving it out adds to Score.Unserved, beyond one
	urgency  float64 // multiplies SkipCost
}

// VehicleRules are what limits a vehicle in a Rich model, beyond its Vehicle.
type VehicleRules struct {
	Depot    int32 // where it reloads
	Capacity Loads
	MaxStops int32
	Skills   int32 // its row of Model.Unable

	Trips            int32
	Reload, ReloadBy int64 // how long a reload takes, and by when it begins
	DmaxPerTrip      bool

	Flexible bool  // it may leave after its Start
	Shift    int64 // the longest time out
	MaxRide  int64 // the longest time aboard, or zero for any
	Break    Break
	TimeCost float64

	// A vehicle that is Underway drives to its end even without stops. Its time out counts from Left, and its
	// time without a break from Rested. Driven counts toward its Dmax, and Aboard is all that it carries.
	Underway             bool
	Left, Rested, Driven int64
	Aboard               Loads
	SetOff, Boarded      int64 // when the rides from and to the depot began; Boarded is zero if none has

	// TimeRate is what the search counts for each unit of time out. Prepare sets it.
	TimeRate float64
}

// A Break is the rest that a driver must have. It has no Length if there is none.
type Break struct {
	Length int64
	Window Window // its Latest is Unlimited if no break is owed by the clock
	After  int64  // the longest time without one, or Unlimited
}

// Rules hold what only a Rich model has.
type Rules struct {
	StopRules    []StopRules    // by stop
	VehicleRules []VehicleRules // by vehicle

	// Unable says, for each set of skills that a vehicle has, which stops ask for more.
	Unable [][]bool

	// Bases counts the places after Nowhere, at which vehicles start, reload and end. Depot is then no real place:
	// its leg to a stop is the shortest from any base, and likewise back, which is what a lower bound needs.
	Bases int

	// UsualWorth is the distance that a stop adds when it is away from its Usual vehicle.
	UsualWorth int64

	// The rest is set by Prepare.

	Kinds    int     // of load that are in use
	Units    Loads   // what a unit of each kind counts as, so that one weight suits them all
	Pickups  bool    // what is aboard can rise during a trip
	Reloads  bool    // some vehicle may make several trips
	Choices  bool    // some stop has several windows
	Usuals   bool    // some stop has a Usual vehicle
	Underway []int32 // the vehicles that are

	priority  int64   // of all stops
	strayRate float64 // turns StrayCost into what the search counts
}

// PlaceOf returns the place that an entry of a vehicle's route stands for.
func (m *Model) PlaceOf(vehicle, entry int32) int32 {
	if entry == Reload {
		return m.VehicleRules[vehicle].Depot
	}
	return entry
}

// IsUnderway reports whether a vehicle has already left.
func (m *Model) IsUnderway(vehicle int32) bool { return m.Rich && m.VehicleRules[vehicle].Underway }

// Barred reports whether a pin or a lack of skills keeps a vehicle from a stop.
func (m *Model) Barred(vehicle, stop int32) bool {
	pin := m.Stops[stop].Pin
	return pin != None && pin != vehicle || m.Rich && m.Unable[m.VehicleRules[vehicle].Skills][stop]
}

// NotAboard counts the stops that a vehicle under way cannot serve before it reloads.
func (m *Model) NotAboard(trip []int32) (count int32) {
	for _, stop := range trip {
		if m.StopRules[stop].NeedsDepot {
			count++
		}
	}
	return count
}

// SkipCostOf returns what the search counts for leaving a stop out.
func (m *Model) SkipCostOf(stop int32) float64 {
	if m.Rich {
		return m.SkipCost * m.StopRules[stop].urgency
	}
	return m.SkipCost
}

// MostTrips returns how many trips all vehicles together could make.
func (m *Model) MostTrips() int {
	trips := len(m.Vehicles)
	for _, v := range m.VehicleRules {
		trips += int(v.Trips) - 1
	}
	return max(len(m.Vehicles), min(trips, m.Size()))
}

// Tidy drops, in place, the reloads that begin no trip. A vehicle under way may reload before its first stop.
func (m *Model) Tidy(vehicle int32, route []int32) []int32 {
	kept, loaded := route[:0], !m.VehicleRules[vehicle].Underway
	for _, entry := range route {
		if entry != Reload || !loaded {
			kept = append(kept, entry)
		}
		loaded = entry == Reload
	}
	if len(kept) > 0 && loaded {
		kept = kept[:len(kept)-1]
	}
	return kept
}

// StopsOf returns the stops of a route without its reloads.
func StopsOf(route []int32) []int32 {
	stops := make([]int32, 0, len(route))
	for _, entry := range route {
		if entry != Reload {
			stops = append(stops, entry)
		}
	}
	return stops
}
