package planning

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/planner"
)

// closeSlack is how much longer a route may be for its old order, in a search that stays close. Less is not worth loading a van again.
const closeSlack = 0.01

// From returns the same task with other routes as its Input.Start. The two share their matrices.
func (t *Task) From(start []fleet.Assignment) *Task {
	other := *t
	other.Input.Start = start
	return &other
}

// Keep makes what a search found as like Input.Start as it can without making it worse. A search picks at random
// among equal vehicles and between a route's two directions, and drivers may have loaded for the old ones.
//
// Two kinds of route keep their order at any price but a broken limit: one with a stop that was placed by hand,
// and, where the search stays close, one that gains no stop.
func (t *Task) Keep(plan planner.Plan) (planner.Plan, error) {
	was := t.startSlots()
	if len(was) == 0 || len(plan.Routes) == 0 {
		return plan, nil
	}
	found, err := planner.Evaluate(t.Problem, t.toOldVehicles(RoutesOf(plan.Evaluation), was))
	if err != nil {
		return plan, err
	}
	kept := found
	for _, reorder := range []func(stretch, map[int]slot) []int{t.inOldOrder, inOldDirection} {
		if kept, err = t.reordered(kept, was, reorder); err != nil {
			return plan, err
		}
	}
	plan.Evaluation = kept
	worse := kept.Distance > found.Distance || t.seeksLeastWaiting() && kept.Waiting > found.Waiting
	if kept.Valid() && (worse || !found.Valid()) {
		plan.Status = planner.Feasible // any proof of being best was about the other order
	}
	return plan, nil
}

// A slot is where a stop is in Input.Start.
type slot struct{ vehicle, position int }

func (t *Task) startSlots() map[int]slot {
	was := make(map[int]slot)
	for _, route := range t.survivingRoutes(t.Input.Start) {
		for position, stop := range route.Stops {
			was[stop] = slot{route.Vehicle, position}
		}
	}
	return was
}

// boundVehicles returns those that the problem names, which therefore cannot take over the route of an equal one.
func (t *Task) boundVehicles() map[int]bool {
	bound := make(map[int]bool)
	for _, route := range t.Problem.Locked {
		bound[route.Vehicle] = true
	}
	for _, vehicle := range t.Problem.Pins {
		bound[vehicle] = true
	}
	for _, vehicle := range t.Problem.Usual {
		bound[vehicle] = true
	}
	for vehicle := range t.Problem.Underway {
		bound[vehicle] = true
	}
	return bound
}

// toOldVehicles exchanges the routes of equal vehicles for as long as that returns more stops to their old one.
func (t *Task) toOldVehicles(routes []planner.Route, was map[int]slot) []planner.Route {
	bound := t.boundVehicles()
	shared := make([]map[int]int, len(routes)) // how many stops of a route each vehicle had
	routeOf := make(map[int]int, len(routes))
	for i, route := range routes {
		shared[i], routeOf[route.Vehicle] = map[int]int{}, i
		for _, stop := range route.Stops {
			if old, ok := was[stop]; ok {
				shared[i][old.vehicle]++
			}
		}
	}
	for improved := true; improved; {
		improved = false
		for i := range routes {
			for _, to := range slices.Sorted(maps.Keys(shared[i])) {
				from := routes[i].Vehicle
				gain := shared[i][to] - shared[i][from]
				other, taken := routeOf[to]
				if taken {
					gain += shared[other][from] - shared[other][to]
				}
				if gain <= 0 || bound[from] || bound[to] || t.Problem.Vehicles[from] != t.Problem.Vehicles[to] {
					continue
				}
				delete(routeOf, from)
				if taken {
					routes[other].Vehicle, routeOf[from] = from, other
				}
				routes[i].Vehicle, routeOf[to], improved = to, i, true
			}
		}
	}
	return routes
}

// A stretch is one trip of a route, with the places before and after it. To is -1 at the end of a one-way route.
type stretch struct {
	planner.Route
	from, to int
}

