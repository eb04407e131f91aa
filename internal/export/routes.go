package export

import (
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// Routes are the routes of a plan, ready to be written as a file.
type Routes struct {
	Input  fleet.Input
	Result fleet.Result

	// Cancelled are the stops whose orders have gone since the plan was made. They keep their place, and are marked.
	Cancelled []fleet.Stop

	// Atlas, if not nil, makes the lines of GPX and GeoJSON follow the streets.
	Atlas fleet.Atlas
}

// Only keeps the route with a fleet.Route.Index, and reports whether there is one.
func (r Routes) Only(index int) (Routes, bool) {
	route, ok := r.Result.Route(index)
	if !ok {
		return Routes{}, false
	}
	r.Result.Routes, r.Result.Unserved = []fleet.Route{route}, nil
	r.Result.Violations = slices.DeleteFunc(slices.Clone(r.Result.Violations), func(v fleet.Violation) bool {
		return v.Vehicle != route.Vehicle.Name
	})
	return r, true
}

// A waypoint is a visit, a reload, or the place at either end of a route.
type waypoint struct {
	fleet.Call
	sequence   int // zero at the start
	cumulative fleet.Metres
	driver     string
	cancelled  bool
}

// waypoints returns a route from its start to its end, which for a one-way vehicle is its last stop.
func (r Routes) waypoints(route fleet.Route) []waypoint {
	var points []waypoint
	var cumulative fleet.Metres
	for i, call := range route.Calls(r.Input.Depot.Place) {
		cumulative += call.Leg
		cancelled := !call.IsDepot && slices.ContainsFunc(r.Cancelled, func(s fleet.Stop) bool { return s.ID == call.Stop.ID })
		points = append(points, waypoint{call, i, cumulative, route.Vehicle.Driver, cancelled})
	}
	return points
}

// mapped returns the waypoints that have a position.
func (r Routes) mapped(route fleet.Route) []waypoint {
	return slices.DeleteFunc(r.waypoints(route), func(p waypoint) bool { return p.Stop.Position == nil })
}

// line runs through the waypoints that have a position.
func (r Routes) line(route fleet.Route) []fleet.Position {
	return fleet.Trace(r.Atlas, each(r.mapped(route), func(p waypoint) fleet.Place { return p.Stop.Place })...)
}

// hasPositions reports whether any stop on a route has coordinates, without which there is no GPX or GeoJSON.
func (r Routes) hasPositions() bool {
	return slices.ContainsFunc(r.Result.Routes, func(route fleet.Route) bool {
		return slices.ContainsFunc(route.Visits, func(v fleet.Visit) bool { return v.Stop.Position != nil })
	})
}

// unmapped returns the ids of a route's stops that have no position.
func unmapped(route fleet.Route) []string {
	ids := []string{}
	for _, visit := range route.Visits {
		if visit.Stop.Position == nil {
			ids = append(ids, visit.Stop.ID)
		}
	}
	return ids
}

func errNoPositions() error {
	return fleet.Invalid{{Message: "No stop on these routes has coordinates, so they cannot be put on a map. Export them as CSV, or add latitude and longitude."}}
}
