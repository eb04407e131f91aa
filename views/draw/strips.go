package draw

import (
	"strings"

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
	var stops, rings, reloads strings.Builder
	var first, at float64
	for _, call := range route.Calls(fleet.Place{}) {
		if call.IsDepot && !call.IsReload {
			continue
		}
		if at += float64(call.Leg) * scale; call.IsReload {
			reloads.WriteString(stripDot(at))
			continue
		}
		if stops.Len() == 0 {
			first = at
		}
		stops.WriteString(stripDot(at))
		if marked[call.Stop.ID] {
			rings.WriteString(stripDot(at))
		}
	}
	s := strip{line: stripSpan(first, at), depotLegs: stripSpan(0, first), depot: stripDot(0) + reloads.String(), stops: stops.String(), marked: rings.String()}
	if end := float64(route.Distance) * scale; !route.Vehicle.Type.OneWay {
		s.depotLegs += stripSpan(at, end)
		s.depot += stripDot(end)
	}
	if route.Dmax > 0 && route.AgainstDmax() == route.Distance {
		s.limit = stripMark(float64(route.Dmax) * scale)
	}
	return s
}
