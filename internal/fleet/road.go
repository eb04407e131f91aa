package fleet

import (
	"slices"
	"time"
)

// Road is what is known of a day on the road at a moment. With the plan that drivers follow, it gives a DaySoFar.
type Road struct {
	Now      time.Time `json:"now"`
	Followed int64     `json:"followed"` // the ID of that plan

	Marks []RoadMark `json:"marks,omitempty"`
	Moved []string   `json:"moved,omitempty"` // the stops that have gone to another day

	// States go by the vehicles' names in that plan. Any other vehicle is AsMarked.
	States map[string]VehicleState `json:"states,omitempty"`
}

// RoadLasts is how long a proposal from a moment on the road can be accepted. After that the vehicles are elsewhere.
const RoadLasts = 30 * time.Minute

// IsZero reports that a day is to be planned from its start.
func (r Road) IsZero() bool { return r.Now.IsZero() }

// HasMarked reports whether a vehicle has been marked at any stop.
func (r Road) HasMarked(vehicle string) bool {
	return slices.ContainsFunc(r.Marks, func(m RoadMark) bool { return m.Vehicle == vehicle })
}

// A RoadMark says that a vehicle was at a stop. Its Kind is CallDone, CallFailed or CallTried.
type RoadMark struct {
	StopID  string    `json:"stop"`
	Vehicle string    `json:"vehicle"`
	Kind    CallKind  `json:"kind"`
	At      time.Time `json:"at"`
}

// Road returns where the events say that vehicles have been. Besides the outcomes that stand,
// that is each failed visit whose stop was then tried again or moved.
func (events VisitEvents) Road() (road Road) {
	var ids []string
	byStop := make(map[string]VisitEvents)
	for _, e := range events {
		if byStop[e.StopID] == nil {
			ids = append(ids, e.StopID)
		}
		byStop[e.StopID] = append(byStop[e.StopID], e)
	}
	for _, id := range ids {
		own, first := byStop[id], len(road.Marks)
		mark := func(e VisitEvent, kind CallKind) {
			road.Marks = append(road.Marks, RoadMark{id, e.Vehicle, kind, e.At})
		}
		for _, e := range own {
			if e.Outcome != VisitRetry && e.Outcome != VisitMoved {
				continue
			}
			if before := own.Before(e); before.Outcome == VisitFailed {
				mark(before, CallTried)
			}
		}
		switch standing := own.Outcomes()[id]; {
		case standing.Outcome.Visited():
			mark(standing, CallKind(standing.Outcome))
		case standing.Outcome != VisitMoved:
		case len(road.Marks) > first:
			road.Marks[len(road.Marks)-1].Kind = CallFailed
		default:
			road.Moved = append(road.Moved, id)
		}
	}
	return road
}

// A VehicleOut is where one vehicle stands, for a dispatcher who is about to plan from now.
type VehicleOut struct {
	Name          string
	Marked, Stops int
	Last          Stop // the one that it was last marked at, or zero
	LastAt        time.Time

	Aboard int // how many stops' goods it carries
	Broken bool

	// State is what is assumed of it unless the dispatcher says otherwise.
	// It is empty for a broken vehicle if nobody has said yet what becomes of its goods.
	State VehicleState
}

// WithoutPast takes out the changes that concern what is behind the vehicles, which no new plan could follow.
// It takes the plan's input and the outcomes of its day.
func (c *Changes) WithoutPast(in Input, outcomes Outcomes) {
	assumed := make(map[string]bool)
	for _, u := range in.SoFar.Vehicles {
		for _, call := range u.Calls {
			assumed[call.StopID] = call.Kind == CallAssumed
		}
	}
	past := func(stop Stop) bool { return assumed[stop.ID] || outcomes.Settled(stop.ID) }
	c.Removed, c.Changed = slices.DeleteFunc(c.Removed, past), slices.DeleteFunc(c.Changed, past)
	c.Added = slices.DeleteFunc(c.Added, func(stop Stop) bool { return outcomes[stop.ID].Outcome == VisitMoved })
	c.VehiclesGone = slices.DeleteFunc(c.VehiclesGone, func(v Vehicle) bool { return in.SoFar.Of(v.Name).Breakdown != "" })
}

// Untried returns the stops that are to be tried again, and that a plan has no second visit for.
func (p Plan) Untried(outcomes Outcomes) (stops []Stop) {
	for _, stop := range p.Input.Stops {
		if p.LacksRetry(outcomes[stop.ID]) {
			stops = append(stops, stop)
		}
	}
	return stops
}

// LacksRetry reports that an event asks for a second visit, and that a plan has none for it.
func (p Plan) LacksRetry(e VisitEvent) bool {
	if e.Outcome != VisitRetry {
		return false
	}
	tried := false
	for _, u := range p.Input.SoFar.Vehicles {
		for _, call := range u.Calls {
			if call.StopID == e.StopID {
				tried = call.Kind == CallTried || call.Kind == CallNext && tried
			}
		}
	}
	return !tried || p.CreatedAt.Before(e.Recorded)
}

// A Leftover is a stop that has not got its goods: its visit failed, or a plan leaves it out.
type Leftover struct {
	Stop    Stop
	Failure VisitEvent // zero for one that is left out
}
