package planning

import (
	"maps"
	"slices"
	"strconv"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/planner"
)

// retryPause is the least time between a failed visit and the next try, which would otherwise follow at once.
const retryPause planner.Duration = 30 * 60

// A restOfDay belongs to a task that is planned from a moment on the road. That task's Problem is only what is left to do:
// the stops that are fixed or put off count as places that need no visit, and further places follow the bases,
// one for each vehicle to go on from. So stops and vehicles have the same indexes as in the whole day.
type restOfDay struct {
	whole  *Task
	now    planner.Duration
	driven map[int]driven // by vehicle

	origins []int // for each further place, the place that it is a copy of
	putOff  []int
	reopen  []int // the stops that are tried again after their windows

	overtime map[int]planner.Duration // by how much a vehicle's hours were over already
	fetching bool
}

// planRest turns a task of the whole day into one of what is left, if its input has a day so far.
func (t *Task) planRest() (err error) {
	soFar := t.Input.SoFar
	if soFar.IsZero() {
		return nil
	}
	whole := *t
	whole.Input.LeaveNear = 0 // the times of its routes are settled before it sees them
	t.rest = &restOfDay{whole: &whole, now: t.elapsedAt(soFar.Now), driven: map[int]driven{}, overtime: map[int]planner.Duration{}}
	p := &t.Problem
	p.Stops, p.Vehicles, p.Locked, p.UseAllVehicles = slices.Clone(p.Stops), slices.Clone(p.Vehicles), nil, false
	p.Pins, p.Windows, p.Usual, p.Underway = maps.Clone(p.Pins), maps.Clone(p.Windows), maps.Clone(p.Usual), map[int]planner.Underway{}

	for id := range soFar.Fixed() {
		t.retire(t.stopIndex[id])
	}
	for i := range p.Vehicles {
		p.Vehicles[i].Start = max(p.Vehicles[i].Start, t.rest.now)
	}
	for _, u := range soFar.Vehicles {
		t.goOn(t.vehicleIndex[u.Vehicle], u)
	}
	t.addFetches()
	t.standDown()
	t.keepLocks()
	return t.extendRoads()
}

// retire makes a stop a place that needs no visit.
func (t *Task) retire(stop int) {
	p := &t.Problem
	p.Stops[stop] = planner.Stop{ID: p.Stops[stop].ID, Depot: true}
	delete(p.Pins, stop)
	delete(p.Windows, stop)
	delete(p.Usual, stop)
}

// copyPlace adds a place where another is, and returns its index.
func (t *Task) copyPlace(place int) int {
	t.rest.origins = append(t.rest.origins, place)
	t.Problem.Stops = append(t.Problem.Stops, planner.Stop{ID: t.Problem.Stops[place].ID, Depot: true})
	return len(t.Problem.Stops) - 1
}

// origin returns the place of the whole day that a place stands for.
func (r *restOfDay) origin(place int) int {
	if further := place - len(r.whole.Problem.Stops); further >= 0 {
		return r.origins[further]
	}
	return place
}

// goOn lets a vehicle continue from where it is, with what it has left.
func (t *Task) goOn(vehicle int, u fleet.Underway) {
	p, d := &t.Problem, t.rest.whole.retrace(vehicle, u)
	t.rest.driven[vehicle] = d
	for _, call := range u.Calls {
		if stop := t.stopIndex[call.StopID]; call.Kind == fleet.CallTried && !p.Stops[stop].Depot {
			t.tryAgain(stop, t.elapsedAt(call.At)+retryPause)
		}
	}
	if u.Breakdown != "" {
		t.strand(u)
		return
	}
	v := &p.Vehicles[vehicle]
	v.From, v.Start = t.copyPlace(d.at), max(t.rest.now, d.free)
	if v.Trips > 1 {
		v.Trips = max(1, v.Trips-d.trips)
	} else {
		v.Trips = 2 // new goods need a visit to the depot, also where nobody plans with trips
	}
	if v.MaxStops != 0 {
		if v.MaxStops -= d.stops; v.MaxStops < 1 {
			v.MaxStops, v.Trips = 1, 1
		}
	}
	for _, id := range u.Aboard {
		d.Aboard = append(d.Aboard, t.stopIndex[id])
		delete(p.Pins, t.stopIndex[id])
	}
	for _, id := range u.Short {
		p.Pins = with(p.Pins, t.stopIndex[id], vehicle)
	}
	d.Rested = restedBy(d, *v)
	if d.home {
		d.SetOff, d.Boarded = v.Start, 0
	}
	d.SetOff, d.Boarded = min(d.SetOff, v.Start), min(d.Boarded, v.Start)
	p.Underway[vehicle] = d.Underway
}

