package planning

import (
	"fmt"
	"math"
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/planner"
)

// Reasons says, for each of a plan's unserved stops in turn, why it is left out: by a proof where there is one,
// and otherwise by what keeps it off the routes as they are.
func (w Wording) Reasons(plan planner.Plan) []fleet.Note {
	if len(plan.Unserved) == 0 {
		return nil
	}
	proofOf := make(map[int]planner.Proof)
	for _, proof := range slices.Backward(plan.Proofs) {
		proofOf[proof.Stop] = proof
	}
	routes, ruled := w.openRoutes(plan.Evaluation), w.hasRules()
	reasons := make([]fleet.Note, len(plan.Unserved))
	for i, stop := range plan.Unserved {
		if proof, ok := proofOf[stop]; ok {
			reasons[i] = w.proofNote(proof)
		} else if ruled {
			reasons[i] = w.ruleObstacle(stop, plan.Evaluation)
		} else {
			reasons[i] = w.obstacle(stop, routes)
		}
	}
	return reasons
}

// Reason returns the note of a kind that needs no numbers, such as fleet.LeftByHand.
func Reason(kind string) fleet.Note { return Wording{}.obstacleNote(kind) }

// An openRoute is a route that could take a stop.
type openRoute struct {
	vehicle int
	places  []int            // the depot, then the stops
	length  planner.Distance // what counts toward Dmax
	load    planner.Load
}

// openRoutes returns the route of each vehicle that is not locked, the empty ones included.
func (w Wording) openRoutes(e planner.Evaluation) []openRoute {
	routes := make([]openRoute, len(w.Problem.Vehicles))
	for vehicle := range routes {
		routes[vehicle] = openRoute{vehicle: vehicle, places: []int{0}}
	}
	for _, report := range e.Routes {
		route := &routes[report.Vehicle]
		route.places, route.length, route.load = append(route.places, report.Stops...), report.Distance, report.Load
		for _, stop := range report.Stops {
			route.length += w.Problem.Stops[stop].Allowance
		}
	}
	return slices.DeleteFunc(routes, func(route openRoute) bool {
		return slices.ContainsFunc(w.Problem.Locked, func(locked planner.Route) bool { return locked.Vehicle == route.vehicle })
	})
}

// obstacle names the limit that stops the route that comes nearest to taking a stop.
func (w Wording) obstacle(stop int, routes []openRoute) fleet.Note {
	load := w.Problem.Stops[stop].Load
	pinned, isPinned := w.Problem.Pins[stop]
	allowed, roomy, nearest := false, false, -1
	var leastExcess planner.Distance
	for _, route := range routes {
		if isPinned && route.vehicle != pinned {
			continue
		}
		allowed = true
		if capacity := w.Problem.Vehicles[route.vehicle].Capacity; capacity != 0 && route.load+load > capacity {
			continue
		}
		roomy = true
		detour, ok := w.leastDetour(stop, route)
		if !ok {
			continue
		}
		limit := dmaxOf(w.Problem, route.vehicle)
		excess := route.length + detour - limit
		if limit == 0 || excess <= 0 {
			return w.fitsByDistance(route.vehicle)
		}
		if nearest < 0 || excess < leastExcess {
			nearest, leastExcess = route.vehicle, excess
		}
	}
	switch {
	case !allowed:
		return w.obstacleNote(allLocked)
	case !roomy:
		return w.obstacleNote(noRoom, int64(load))
	case nearest < 0:
		return w.obstacleNote(notJoined)
	}
	return w.obstacleNote(tooFar, int64(nearest), int64(leastExcess))
}

func (w Wording) fitsByDistance(vehicle int) fleet.Note {
	hasDeadline := func(s planner.Stop) bool { return s.Latest != 0 }
	if w.Problem.Vehicles[vehicle].Shift != 0 || slices.ContainsFunc(w.Problem.Stops, hasDeadline) {
		return w.obstacleNote(noTime)
	}
	return w.obstacleNote(hasRoom, int64(vehicle))
}

// The kinds of reason that are no proof, with their numbers. Plans store them.
const (
	allLocked = "all_locked"
	noRoom    = "no_room" // the stop's load
	notJoined = "not_joined"
	tooFar    = "too_far" // the nearest vehicle, and by how much it would exceed Dmax
	noTime    = "no_time"
	hasRoom   = "has_room" // the vehicle
	mostStops = "most_stops"
	noTrip    = "no_trip"
	noPlace   = "no_place"
)

