package fleet

import (
	"slices"
	"time"
)

// A Span is the time between two moments, both included. Without a To it never ends.
type Span struct{ From, To time.Time }

// Meets reports whether a span has a moment between two others.
func (s Span) Meets(from, to time.Time) bool {
	return !to.Before(s.From) && (s.To.IsZero() || !from.After(s.To))
}

// A DayLog is a day's published plan, and all that was reported from the road.
type DayLog struct {
	Plan     Plan
	Events   VisitEvents
	Vehicles map[string]VehicleDay

	// Dropped are the stops that were marked in an earlier plan, and that Plan does not know.
	Dropped []Stop

	// Cancelled are the IDs of Plan's stops whose customers no longer have an order on this day.
	Cancelled []string

	// Withdrawn are the IDs of the moved stops whose orders have since been removed from the other day.
	Withdrawn []string

	// Unavailable names the vehicles of Plan that have been taken off this day.
	Unavailable []string
}

// DayProgress is how far the vehicles have come with a day's published plan.
type DayProgress struct {
	Plan Plan
	Now  time.Time

	// Span is the time in which marks belong to this day. Once it is Over, nothing is expected any more.
	Span Span
	Over bool

	Routes []RouteProgress

	// Others are the marked stops that are on none of the routes.
	Others []StopProgress

	Tally
}

// Stops calls do for each stop on a route, and then for the others.
func (d *DayProgress) Stops(do func(*StopProgress) bool) {
	for _, route := range append(slices.Clip(d.Routes), RouteProgress{Stops: d.Others}) {
		for i := range route.Stops {
			if !do(&route.Stops[i]) {
				return
			}
		}
	}
}

// Driving reports whether a vehicle still has a stop before it.
func (d *DayProgress) Driving() bool {
	return slices.ContainsFunc(d.Routes, func(r RouteProgress) bool { return r.Next != nil })
}

// RouteProgress is how far one vehicle has come.
type RouteProgress struct {
	Route *Route
	Stops []StopProgress
	Tally
	Driven Metres // zero unless someone entered it

	// Next is the stop that it should come to next, or nil if none is left.
	// Skipped counts those before its latest mark that have none.
	Next    *StopProgress
	Skipped int

	// LastMark is when it was last at a stop, by its marks. It is zero if it has none with a time of this day.
	LastMark time.Time

	// Silent reports that the mark for Next is well overdue, which may be the vehicle's delay or the driver's habit.
	Silent bool

	// Unavailable reports that the vehicle has been taken off the day, whether or not the plan knows.
	Unavailable bool
}

// Delay returns how much later than planned the vehicle will serve its next stop, and whether its marks tell.
func (r RouteProgress) Delay() (delay time.Duration, known bool) {
	if r.Next == nil || r.Next.Expected.IsZero() {
		return 0, false
	}
	return r.Next.Expected.Sub(r.Next.Begin), true
}

// StopProgress is a stop as it is planned, and what became of it.
type StopProgress struct {
	*Visit
	Vehicle  string // empty if it is on no route
	Sequence int    // from 1

	// Event is the one that stands, or zero. Failure is the last failed visit, even if the stop was then moved or tried again.
	Event, Failure VisitEvent

	// Untried reports that it is to be tried again, and that the plan has no second visit yet.
	Untried bool

	// MovedTo is the day that has its orders since they were moved, even if a tap that arrived later says that it is done.
	MovedTo Date

	// Cancelled reports that its order was removed before anyone was there, so that nobody will come.
	Cancelled bool

	// Expected is when service will begin, as its vehicle's marks foretell. It is zero if they do not.
	Expected time.Time

	// Late reports that Expected misses the stop's window, and Overdue that the window has closed without a mark.
	// Of a vehicle that has marked nothing, Late says only that the plan itself will come too late.
	Late, Overdue bool
}

// Visited returns the event of the last visit to a stop, or zero if nobody was there.
func (s *StopProgress) Visited() VisitEvent {
	if s.Event.Outcome == VisitDone {
		return s.Event
	}
	return s.Failure
}

// A Tally counts stops by what became of them. Every screen and report counts with it.
type Tally struct {
	Done     int
	Failed   int // and not done since, whether or not they were moved to another day
	Moved    int // to another day, without a visit
	Unmarked int

	// SecondTries are those of Done that had failed before.
	SecondTries int
}

// Count adds a stop, unless it is cancelled.
func (t *Tally) Count(s *StopProgress) {
	switch failed := s.Failure.Outcome == VisitFailed; {
	case s.Event.Outcome == VisitDone && failed:
		t.Done, t.SecondTries = t.Done+1, t.SecondTries+1
	case s.Event.Outcome == VisitDone:
		t.Done++
	case failed:
		t.Failed++
	case s.Event.Outcome == VisitMoved:
		t.Moved++
	case !s.Cancelled:
		t.Unmarked++
	}
}

// Marked returns how many stops have an outcome.
func (t Tally) Marked() int { return t.Done + t.Failed + t.Moved }

// Total returns how many stops were counted.
func (t Tally) Total() int { return t.Marked() + t.Unmarked }

// A RouteChange says that a publication gave a vehicle other work than the one before, and whether its driver knows.
type RouteChange struct {
	Vehicle string
	Kind    RouteChangeKind
	At      time.Time
	Latest  bool // the day's latest publication made it

	// Linked reports that the driver has opened a link on this day.
	Linked bool

	// Shown is when the driver's page first showed the plan that it has now, if that has the change.
	// Confirmed reports that the driver has also said so, or never had the route before it.
	Shown     time.Time
	Confirmed bool
}

// A RouteChangeKind says what became of a vehicle's route.
type RouteChangeKind string

// The values of RouteChangeKind.
const (
	RouteChanged RouteChangeKind = "changed"
	RouteRetimed RouteChangeKind = "retimed" // and otherwise the same
	RouteAdded   RouteChangeKind = "added"
	RouteRemoved RouteChangeKind = "removed"
)
