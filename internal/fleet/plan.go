package fleet

import "time"

// A Plan is one saved answer for a day. Once it has a result it never changes: an edit or a rerun is a new plan.
type Plan struct {
	ID       int64
	DayID    int64
	ParentID int64 // zero for a plan made from the day itself
	SweepID  int64 // zero outside a sweep
	Origin   Origin

	// Name tells it from the other plans of its day, as in "Dmax 400 km" or "Edited".
	Name string

	State    State
	Failure  string // why it failed, fit to show
	Progress Progress

	Input  Input
	Result *Result // nil until there is one

	Program   string // the version of Fleetplan that made it
	CreatedBy string // a user's name, or nothing in single-user mode
	CreatedAt time.Time

	// Stopped reports that someone ended its search early, and Remedied that a remedy made it.
	Stopped, Remedied bool

	// Published reports that this is now the day's published plan.
	Published bool
}

// An Origin says how a plan came about.
type Origin string

// The values of Origin.
const (
	FromSearch Origin = "search"
	FromSweep  Origin = "sweep"
	FromEdit   Origin = "edit"
	FromFit    Origin = "fit"  // late changes fitted into its parent
	FromCopy   Origin = "copy" // the routes of another day
)

// A State is where a plan or another job stands.
type State string

// The values of State. A search that is stopped keeps its best routes and is Done;
// Cancelled means that it was stopped before it had any.
const (
	Queued    State = "queued"
	Running   State = "running"
	Done      State = "done"
	Failed    State = "failed"
	Cancelled State = "cancelled"
)

// Active reports whether work is still to come.
func (s State) Active() bool { return s == Queued || s == Running }

// Progress is how far a running search has come.
type Progress struct {
	Done     float64 // from 0 to 1
	Left     time.Duration
	Distance Metres // of the best plan so far; zero before there is one
	Vehicles int
	Valid    bool
}
