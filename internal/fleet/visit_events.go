package fleet

import (
	"cmp"
	"slices"
	"time"
)

// An Outcome is what became of a stop.
type Outcome string

// The values of Outcome.
const (
	VisitDone   Outcome = "done"
	VisitFailed Outcome = "failed"
	VisitUndone Outcome = "undone" // takes back a done or a failed
	VisitRetry  Outcome = "retry"  // to be tried again today
	VisitMoved  Outcome = "moved"  // to another day
)

// Visited reports whether a vehicle called at the stop.
func (o Outcome) Visited() bool { return o == VisitDone || o == VisitFailed }

// A FailureReason is why a visit failed.
type FailureReason string

// The values of FailureReason.
const (
	NobodyThere  FailureReason = "nobody_there"
	Refused      FailureReason = "refused"
	NoAccess     FailureReason = "no_access"
	WrongAddress FailureReason = "wrong_address"
	BadGoods     FailureReason = "bad_goods"
	NoTime       FailureReason = "no_time"
	OtherReason  FailureReason = "other"
)

// FailureReasons lists the reasons in the order in which they are offered.
var FailureReasons = []FailureReason{NobodyThere, Refused, NoAccess, WrongAddress, BadGoods, NoTime, OtherReason}

var failureLabels = map[FailureReason]string{
	NobodyThere: "Nobody there", Refused: "Refused", NoAccess: "Could not get in", WrongAddress: "Wrong address",
	BadGoods: "Goods missing or damaged", NoTime: "Ran out of time", OtherReason: "Another reason",
}

// Label words a reason in English.
func (r FailureReason) Label() string { return failureLabels[r] }

// A Source says by which way a stop was marked.
type Source string

// The values of Source.
const (
	ByDriver Source = "driver"
	ByDesk   Source = "desk"
	ByAPI    Source = "api"
)

// A Mark asks for something to be recorded about a stop.
type Mark struct {
	// PlanID is the plan that the marker had before them. It is, or once was, its day's published plan.
	PlanID int64
	StopID string

	Outcome Outcome
	Reason  FailureReason // of a failure
	Note    string        // in the marker's own words
	MovedTo Date          // for VisitMoved

	At     time.Time // when it happened; by default now
	Source Source

	// Key makes a mark count once, however often it is sent. One without a key counts if it changes the outcome.
	Key string
}

// Check returns the faults of a mark.
func (m Mark) Check() Invalid {
	var faults Invalid
	switch {
	case !slices.Contains([]Outcome{VisitDone, VisitFailed, VisitUndone, VisitRetry, VisitMoved}, m.Outcome):
		faults.Add("outcome", "%q is not an outcome. Choose done, failed or undone.", m.Outcome)
	case m.Outcome == VisitFailed && m.Reason == "" && m.Note == "":
		faults.Add("reason", "Say why the visit failed.")
	case m.Outcome == VisitMoved && m.MovedTo.IsZero():
		faults.Add("date", "Choose the day to move it to.")
	case m.Reason != "" && m.Reason.Label() == "":
		faults.Add("reason", "%q is not one of the reasons for a failure.", m.Reason)
	}
	checkLength(&faults, "reason", m.Note, longestAddress)
	return faults
}

// A VisitEvent is a mark as it was recorded. Events are only ever added.
type VisitEvent struct {
	ID         int64
	DayID      int64
	PlanID     int64
	StopID     string // means the same stop in every plan of the day: see Day.Known
	CustomerID int64
	Vehicle    string // the name of the one that had the stop in that plan; empty if the plan left it out

	Outcome Outcome
	Reason  FailureReason
	Note    string
	MovedTo Date

	// At is when it happened, and Recorded when the server heard of it. A phone without a signal puts time between them.
	At, Recorded time.Time

	Source Source
	By     string // a user's name; nothing for a driver, and in single-user mode
	Key    string
}

