package draw

import (
	"strings"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// A timeline places the moments of routes on a strip, between two ticks of the clock.
type timeline struct {
	from  time.Time
	step  time.Duration
	steps int
}

func timelineOf(routes []fleet.Route) timeline {
	const mostSteps = 10
	first, last := routes[0].Start, routes[0].End
	for _, route := range routes {
		if route.Start.Before(first) {
			first = route.Start
		}
		if route.End.After(last) {
			last = route.End
		}
	}
	t := timeline{step: 15 * time.Minute}
	for last.Sub(first) > (mostSteps-1)*t.step {
		t.step *= 2
	}
	pastHour := time.Duration(first.Minute())*time.Minute + time.Duration(first.Second())*time.Second
	t.from = first.Add(-pastHour % t.step)
	t.steps = max(1, int((last.Sub(t.from)+t.step-1)/t.step))
	return t
}

func (t timeline) at(moment time.Time) float64 {
	return stripLength * moment.Sub(t.from).Seconds() / (float64(t.steps) * t.step.Seconds())
}

func (t timeline) ticks() []time.Time {
	ticks := make([]time.Time, t.steps+1)
	for i := range ticks {
		ticks[i] = t.from.Add(time.Duration(i) * t.step)
	}
	return ticks
}

// A shift is the path data of a route drawn by time.
type shift struct{ grid, driving, waiting, service, reloads, breaks, late strings.Builder }

func (t timeline) shiftOf(route fleet.Route, late map[string]bool) *shift {
	var s shift
	for _, tick := range t.ticks() {
		s.grid.WriteString(stripMark(t.at(tick)))
	}
	left := route.Start
	for _, call := range route.Calls(fleet.Place{}) {
		if call.IsDepot && !call.IsReload {
			continue
		}
		s.driving.WriteString(stripSpan(t.at(left), t.at(call.Arrival)))
		if call.IsReload {
			t.addStay(&s, call.Visit, &s.reloads, route.Vehicle.Type.Rules.Reload)
		} else {
			t.addStay(&s, call.Visit, &s.service, call.Stop.Service)
		}
		if late[call.Stop.ID] && !call.IsReload {
			s.late.WriteString(stripDot(t.at(call.Begin)))
		}
		left = call.Departure
	}
	s.driving.WriteString(stripSpan(t.at(left), t.at(route.End)))
	return &s
}

// addStay draws the work at a place and the breaks around it. The time between them is waiting.
func (t timeline) addStay(s *shift, visit fleet.Visit, work *strings.Builder, length fleet.Seconds) {
	const thinnest = 2 // so that work which takes no time still shows
	now := visit.Arrival
	spend := func(on *strings.Builder, from, to time.Time) {
		if from.After(now) {
			s.waiting.WriteString(stripSpan(t.at(now), t.at(from)))
		}
		on.WriteString(stripSpan(t.at(from), max(t.at(to), t.at(from)+thinnest)))
		now = to
	}
	before, after := visit.BreaksAround()
	done := visit.Departure
	if len(after) > 0 {
		done = visit.Begin.Add(length.Duration())
	}
	for _, rest := range before {
		spend(&s.breaks, rest.Begin, rest.End)
	}
	spend(work, visit.Begin, done)
	for _, rest := range after {
		spend(&s.breaks, rest.Begin, rest.End)
	}
}

func lateStops(result fleet.Result) map[string]bool {
	late := make(map[string]bool)
	for _, v := range result.Violations {
		if v.Kind == fleet.Late && v.StopID != "" {
			late[v.StopID] = true
		}
	}
	return late
}

func hasReloads(route fleet.Route) bool { return len(route.Reloads) > 0 }
func hasBreaks(route fleet.Route) bool  { return len(route.Breaks()) > 0 }
func hasWaiting(route fleet.Route) bool { return route.Idle() > 0 }
