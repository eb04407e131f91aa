package fleet

import "time"

// A Draft is a list of hand edits to a plan. It becomes one new plan when it is saved.
type Draft struct {
	ID      int64
	PlanID  int64
	SavedAs int64 // the plan that it became, or zero while it is open

	// Edits holds those in force, and after the first Applied those that were undone.
	Edits   []Edit
	Applied int

	Version   int // rises with each change
	ChangedBy string
	ChangedAt time.Time
}

// InForce returns the edits that are not undone.
func (d Draft) InForce() []Edit { return d.Edits[:d.Applied] }

// LastEdit returns the last edit in force, or the zero Edit.
func (d Draft) LastEdit() Edit {
	if d.Applied == 0 {
		return Edit{}
	}
	return d.Edits[d.Applied-1]
}

// An Edit is one step of a draft.
type Edit struct {
	Kind   EditKind
	StopID string

	// Vehicle names the route to lock or unlock, or to move to. A move to no vehicle takes the stop out of the plan.
	Vehicle string

	// Position is how many stops and reloads come before the moved stop. One past a route's end, it begins a further trip.
	Position int
}

// Reroutes reports whether the edit changes where a vehicle drives.
func (e Edit) Reroutes() bool {
	return e.Kind == MoveStop || e.Kind == AddReload || e.Kind == RemoveReload
}

// An EditKind says what an Edit does.
type EditKind string

// The kinds of Edit.
const (
	MoveStop    EditKind = "move"
	PinStop     EditKind = "pin" // to the vehicle that it is on
	UnpinStop   EditKind = "unpin"
	LockRoute   EditKind = "lock"
	UnlockRoute EditKind = "unlock"

	// These concern the reload just before a stop.
	AddReload    EditKind = "reload"
	RemoveReload EditKind = "unreload"
)

// An Editing is a draft as its editor shows it.
type Editing struct {
	Draft       Draft
	Parent      Plan
	Arrangement Arrangement
	Result      Result // of the Arrangement

	// LastCost is what the last edit in force added.
	LastCost MoveCost

	Changes Changes // of the day since the parent was made
	Rivals  Rivals

	// MarkedSince counts the stops at which vehicles have been, and of which the parent knows nothing.
	MarkedSince int
}

// Rivals are the other work on a plan's day, of which someone who builds on that plan should know.
type Rivals struct {
	Plans  []PlanSummary // made after it, newest first
	Drafts []Draft       // with unsaved edits, which are not loaded
}

// Newest returns the ID of the newest of the plans, or zero.
func (r Rivals) Newest() int64 {
	if len(r.Plans) == 0 {
		return 0
	}
	return r.Plans[0].ID
}

// A MoveCost is what a move adds to a plan. It is negative for a saving.
type MoveCost struct {
	Distance Metres
	Money    Money
}

// An Offer is what it would take to move a stop to one vehicle, or out of the plan.
type Offer struct {
	Vehicle Vehicle // zero for out of the plan
	Index   int     // as in Route

	// Lacks are the skills that the stop needs and the vehicle does not have.
	Lacks []string

	// Slots has an entry for each Position.
	Slots []Slot

	// Cheapest is the Position that breaks the fewest limits, and among those adds the least distance.
	Cheapest int
}

// A Slot is a place on a route that a stop could take.
type Slot struct {
	After   string // the label of the stop before, or nothing at the start of a trip
	Trip    int    // from zero
	NewTrip bool   // the stop would be alone on a trip that the route does not have yet
	Present bool   // the stop is here now
	Behind  bool   // the vehicle is past this place, so nothing else is said of it
	Cost    MoveCost

	// Breaks lists the limits that the move would break, or break further.
	Breaks []ViolationKind
}

// Moves are the ways to move one stop of a draft.
type Moves struct {
	Draft       Draft
	Parent      Plan
	Arrangement Arrangement
	Stop        Stop

	// Offers has the stop's own route first, then the others from the cheapest, and last the way out of the plan.
	// It is empty for a stop on a locked route.
	Offers []Offer
}