// restedBy returns when a driver's last break ended. One that fell due before now is taken to have been had.
func restedBy(d driven, v planner.Vehicle) planner.Duration {
	rule, rested := v.Break, d.Rested
	switch {
	case rule.Length == 0:
		return 0
	case d.home && v.Start-rule.Length >= max(d.free, rule.Window.Earliest):
		return v.Start
	case rested == 0 && rule.Window.Latest != 0 && rule.Window.Latest < v.Start && d.Left < rule.Window.Latest:
		rested = rule.Window.Latest
	}
	if since := max(d.Left, rested); rule.After != 0 && since+rule.After < v.Start {
		return since + (v.Start-since)/rule.After*rule.After
	}
	return rested
}

// tryAgain keeps a stop from being visited before a time. If its windows are over by then, any later time will do.
func (t *Task) tryAgain(stop int, notBefore planner.Duration) {
	if !t.Timed() {
		return
	}
	windows := slices.DeleteFunc(t.windowsOf(stop), func(w planner.Window) bool { return w.Latest != 0 && w.Latest < max(notBefore, t.rest.now) })
	if len(windows) == 0 {
		windows, t.rest.reopen = []planner.Window{{}}, append(t.rest.reopen, stop)
	}
	windows[0].Earliest = max(windows[0].Earliest, notBefore)
	p := &t.Problem
	p.Stops[stop].Earliest, p.Stops[stop].Latest, p.Windows = 0, 0, with(p.Windows, stop, windows)
}

// strand takes the stops of a broken vehicle out of the problem, if they are put off.
func (t *Task) strand(u fleet.Underway) {
	if u.Breakdown != fleet.PutOffGoods {
		return
	}
	for _, id := range u.Aboard {
		t.rest.putOff = append(t.rest.putOff, t.stopIndex[id])
		t.retire(t.stopIndex[id])
	}
}

// sourceSkill begins the skills that say where goods lie. No file can give it, since its words are in lower case.
const sourceSkill = "Source"

// addFetches makes a broken vehicle the depot of those that may fetch its goods. To the planner any depot supplies
// any stop, so a skill for each place ties its goods to the vehicles that load there.
func (t *Task) addFetches() {
	p, soFar := &t.Problem, t.Input.SoFar
	source, places := make(map[int]planner.Skills), make(map[string]int) // by stop; by broken vehicle
	skillOf := func(broken string) planner.Skills {
		return planner.Skills(" " + sourceSkill + strconv.Itoa(places[broken]))
	}
	for _, u := range soFar.Vehicles {
		if u.Breakdown == fleet.FetchGoods && len(u.Aboard) > 0 {
			places[u.Vehicle] = t.copyPlace(t.Input.PlaceIndex(u.Near))
		}
		for _, id := range u.Aboard {
			if u.Breakdown == fleet.FetchGoods {
				source[t.stopIndex[id]], p.Stops[t.stopIndex[id]].Ready = skillOf(u.Vehicle), 0
				delete(p.Pins, t.stopIndex[id])
			}
		}
	}
	if t.rest.fetching = len(places) > 0; !t.rest.fetching {
		return
	}
	for i := range p.Vehicles {
		v, broken := &p.Vehicles[i], soFar.Of(t.Input.Vehicles[i].Name).Fetches
		if v.Skills += skillOf(broken); broken != "" {
			v.Depot, v.Trips, v.DmaxPerTrip = places[broken], 2, false
		}
		for _, stop := range p.Underway[i].Aboard {
			source[stop] = ""
		}
	}
	for i, stop := range t.Input.Stops {
		skill, known := source[i+1]
		if !known && bringsGoods(stop) {
			skill = skillOf("")
		}
		p.Stops[i+1].Skills += skill
	}
}

