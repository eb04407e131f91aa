package planning

import (
	"cmp"
	"slices"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// A survey works out where each vehicle of a plan is and what it carries. Drivers mark only stops, and not always,
// so the rest is inferred. Where it is in doubt, goods count as loaded: it is safer to leave them than to move them.
type survey struct {
	plan fleet.Plan
	road fleet.Road

	planned, wanted map[string]fleet.Stop // by ID: as the plan has them, and as the day does now
	routes          map[string]fleet.Route
	marks           map[string][]fleet.RoadMark // by vehicle
	marked, settled map[string]bool             // by stop; one that is to be tried again is marked and not settled
}

func newSurvey(in fleet.Input, plan fleet.Plan, road fleet.Road) *survey {
	routes, driver := indexRoutes(plan)
	s := &survey{
		plan: plan, road: road, planned: stopsByID(plan.Input), wanted: stopsByID(in),
		routes: routes, marks: map[string][]fleet.RoadMark{}, marked: map[string]bool{}, settled: map[string]bool{},
	}
	known := make(map[string]bool)
	for _, vehicle := range plan.Input.Vehicles {
		known[vehicle.Name] = true
	}
	for _, mark := range road.Marks {
		if !known[mark.Vehicle] { // it has been renamed since
			mark.Vehicle = driver[mark.StopID]
		}
		_, planned := s.planned[mark.StopID]
		_, wanted := s.wanted[mark.StopID]
		if mark.Vehicle != "" && (wanted || planned && mark.Kind != fleet.CallTried) {
			s.marks[mark.Vehicle] = append(s.marks[mark.Vehicle], mark)
			s.marked[mark.StopID] = true
			s.settled[mark.StopID] = s.settled[mark.StopID] || mark.Kind != fleet.CallTried
		}
	}
	return s
}

func stopsByID(in fleet.Input) map[string]fleet.Stop {
	stops := make(map[string]fleet.Stop, len(in.Stops))
	for _, stop := range in.Stops {
		stops[stop.ID] = stop
	}
	return stops
}

// indexRoutes returns a plan's routes by the names of their vehicles, and those names by the IDs of their stops.
func indexRoutes(plan fleet.Plan) (map[string]fleet.Route, map[string]string) {
	routes, driver := make(map[string]fleet.Route), make(map[string]string)
	for _, route := range plan.Result.Routes {
		routes[route.Vehicle.Name] = route
		for _, visit := range route.Visits {
			driver[visit.Stop.ID] = route.Vehicle.Name
		}
	}
	return routes, driver
}

// A trail is the survey of one vehicle.
type trail struct {
	*survey
	name  string
	route fleet.Route
	was   fleet.Underway // when the plan was made
	state fleet.VehicleState

	position map[string]int // of each stop in the route
	trip     int            // the one that the vehicle is on
	now      fleet.Underway
}

// vehicle returns the day so far of a vehicle of the plan, and whether it has one.
func (s *survey) vehicle(name string, available bool) (fleet.Underway, bool) {
	t := trail{survey: s, name: name, route: s.routes[name], was: s.plan.Input.SoFar.Of(name), state: s.road.States[name], position: map[string]int{}}
	for i, visit := range t.route.Visits {
		t.position[visit.Stop.ID] = i
	}
	if !available || t.state.IsBreakdown() {
		t.now.Breakdown = cmp.Or(t.was.Breakdown, fleet.ResendGoods)
		if t.state.IsBreakdown() {
			t.now.Breakdown = t.state
		}
	}
	t.now.Left, t.now.Calls = t.route.Start, t.calls()
	if len(t.now.Calls) == 0 && len(t.was.Aboard) == 0 && !t.dueOut() {
		return fleet.Underway{}, false
	}
	t.findTrips()
	t.beginTrip()
	t.keepGoing()
	t.findPauses()
	t.findGoods()
	t.findPlace()
	return t.now, len(t.now.Calls)+len(t.now.Aboard)+len(t.now.Short) > 0
}

// dueOut reports whether a vehicle that has marked nothing is taken to have left.
func (t *trail) dueOut() bool {
	in := t.plan.Input
	switch {
	case len(t.route.Visits) == 0 || t.state == fleet.NotLeft:
		return false
	case t.plan.Result.Timed:
		return t.route.Start.Before(t.road.Now)
	}
	return in.Date.At(in.Depot.Hours.From, in.Depot.Zone()).Before(t.road.Now)
}

// calls returns the stops that are behind the vehicle, in the order in which it came to them.
func (t *trail) calls() (calls []fleet.PastCall) {
	for _, mark := range t.marks[t.name] {
		calls = append(calls, fleet.PastCall{StopID: mark.StopID, Kind: mark.Kind, At: mark.At})
	}
	for _, visit := range t.route.Visits {
		id, ends := visit.Stop.ID, visit.WorkEnds()
		before := slices.IndexFunc(t.was.Calls, func(c fleet.PastCall) bool { return c.StopID == id && c.Kind == fleet.CallAssumed })
		_, wanted := t.wanted[id]
		switch {
		case t.marked[id] || t.state != fleet.AsPlanned:
			continue
		case before >= 0:
			ends = t.was.Calls[before].At
		case !t.plan.Result.Timed || !wanted || ends.After(t.road.Now):
			continue
		}
		calls, t.settled[id] = append(calls, fleet.PastCall{StopID: id, Kind: fleet.CallAssumed, At: ends}), true
	}
	slices.SortStableFunc(calls, func(a, b fleet.PastCall) int {
		return cmp.Or(a.At.Compare(b.At), cmp.Compare(t.position[a.StopID], t.position[b.StopID]))
	})
	return calls
}

// tripOf returns the trip of the route that has a stop, or -1.
func (t *trail) tripOf(id string) int {
	position, ok := t.position[id]
	if !ok {
		return -1
	}
	trip := 0
	for trip < len(t.route.Reloads) && t.route.Reloads[trip].Before <= position {
		trip++
	}
	return trip
}

// findTrips notes the reloads and breaks among the calls. A stop of a later trip shows that the vehicle has reloaded.
func (t *trail) findTrips() {
	for i := range t.now.Calls {
		call := &t.now.Calls[i]
		if known := t.knownTry(*call); known >= 0 { // the route has the second try, which says nothing of the first
			*call = t.was.Calls[known]
			continue
		}
		trip := t.tripOf(call.StopID)
		if trip < 0 {
			continue
		}
		visit := t.route.Visits[t.position[call.StopID]]
		for _, rest := range visit.Breaks {
			early := rest.Begin.Before(visit.Begin)
			call.RestBefore, call.RestAfter = call.RestBefore || early, call.RestAfter || !early
		}
		if trip > t.trip && (!slices.Contains(t.was.Aboard, call.StopID) || call.At.After(t.route.Reloads[trip-1].Arrival)) {
			t.reload(call, trip)
		}
	}
}

func (t *trail) knownTry(call fleet.PastCall) int { return slices.IndexFunc(t.was.Calls, call.SameTry) }

// reload begins a trip on the way to a call.
func (t *trail) reload(call *fleet.PastCall, trip int) {
	reload := t.route.Reloads[trip-1]
	t.trip, call.Reloaded, call.RestBefore = trip, true, call.RestBefore || len(reload.Breaks) > 0
	call.FetchedFrom, call.FetchedNear = t.plan.Input.SoFar.FetchAt(t.route, reload)
}

// beginTrip sends a vehicle that has loaded, and has marked nothing since, to the first stop of its trip.
func (t *trail) beginTrip() {
	trip := t.trip
	if t.hasReloaded() {
		trip++
	} else if len(t.now.Calls) > 0 {
		return
	}
	if t.now.Breakdown != "" {
		t.trip = trip
		return
	}
	for _, visit := range t.route.Visits {
		if id := visit.Stop.ID; t.tripOf(id) == trip && t.isOpen(id) && !t.hasGrown(id) {
			call := fleet.PastCall{StopID: id, Kind: fleet.CallNext}
			if trip > t.trip {
				t.reload(&call, trip)
			}
			t.now.Calls, t.settled[id] = append(t.now.Calls, call), true
			return
		}
	}
}

// keepGoing lets a vehicle that is over halfway to its next stop serve that, unless it would have to wait there.
func (t *trail) keepGoing() {
	if len(t.now.Calls) == 0 || t.now.Breakdown != "" || !t.plan.Result.Timed {
		return
	}
	last := t.now.Calls[len(t.now.Calls)-1]
	position, onRoute := t.position[last.StopID]
	if !onRoute || last.Kind == fleet.CallNext || t.knownTry(last) >= 0 || position+1 == len(t.route.Visits) {
		return
	}
	from, next := t.route.Visits[position], t.route.Visits[position+1]
	id, halfway := next.Stop.ID, last.At.Add(from.Departure.Sub(from.WorkEnds())+next.Arrival.Sub(from.Departure)/2)
	if t.tripOf(id) == t.trip && t.isOpen(id) && !t.marked[id] && !t.hasGrown(id) && next.Begin.Equal(next.Arrival) && halfway.Before(t.road.Now) {
		t.now.Calls, t.settled[id] = append(t.now.Calls, fleet.PastCall{StopID: id, Kind: fleet.CallNext}), true
	}
}

// findPauses remembers where the vehicle had finished and was sent out again, since it may have driven home in between.
func (t *trail) findPauses() {
	t.now.Idle = t.was.Idle
	for i := range t.now.Calls {
		call := &t.now.Calls[i]
		same := func(c fleet.PastCall) bool {
			return c.StopID == call.StopID && (c.Kind == fleet.CallTried) == (t.knownTry(*call) >= 0)
		}
		if known := slices.IndexFunc(t.was.Calls, same); known >= 0 {
			call.Idle = t.was.Calls[known].Idle
		} else if call.Kind == fleet.CallNext || call.At.After(t.now.Idle) {
			call.Idle, t.now.Idle = t.now.Idle, time.Time{}
		}
	}
}

// hasReloaded reports whether the vehicle has ended its trip, and has had the time to reach the place where it loads for the next.
func (t *trail) hasReloaded() bool {
	if t.trip == len(t.route.Reloads) {
		return false
	}
	reload := t.route.Reloads[t.trip]
	reaches := reload.Arrival
	if reload.Before > 0 {
		last := t.route.Visits[reload.Before-1]
		if t.isOpen(last.Stop.ID) || len(t.now.Calls) == 0 {
			return false
		}
		reaches = t.now.Calls[len(t.now.Calls)-1].At.Add(reload.Arrival.Sub(last.WorkEnds()))
	}
	waits := reload.Begin.After(reload.Arrival) && !reload.Begin.Before(t.road.Now)
	return !t.plan.Result.Timed || reaches.Before(t.road.Now) && !waits
}

func (t *trail) isOpen(id string) bool {
	_, wanted := t.wanted[id]
	return wanted && !t.settled[id]
}

// hasGrown reports whether a stop now needs goods that were not loaded for it.
func (t *trail) hasGrown(id string) bool {
	loaded := t.planned[id].Loads()
	for kind, load := range t.wanted[id].Loads() {
		if load > loaded[kind] {
			return true
		}
	}
	return false
}

// findGoods lists what the vehicle carries.
func (t *trail) findGoods() {
	lastReload := 0
	for i, call := range t.now.Calls {
		if call.Reloaded && call.FetchedFrom == "" {
			lastReload = i
		}
	}
	if countReloads(t.now.Calls) == countReloads(t.was.Calls) {
		t.now.Spare = t.was.Spare
	}
	for _, stop := range t.plan.Input.Stops {
		_, wanted := t.wanted[stop.ID]
		failedHere := func(c fleet.PastCall) bool {
			return c.StopID == stop.ID && c.Kind == fleet.CallTried && t.knownTry(c) < 0
		}
		newTry, trip := slices.IndexFunc(t.now.Calls, failedHere), t.tripOf(stop.ID)
		loaded := trip >= 0 && trip <= t.trip || slices.Contains(t.was.Aboard, stop.ID)
		if newTry >= 0 {
			loaded = newTry >= lastReload // or else its goods are back at the depot
		}
		switch {
		case t.settled[stop.ID] || !bringsGoods(stop):
		case !loaded:
			if wanted && slices.Contains(t.was.Short, stop.ID) {
				t.now.Short = append(t.now.Short, stop.ID)
			}
		case wanted && !t.hasGrown(stop.ID):
			t.now.Aboard = append(t.now.Aboard, stop.ID)
		default:
			for kind, load := range stop.Loads() {
				t.now.Spare[kind] += load
			}
			if wanted {
				t.now.Short = append(t.now.Short, stop.ID)
			}
		}
	}
}

func countReloads(calls []fleet.PastCall) (count int) {
	for _, call := range calls {
		if call.Reloaded {
			count++
		}
	}
	return count
}

// findPlace says where the vehicle is bound, or where it stands if it has broken down.
func (t *trail) findPlace() {
	var last string
	if n := len(t.now.Calls); n > 0 {
		last = t.now.Calls[n-1].StopID
	}
	ahead := slices.DeleteFunc(slices.Clone(t.route.Visits), func(v fleet.Visit) bool {
		triedNow := func(c fleet.PastCall) bool { return c.StopID == v.Stop.ID && t.knownTry(c) < 0 }
		return !t.isOpen(v.Stop.ID) || slices.ContainsFunc(t.now.Calls, triedNow)
	})
	if len(ahead) == 0 {
		t.now.Idle = t.road.Now
	} else {
		next := max(0, slices.IndexFunc(ahead, func(v fleet.Visit) bool { return t.position[v.Stop.ID] > t.position[last] }))
		if last == "" {
			next = 0
		}
		if id := ahead[next].Stop.ID; t.tripOf(id) <= t.trip {
			t.now.Heading = id
		}
	}
	if t.now.Breakdown == "" {
		return
	}
	near := cmp.Or(last, t.now.Heading)
	t.now.Near, t.now.Heading, t.now.Short = cmp.Or(t.was.Near, t.wanted[near].Ref, t.planned[near].Ref), "", nil
	if t.now.Breakdown == fleet.ResendGoods {
		t.now.Aboard = nil
	}
}