func (w Wording) obstacleNote(kind string, numbers ...int64) fleet.Note {
	note := fleet.Note{Kind: kind, Facts: &fleet.Facts{Numbers: numbers}}
	switch kind {
	case allLocked:
		note.Message = "Every route that could take it is locked."
	case noRoom:
		note.Message = fmt.Sprintf("No vehicle that may serve it has capacity left for its load of %s.", w.load(planner.Load(numbers[0]), 0))
	case notJoined:
		note.Message = "No road joins it to a route that has capacity left."
	case tooFar:
		excess := planner.Distance(numbers[1])
		note.Message = fmt.Sprintf("Adding it to any route with capacity left breaks Dmax. %s comes nearest, at %s over.",
			w.Vehicle(int(numbers[0])), w.roughly(math.Round, excess)(excess))
	case noTime:
		note.Message = "No place was found for it that keeps every window, shift and closing time."
	case hasRoom:
		note.Message = fmt.Sprintf("It is on no route, though %s has room for it.", w.Vehicle(int(numbers[0])))
	case mostStops:
		note.Message = "Every vehicle that may serve it already has as many stops as it is allowed."
	case noTrip:
		note.Message = "No vehicle that may serve it has capacity or a trip left for its goods."
	case noPlace:
		note.Message = "No place was found for it that keeps every limit."
	case fleet.LeftByHand:
		note.Message = "It was taken out by hand."
	case fleet.LeftByBreakdown:
		note.Message = "It is put off, and its goods stay on the vehicle that broke down."
	case fleet.LeftByRemedy:
		note.Message = "It was left out so that the other stops fit."
	}
	return note
}

// leastDetour returns the least that a stop adds to a route, and whether any roads join it to the route.
func (w Wording) leastDetour(stop int, route openRoute) (least planner.Distance, found bool) {
	oneWay := w.Problem.Vehicles[route.vehicle].OneWay
	for i, from := range route.places {
		to := route.places[(i+1)%len(route.places)]
		detour, ok := w.Problem.Distances.At(from, stop)
		if to != 0 || !oneWay {
			onward, leads := w.Problem.Distances.At(stop, to)
			direct, _ := w.Problem.Distances.At(from, to)
			detour, ok = detour+onward-direct, ok && leads
		}
		if ok && (!found || detour < least) {
			least, found = detour, true
		}
	}
	return least + w.Problem.Stops[stop].Allowance, found
}

// hasRules reports whether more than one load, Dmax, windows and shifts can keep a stop off a route.
func (w Wording) hasRules() bool {
	p := w.Problem
	return w.hasBases() || w.hasMoreLoads() || len(p.Windows) > 0 ||
		slices.ContainsFunc(p.Stops, func(s planner.Stop) bool { return s.Skills != "" || s.Ready != 0 }) ||
		slices.ContainsFunc(p.Vehicles, func(v planner.Vehicle) bool {
			return v.Trips > 1 || v.MaxStops != 0 || v.End != 0 || v.Break.Length != 0 || v.MaxRide != 0
		})
}

// ruleObstacle says what keeps a stop off the routes of a problem with rules.
func (w Wording) ruleObstacle(stop int, e planner.Evaluation) fleet.Note {
	p, s := w.Problem, w.Problem.Stops[stop]
	routeOf := make(map[int]planner.RouteReport, len(e.Routes))
	for _, route := range e.Routes {
		routeOf[route.Vehicle] = route
	}
	var open, busy, full int
	for i, v := range p.Vehicles {
		pinned, isPinned := p.Pins[stop]
		locked := slices.ContainsFunc(p.Locked, func(r planner.Route) bool { return r.Vehicle == i })
		if locked || isPinned && pinned != i || len(s.Skills.Without(v.Skills)) > 0 {
			continue
		}
		open++
		route := routeOf[i]
		if v.MaxStops != 0 && len(route.Stops) >= v.MaxStops {
			busy++
		} else if len(route.Trips) >= max(v.Trips, 1) && !slices.ContainsFunc(route.Trips, func(trip planner.Trip) bool { return hasRoomFor(s, v, trip) }) {
			full++
		}
	}
	switch {
	case open == 0:
		return w.obstacleNote(allLocked)
	case busy == open:
		return w.obstacleNote(mostStops)
	case full == open:
		return w.obstacleNote(noTrip)
	}
	return w.obstacleNote(noPlace)
}

// hasRoomFor compares the sums at the two ends of a trip, which no order of its stops can change.
func hasRoomFor(s planner.Stop, v planner.Vehicle, trip planner.Trip) bool {
	for kind, capacity := range v.Capacities() {
		if capacity != 0 && max(trip.Load[kind]+s.Loads()[kind], trip.Pickup[kind]+s.Pickup[kind]) > capacity {
			return false
		}
	}
	return true
}