// standDown keeps the vehicles that cannot drive any more from getting a stop.
func (t *Task) standDown() {
	p := &t.Problem
	for i := range p.Vehicles {
		v, d := &p.Vehicles[i], t.rest.driven[i]
		over := v.End != 0 && v.Start > v.End
		if over {
			t.rest.overtime[i], v.End = v.Start-v.End, v.Start
		}
		if d.home {
			closes, dmax := p.Stops[v.To].Latest, dmaxOf(*p, i)
			over = over || closes != 0 && v.Start > closes || v.Shift != 0 && v.Start > d.Left+v.Shift || dmax != 0 && d.Driven > dmax
		}
		if u := t.Input.SoFar.Of(t.Input.Vehicles[i].Name); u.Breakdown != "" || over && (d.home || len(d.halts) == 0) && len(u.Aboard) == 0 {
			delete(p.Underway, i)
			maps.DeleteFunc(p.Pins, func(_, vehicle int) bool { return vehicle == i })
			p.Locked = append(p.Locked, planner.Route{Vehicle: i})
		}
	}
}

// keepLocks locks what is left of the locked routes, unless the goods on the road contradict it.
func (t *Task) keepLocks() {
	p := &t.Problem
	for _, route := range t.survivingRoutes(t.Input.Locked) {
		agrees := !slices.ContainsFunc(p.Locked, func(r planner.Route) bool { return r.Vehicle == route.Vehicle })
		for vehicle, u := range p.Underway {
			agrees = agrees && !slices.ContainsFunc(u.Aboard, func(stop int) bool { return slices.Contains(route.Stops, stop) != (vehicle == route.Vehicle) })
		}
		for stop, vehicle := range p.Pins {
			agrees = agrees && slices.Contains(route.Stops, stop) == (vehicle == route.Vehicle)
		}
		if agrees {
			p.Locked = append(p.Locked, route)
		}
	}
}

// extendRoads gives the further places their roads. A vehicle has been driving since its last mark,
// so it is that much nearer in time to where it was bound.
func (t *Task) extendRoads() (err error) {
	p := &t.Problem
	if p.Distances, err = extend(p.Distances, len(p.Stops), t.rest.origin); err != nil || p.Durations == nil {
		return err
	}
	if p.Durations, err = extend(p.Durations, len(p.Stops), t.rest.origin); err != nil {
		return err
	}
	for _, u := range t.Input.SoFar.Vehicles {
		i := t.vehicleIndex[u.Vehicle]
		v, d, own := p.Vehicles[i], t.rest.driven[i], t.rest.whole.Problem.Vehicles[i]
		if _, goesOn := p.Underway[i]; !goesOn || d.home {
			continue
		}
		bound := own.Depot
		if !u.Idle.IsZero() {
			bound = own.To
		} else if u.Heading != "" {
			bound = t.stopIndex[u.Heading]
		}
		if duration, isRoad := p.Durations.At(v.From, bound); isRoad {
			p.Durations.Set(v.From, bound, max(0, duration-(v.Start-d.free)))
		}
	}
	return nil
}

func extend[T planner.Distance | planner.Duration](m *planner.Matrix[T], size int, origin func(int) int) (*planner.Matrix[T], error) {
	larger, err := planner.NewMatrix[T](size)
	if err != nil {
		return nil, err
	}
	for from := range size {
		for to := range size {
			if value, isRoad := m.At(origin(from), origin(to)); isRoad {
				larger.Set(from, to, value)
			}
		}
	}
	return larger, nil
}

// restOf returns what is left of whole routes. A vehicle under way reloads before the first stop whose goods it lacks.
func (t *Task) restOf(assignments []fleet.Assignment) (routes []planner.Route) {
	for _, assignment := range assignments {
		vehicle, ok := t.vehicleIndex[assignment.Vehicle]
		if !ok {
			continue
		}
		underway, isOut := t.Problem.Underway[vehicle]
		route, reloads := planner.Route{Vehicle: vehicle}, false
		for i, id := range assignment.Stops {
			stop, known := t.stopIndex[id]
			reloads = reloads || slices.Contains(assignment.Reloads, i)
			if !known {
				continue
			}
			if !t.Problem.Stops[stop].Depot {
				lacksGoods := isOut && len(route.Reloads) == 0 && bringsGoods(t.stop(stop)) && !slices.Contains(underway.Aboard, stop)
				if lacksGoods || reloads && (isOut || len(route.Stops) > 0) {
					route.Reloads = append(route.Reloads, len(route.Stops))
				}
				route.Stops = append(route.Stops, stop)
			}
			reloads = false
		}
		if len(route.Stops) > 0 {
			routes = append(routes, route)
		}
	}
	return routes
}
