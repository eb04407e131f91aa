package offline

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/fleetplan/fleetplan/internal/export"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/planner/vrplib"
	"github.com/fleetplan/fleetplan/views/draw"
)

func (r report) picture() draw.Picture {
	p := draw.Picture{Subtitle: r.verdict()}
	if r.day != nil {
		p.Map = draw.MapOf(fleet.Plan{Input: r.day.Input, Result: &r.day.Result})
		p.Atlas = r.day.Atlas
	} else {
		p.Map = r.benchmarkMap()
	}
	p.Routes = slices.Clone(p.Routes)
	for i, route := range p.Routes {
		if recharges(route) { // its bar shows the whole day, which Dmax does not limit
			p.Routes[i].Dmax = 0
		}
	}
	p.Title = fmt.Sprintf("%s: %s, %s", cmp.Or(r.title, "Plan"), quantity(r.Distance, r.Unit), words.Plural(len(r.Routes), "vehicle"))
	if r.Dmax != nil {
		p.Subtitle += " Dmax is " + r.dmax() + "."
	}
	if len(r.Unserved) > 0 {
		p.Subtitle += " Not served: " + words.Plural(len(r.Unserved), "stop") + "."
	}
	if r.Estimated {
		p.Warning = export.EstimateWarning
	}
	for _, violation := range r.Violations {
		p.Broken = append(p.Broken, violation.Vehicle)
	}
	return p
}

// benchmarkMap has no unit, since the points of a benchmark file have no scale.
func (r report) benchmarkMap() (m draw.Map) {
	stop := func(id string) fleet.Stop {
		return fleet.Stop{ID: id, Place: fleet.Place{Ref: id, Position: r.positions[id]}}
	}
	m.Depot = stop(r.depot).Place
	for i, from := range r.Routes {
		route := fleet.Route{Index: i, Vehicle: fleet.Vehicle{Name: from.Vehicle}, Distance: m.Unit.Metres(from.Distance)}
		if r.Dmax != nil {
			route.Dmax = m.Unit.Metres(*r.Dmax)
		}
		for _, visit := range from.Visits {
			route.Visits = append(route.Visits, fleet.Visit{Stop: stop(visit.ID), Leg: m.Unit.Metres(visit.Leg)})
		}
		if from.StartPlace != "" {
			route.From, route.To = stop(from.StartPlace).Place, stop(from.EndPlace).Place
		}
		before := 0
		for trip, reload := range from.Reloads {
			before += len(from.Trips[trip])
			route.Reloads = append(route.Reloads, fleet.Reload{Before: before, Visit: fleet.Visit{Stop: stop(reload.ID)}})
		}
		m.Routes = append(m.Routes, route)
	}
	for _, left := range r.Unserved {
		m.Unserved = append(m.Unserved, fleet.Unserved{Stop: stop(left.ID)})
	}
	return m
}

// onGlobe lays points of a plane within a degree of the equator, where a map keeps their shape.
func onGlobe(points []vrplib.Point) func(vrplib.Point) *fleet.Position {
	reach := math.SmallestNonzeroFloat64
	for _, p := range points {
		reach = max(reach, math.Hypot(p.X-points[0].X, p.Y-points[0].Y))
	}
	return func(p vrplib.Point) *fleet.Position {
		return &fleet.Position{Lat: (p.Y - points[0].Y) / reach, Lon: (p.X - points[0].X) / reach}
	}
}
