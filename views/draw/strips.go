package draw

import (
	"strings"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// Strips, timelines and bars are drawn on a line of this length, which the stylesheet stretches.
const stripLength = 1000.0

func stripSpan(from, to float64) string { return "M" + coordinate(from) + " 10H" + coordinate(to) }

// stripDot is a line without length, which its cap makes a dot that no stretching distorts.
func stripDot(at float64) string { return "M" + coordinate(at) + " 10h.01" }

func stripMark(at float64) string { return "M" + coordinate(at) + " 0v20" }

// StripScale returns the length of a metre at which the longest route and the largest limit fit.
func StripScale(routes []fleet.Route) float64 {
	longest := fleet.Metres(1)
	for _, route := range routes {
		longest = max(longest, route.Distance, route.Dmax)
	}
	return stripLength / float64(longest)
}

// A strip is the path data of a route drawn by distance.
type strip struct{ line, depotLegs, depot, stops, marked, limit string }

func stripOf(route fleet.Route, scale float64, marked map[string]bool) strip {
	var stops, rings strings.Builder
	var first, at float64
	for i, visit := range route.Visits {
		at += float64(visit.Leg) * scale
		if i == 0 {
			first = at
		}
		stops.WriteString(stripDot(at))
		if marked[visit.Stop.ID] {
			rings.WriteString(stripDot(at))
		}
	}
	s := strip{line: stripSpan(first, at), depotLegs: stripSpan(0, first), depot: stripDot(0), stops: stops.String(), marked: rings.String()}
	if end := float64(route.Distance) * scale; !route.Vehicle.Type.OneWay {
		s.depotLegs += stripSpan(at, end)
		s.depot += stripDot(end)
	}
	if route.Dmax > 0 {
		s.limit = stripMark(float64(route.Dmax) * scale)
	}
	return s
}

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
type shift struct{ grid, driving, waiting, service, late string }

func (t timeline) shiftOf(route fleet.Route, late map[string]bool) shift {
	const thinnest = 2 // so that a stop without a service time still shows
	var grid, driving, waiting, service, missed strings.Builder
	for _, tick := range t.ticks() {
		grid.WriteString(stripMark(t.at(tick)))
	}
	left := t.at(route.Start)
	for _, visit := range route.Visits {
		arrival, begin := t.at(visit.Arrival), t.at(visit.Begin)
		driving.WriteString(stripSpan(left, arrival))
		if begin > arrival {
			waiting.WriteString(stripSpan(arrival, begin))
		}
		left = t.at(visit.Departure)
		service.WriteString(stripSpan(begin, max(left, begin+thinnest)))
		if late[visit.Stop.ID] {
			missed.WriteString(stripDot(begin))
		}
	}
	driving.WriteString(stripSpan(left, t.at(route.End)))
	return shift{grid.String(), driving.String(), waiting.String(), service.String(), missed.String()}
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