// reordered tries another order for the trips of every route, and takes it where it is worth its price.
func (t *Task) reordered(now planner.Evaluation, was map[int]slot, reorder func(stretch, map[int]slot) []int) (planner.Evaluation, error) {
	routes, trials := RoutesOf(now), RoutesOf(now)
	for i, report := range now.Routes {
		v := t.Problem.Vehicles[report.Vehicle]
		trials[i].Stops = nil
		for n, trip := range report.Trips {
			s := stretch{planner.Route{Vehicle: report.Vehicle, Stops: trip.Stops}, v.Depot, v.Depot}
			if n == 0 {
				s.from = v.From
			}
			if last := n == len(report.Reloads); last && v.OneWay {
				s.to = -1
			} else if last {
				s.to = v.To
			}
			trials[i].Stops = append(trials[i].Stops, reorder(s, was)...)
		}
	}
	tried, err := planner.Evaluate(t.Problem, trials)
	if err != nil {
		return now, err
	}
	broken := make(map[int]bool)
	for _, violation := range tried.Violations {
		broken[violation.Vehicle] = true
	}
	for i, trial := range tried.Routes {
		if !broken[trial.Vehicle] && (t.holdsOrder(trial.Route, was) || t.asGood(trial, now.Routes[i])) {
			routes[i] = trial.Route
		}
	}
	return planner.Evaluate(t.Problem, routes)
}

// holdsOrder reports that a route is to keep its old order even if another is better.
func (t *Task) holdsOrder(route planner.Route, was map[int]slot) bool {
	return slices.ContainsFunc(route.Stops, t.isPlaced) || t.Input.Settings.StayClose && len(oldStops(route, was)) == len(route.Stops)
}

func (t *Task) isPlaced(stop int) bool {
	_, pinned := t.Problem.Pins[stop]
	return pinned && t.Input.Placed[t.stop(stop).ID]
}

func (t *Task) reorderedNotes(e planner.Evaluation) (notes []fleet.Note) {
	if len(t.Input.Placed) == 0 {
		return nil
	}
	was := t.startSlots()
	for _, route := range e.Routes {
		if i := slices.IndexFunc(route.Stops, t.isPlaced); i >= 0 && !slices.IsSortedFunc(oldStops(route.Route, was), byOldPosition(was)) {
			notes = append(notes, t.notesOn(reorderedByLimit, route.Stops[i])...)
		}
	}
	return notes
}

func (t *Task) asGood(trial, found planner.RouteReport) bool {
	most := 1.0
	if t.Input.Settings.StayClose {
		most += closeSlack
	}
	return float64(trial.Distance) <= most*float64(found.Distance) && (!t.seeksLeastWaiting() || float64(trial.Waiting) <= most*float64(found.Waiting))
}

func (t *Task) seeksLeastWaiting() bool { return t.Problem.Objective == planner.MinWaiting }

// oldStops returns the stops of a route that its vehicle had before, in their present order.
func oldStops(route planner.Route, was map[int]slot) []int {
	return slices.DeleteFunc(slices.Clone(route.Stops), func(stop int) bool {
		old, ok := was[stop]
		return !ok || old.vehicle != route.Vehicle
	})
}

func byOldPosition(was map[int]slot) func(a, b int) int {
	return func(a, b int) int { return cmp.Compare(was[a].position, was[b].position) }
}

// inOldOrder returns a trip's old stops in their old order, with each new one where it adds the least distance.
func (t *Task) inOldOrder(trip stretch, was map[int]slot) []int {
	stops := oldStops(trip.Route, was)
	if slices.IsSortedFunc(stops, byOldPosition(was)) {
		return trip.Stops
	}
	slices.SortFunc(stops, byOldPosition(was))
	for _, stop := range trip.Stops {
		if !slices.Contains(stops, stop) {
			stops = slices.Insert(stops, t.cheapestPosition(trip, stops, stop), stop)
		}
	}
	return stops
}

func (t *Task) cheapestPosition(trip stretch, stops []int, stop int) (cheapest int) {
	leg := func(from, to int) float64 {
		if to < 0 {
			return 0
		}
		if distance, isRoad := t.Problem.Distances.At(from, to); isRoad {
			return float64(distance)
		}
		return math.MaxInt32
	}
	path, least := slices.Concat([]int{trip.from}, stops, []int{trip.to}), math.Inf(1)
	for i, from := range path[:len(path)-1] {
		if added := leg(from, stop) + leg(stop, path[i+1]) - leg(from, path[i+1]); added < least {
			cheapest, least = i, added
		}
	}
	return cheapest
}

// inOldDirection turns a trip round if the stops that came first now come last, on the whole.
func inOldDirection(trip stretch, was map[int]slot) []int {
	old, forward := oldStops(trip.Route, was), 0
	for i, stop := range old {
		forward += (2*i + 1 - len(old)) * was[stop].position
	}
	stops := slices.Clone(trip.Stops)
	if forward < 0 {
		slices.Reverse(stops)
	}
	return stops
}
