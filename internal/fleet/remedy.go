package fleet

// A Remedy is one change to a plan's input, with valid routes that prove it to work.
type Remedy struct {
	Kind RemedyKind

	// Amount is Metres for RaiseDmax, Seconds for the kinds about time, and otherwise a count.
	Amount int64

	// Like names, for AddVehicles, the vehicle that the new ones copy.
	Like string

	// Message says what to do, as in "Add 1 vehicle". Detail, if not empty, says more.
	Message, Detail string

	// LeftOut holds, for LeaveOut, the IDs of the stops.
	LeftOut []string

	// Skills maps, for GiveSkills, the name of a vehicle to the skills that it gains.
	Skills map[string]Skills

	// Routes are valid under the change.
	Routes   []Assignment
	Distance Metres
	Vehicles int
	Cost     Money

	// PlanID is the plan that was made from this remedy, or zero.
	PlanID int64
}

// A RemedyKind names a change.
type RemedyKind string

// The kinds of Remedy.
const (
	NoChange     RemedyKind = "no_change"
	RaiseDmax    RemedyKind = "raise_dmax"
	AddVehicles  RemedyKind = "add_vehicles"
	LongerShift  RemedyKind = "longer_shift"
	EarlierStart RemedyKind = "earlier_start"
	LaterReturn  RemedyKind = "later_return"
	AllowIdle    RemedyKind = "allow_idle"
	ReleasePins  RemedyKind = "release_pins"
	LeaveOut     RemedyKind = "leave_out"
	MoreTrips    RemedyKind = "more_trips"
	MoreStops    RemedyKind = "more_stops"
	GiveSkills   RemedyKind = "give_skills"
	LongerRide   RemedyKind = "longer_ride"
)

// NoteRemedy is the kind of the note by which a plan says what remedy made it.
const NoteRemedy = "remedy"

// Remedies are the ways out for a plan that is not valid.
type Remedies struct {
	PlanID int64

	// State is that of the search for them. It is empty if none was started.
	State   State
	Failure string

	List []Remedy
}
