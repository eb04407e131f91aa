// Package progress sets what was reported from the road against a day's plans: how far each vehicle has come and what
// follows from that, which routes a publication changes, and planned against actual. It needs no database.
package progress

import (
	"slices"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
)

// Overrun is how long a day goes on after its last route should have ended, if that is later than midnight.
const Overrun = 4 * time.Hour

// Of returns a day's progress at a moment.
func Of(log fleet.DayLog, now time.Time) *fleet.DayProgress {
	plan := log.Plan
	day := &fleet.DayProgress{Plan: plan, Now: now, Span: spanOf(plan), Routes: make([]fleet.RouteProgress, len(plan.Result.Routes))}
	day.Over = now.After(day.Span.To)
	outcomes := log.Events.Outcomes()
	failures, onRoute := failuresIn(log.Events, outcomes), make(map[string]bool, len(plan.Input.Stops))
	seer := forecaster{day: day, windows: planning.WindowTimes(plan.Input)}
	moves := movesIn(log)
	outcomeOf := func(visit *fleet.Visit) fleet.StopProgress {
		id := visit.Stop.ID
		return fleet.StopProgress{Visit: visit, Event: outcomes[id], Failure: failures[id], Untried: plan.LacksRetry(outcomes[id]), MovedTo: moves[id]}
	}

	for i := range plan.Result.Routes {
		route, r := &plan.Result.Routes[i], &day.Routes[i]
		r.Route, r.Driven, r.Stops = route, log.Vehicles[route.Vehicle.Name].Driven, make([]fleet.StopProgress, len(route.Visits))
		r.Unavailable = slices.Contains(log.Unavailable, route.Vehicle.Name)
		for j := range route.Visits {
			id := route.Visits[j].Stop.ID
			r.Stops[j] = outcomeOf(&route.Visits[j])
			r.Stops[j].Vehicle, r.Stops[j].Sequence = route.Vehicle.Name, j+1
			r.Stops[j].Cancelled = outcomes[id].ID == 0 && slices.Contains(log.Cancelled, id)
			r.Count(&r.Stops[j])
			onRoute[id] = true
		}
		seer.follow(r)
	}
	for _, stops := range [][]fleet.Stop{plan.Input.Stops, log.Dropped} {
		for i := range stops {
			id := stops[i].ID
			if !onRoute[id] && (outcomes.Settled(id) || failures[id].ID != 0) {
				day.Others = append(day.Others, outcomeOf(&fleet.Visit{Stop: stops[i]}))
			}
		}
	}
	for stop := range day.Stops {
		day.Count(stop)
	}
	return day
}

func spanOf(plan fleet.Plan) fleet.Span {
	date, zone := plan.Input.Date, plan.Input.Depot.Zone()
	span := fleet.Span{From: date.At(0, zone), To: date.At(fleet.FullDay, zone)}
	for i := range plan.Result.Routes {
		span.To = later(span.To, plan.Result.Routes[i].End.Add(Overrun))
	}
	return span
}

// failuresIn returns each stop's last failure: the one that stands, or that stood when the stop was moved or to be tried again.
// A failure that was undone, or corrected to done, is none.
func failuresIn(events fleet.VisitEvents, outcomes fleet.Outcomes) fleet.Outcomes {
	failures := fleet.Outcomes{}
	for _, e := range events {
		switch {
		case e.Outcome == fleet.VisitFailed && outcomes[e.StopID].ID == e.ID:
			failures[e.StopID] = e
		case e.Outcome == fleet.VisitRetry || e.Outcome == fleet.VisitMoved:
			if stood := events.Before(e); stood.Outcome == fleet.VisitFailed {
				failures[e.StopID] = stood
			}
		}
	}
	return failures
}

func movesIn(log fleet.DayLog) map[string]fleet.Date {
	moves := make(map[string]fleet.Date)
	for _, e := range log.Events {
		if e.Outcome == fleet.VisitMoved && !slices.Contains(log.Withdrawn, e.StopID) {
			moves[e.StopID] = e.MovedTo
		}
	}
	return moves
}

func later(a, b time.Time) time.Time {
	if b.After(a) {
		return b
	}
	return a
}