// Why words the reason and the note as one English text.
func (e VisitEvent) Why() string {
	if e.Note != "" && (e.Reason == "" || e.Reason == OtherReason) {
		return e.Note
	}
	return joined(e.Reason.Label(), e.Note, ": ")
}

// VisitEvents are events in the order in which they were recorded.
type VisitEvents []VisitEvent

// Outcomes returns the event that stands for each stop.
func (events VisitEvents) Outcomes() Outcomes {
	byStop := make(map[string]VisitEvents)
	for _, e := range events {
		if e.Outcome == VisitUndone {
			byStop[e.StopID] = byStop[e.StopID].without(e)
		} else {
			byStop[e.StopID] = append(byStop[e.StopID], e)
		}
	}
	outcomes := make(Outcomes, len(byStop))
	for id, own := range byStop {
		for _, e := range own {
			if standing, found := outcomes[id]; !found || e.replaces(standing) {
				outcomes[id] = e
			}
		}
	}
	return outcomes
}

// Before returns the event that stood for a stop when another was recorded, or zero.
func (events VisitEvents) Before(e VisitEvent) VisitEvent {
	earlier := slices.DeleteFunc(slices.Clone(events), func(other VisitEvent) bool { return other.StopID != e.StopID || other.ID >= e.ID })
	return earlier.Outcomes()[e.StopID]
}

// without takes out the visits that an undo withdraws. It reaches back no further than the stop's latest attempt,
// and a driver's leaves alone what another vehicle did or what the driver could not know of.
func (events VisitEvents) without(undo VisitEvent) VisitEvents {
	attempt := len(events)
	for attempt > 0 && events[attempt-1].Outcome.Visited() {
		attempt--
	}
	kept := slices.DeleteFunc(events[attempt:], func(e VisitEvent) bool {
		return undo.Source != ByDriver || e.Vehicle == undo.Vehicle && !undo.unawareOf(e)
	})
	return events[:attempt+len(kept)]
}

// unawareOf reports that a driver tapped before someone else recorded an event, although the tap arrived after it.
func (e VisitEvent) unawareOf(earlier VisitEvent) bool {
	return e.Source == ByDriver && e.At.Before(earlier.Recorded) && (earlier.Source != ByDriver || earlier.Vehicle != e.Vehicle)
}

// replaces decides between an event and the one that stood when it arrived. Goods that were handed over stay
// handed over, so a done gives way only to a correction: a later failure of the same vehicle.
func (e VisitEvent) replaces(standing VisitEvent) bool {
	switch {
	case standing.Outcome != VisitDone:
		return e.Outcome == VisitDone || !e.unawareOf(standing)
	case e.Outcome == VisitDone:
		return e.At.Before(standing.At)
	}
	return e.Outcome == VisitFailed && e.Vehicle == standing.Vehicle && !e.At.Before(standing.At) && !e.unawareOf(standing)
}

// Outcomes holds the event that stands for each of a day's stops, by their IDs. It has no VisitUndone.
type Outcomes map[string]VisitEvent

// Settled reports that nobody need drive to a stop any more: it is done, has failed, or was moved to another day.
func (o Outcomes) Settled(stopID string) bool {
	return cmp.Or(o[stopID].Outcome, VisitRetry) != VisitRetry
}

// An OutcomeChange tells that an event has changed what became of a stop.
type OutcomeChange struct {
	DepotID int64
	Date    Date
	Zone    *time.Location // the depot's
	Stop    Stop           // as the event's plan has it

	Event VisitEvent

	// Before and Now are the events that stood and that stand. Either is zero for a stop without an outcome.
	Before, Now VisitEvent
}

// A VehicleDay is what is known of a vehicle's day besides its visits.
type VehicleDay struct {
	Driven Metres // as its driver or the desk entered it; zero if nobody has

	// SeenPlanID is the published plan that its driver's page last showed, first at SeenAt. Zero if it was never opened.
	SeenPlanID int64
	SeenAt     time.Time

	// NotedPlanID is the last one whose changes the driver has confirmed, or had none to confirm in.
	NotedPlanID int64
}
