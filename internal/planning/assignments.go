package planning

import (
	"maps"
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/planner"
)

// Routes translates assignments into the planner's routes.
// It refuses a vehicle or stop that the task lacks, or that comes twice.
func (t *Task) Routes(assignments []fleet.Assignment) ([]planner.Route, error) {
	var faults fleet.Invalid
	driven, served := make(map[string]bool), make(map[string]bool)
	for _, assignment := range assignments {
		if _, ok := t.vehicleIndex[assignment.Vehicle]; !ok {
			faults.Add("routes", "This plan has no vehicle named %q.", assignment.Vehicle)
		} else if driven[assignment.Vehicle] {
			faults.Add("routes", "%s has two routes, and can drive only one.", assignment.Vehicle)
		}
		driven[assignment.Vehicle] = true
		for _, id := range assignment.Stops {
			if _, ok := t.stopIndex[id]; !ok {
				faults.Add("routes", "This plan has no stop with the id %q.", id)
			} else if served[id] {
				faults.Add("routes", "Stop %q is served twice. Keep it on one route.", id)
			}
			served[id] = true
		}
	}
	if faults != nil {
		return nil, faults
	}
	return t.survivingRoutes(assignments), nil
}

// RoutesOf returns the routes of an evaluation without their figures.
func RoutesOf(e planner.Evaluation) []planner.Route {
	routes := make([]planner.Route, len(e.Routes))
	for i, report := range e.Routes {
		routes[i] = report.Route
	}
	return routes
}

// survivingRoutes translates the routes of an earlier plan, without the stops and vehicles that have gone since.
func (t *Task) survivingRoutes(assignments []fleet.Assignment) []planner.Route {
	if t.rest != nil {
		return t.restOf(assignments)
	}
	var routes []planner.Route
	for _, assignment := range assignments {
		vehicle, ok := t.vehicleIndex[assignment.Vehicle]
		if !ok {
			continue
		}
		route := planner.Route{Vehicle: vehicle}
		reloads := false
		for i, id := range assignment.Stops {
			reloads = reloads || slices.Contains(assignment.Reloads, i)
			if stop, ok := t.stopIndex[id]; ok {
				if reloads && len(route.Stops) > 0 {
					route.Reloads = append(route.Reloads, len(route.Stops))
				}
				route.Stops, reloads = append(route.Stops, stop), false
			}
		}
		if len(route.Stops) > 0 {
			routes = append(routes, route)
		}
	}
	return routes
}

// addPins adds the pins and locked routes. Those of a stop that has gone lapse with it.
func (t *Task) addPins() error {
	var faults fleet.Invalid
	for _, locked := range t.Input.Locked {
		if _, ok := t.vehicleIndex[locked.Vehicle]; !ok {
			faults.Add("pins", "The route of %s is locked, but that vehicle is not available. Unlock the route.", locked.Vehicle)
		}
	}
	t.Problem.Locked = t.survivingRoutes(t.Input.Locked)

	for _, id := range slices.Sorted(maps.Keys(t.Input.Pins)) {
		stop, ok := t.stopIndex[id]
		if !ok {
			continue
		}
		name, vehicleName := t.stop(stop).Mention(), t.Input.Pins[id]
		switch vehicle, ok := t.vehicleIndex[vehicleName]; {
		case !ok:
			faults.Add("pins", "%s is pinned to %s, which is not available. Unpin the stop.", name, vehicleName)
		case t.contradictsLock(stop, vehicle):
			faults.Add("pins", "%s is pinned to %s, which a locked route rules out. Unpin the stop or unlock the route.", name, vehicleName)
		case t.Problem.Pins == nil:
			t.Problem.Pins = map[int]int{stop: vehicle}
		default:
			t.Problem.Pins[stop] = vehicle
		}
	}
	return faults.Err()
}

func (t *Task) contradictsLock(stop, vehicle int) bool {
	return slices.ContainsFunc(t.Problem.Locked, func(locked planner.Route) bool {
		return slices.Contains(locked.Stops, stop) != (locked.Vehicle == vehicle)
	})
}

// stop returns the stop that has an index in the problem, or the base as if it were one.
func (t *Task) stop(index int) fleet.Stop {
	if index > len(t.Input.Stops) {
		base := t.baseAt(index)
		return fleet.Stop{ID: base.Ref, Place: base.Place}
	}
	return t.Input.Stops[index-1]
}
