package planning

import (
	"cmp"
	"math"
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/planner"
)

// clockwise hands routes to the first vehicles of each type and duty, in order around the depot from the north.
// A search picks among equal vehicles at random. In this order a route is easy to find on the map, and neighbours
// get different colours. Vehicles with a pin, a lock, a usual stop or a route in Input.Start keep what they have.
func (t *Task) clockwise(found []planner.RouteReport) []planner.Route {
	if t.rest != nil { // the vehicles have their routes, and are no longer alike
		return RoutesOf(planner.Evaluation{Routes: found})
	}
	kept := t.boundVehicles()
	for _, route := range t.survivingRoutes(t.Input.Start) {
		kept[route.Vehicle] = true
	}
	type kind struct {
		fleet.VehicleType
		fleet.Duty
	}
	kindOf := func(vehicle int) kind { return kind{t.Input.Vehicles[vehicle].Type, t.Input.Vehicles[vehicle].Duty} }
	free := make(map[kind][]int)
	for i := range t.Input.Vehicles {
		if !kept[i] {
			free[kindOf(i)] = append(free[kindOf(i)], i)
		}
	}
	routes, bearings := make([]planner.Route, len(found)), make(map[int]float64, len(found))
	for i, report := range found {
		routes[i], bearings[report.Vehicle] = report.Route, t.bearing(report.Stops)
	}
	slices.SortStableFunc(routes, func(a, b planner.Route) int { return cmp.Compare(bearings[a.Vehicle], bearings[b.Vehicle]) })
	for i, route := range routes {
		if kind := kindOf(route.Vehicle); !kept[route.Vehicle] {
			routes[i].Vehicle, free[kind] = free[kind][0], free[kind][1:]
		}
	}
	slices.SortFunc(routes, func(a, b planner.Route) int { return cmp.Compare(a.Vehicle, b.Vehicle) })
	return routes
}

// bearing is the angle from north of the stops' centre, seen from the depot. It is zero without coordinates.
func (t *Task) bearing(stops []int) float64 {
	depot := t.Input.Depot.Position
	if depot == nil {
		return 0
	}
	var east, north float64
	for _, stop := range stops {
		if at := t.stop(stop).Position; at != nil {
			east, north = east+math.Remainder(at.Lon-depot.Lon, 360), north+at.Lat-depot.Lat
		}
	}
	return math.Mod(math.Atan2(east*math.Cos(depot.Lat*math.Pi/180), north)+2*math.Pi, 2*math.Pi)
}
