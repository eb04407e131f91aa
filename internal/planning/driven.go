package planning

import (
	"slices"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/planner"
)

// A halt is a place where a vehicle stands: a stop, a reload, or a place that it only passes.
type halt struct {
	kind  haltKind
	place int
	planner.Visit
	breaks []planner.Break // with their times alone
}

type haltKind int

const (
	serves haltKind = iota
	reloads
	passes // a stop that is visited again later, or home before it goes out again
)

// A driven is what a vehicle has behind it, in the planner's terms.
type driven struct {
	halts []halt
	at    int              // the place that it goes on from
	free  planner.Duration // when it could leave that
	home  bool             // it is back, or has ended a one-way route
	next  int              // the stop of a fleet.CallNext, or zero

	stops, trips int // that it has used up; the present trip is not among them
	planner.Underway
	noRoads []int // the places that it reached by a road that the matrix lacks
}

// retrace follows a vehicle's calls through the whole day's problem. The marks give the times, and the matrix the distances.
func (t *Task) retrace(vehicle int, u fleet.Underway) driven {
	v := t.Problem.Vehicles[vehicle]
	r := retracer{Task: t, vehicle: v, now: t.elapsedAt(t.Input.SoFar.Now)}
	r.at, r.Left = v.From, t.elapsedAt(u.Left)
	if len(u.Calls) == 0 {
		r.Left = max(v.Start, r.now)
	} else if first := u.Calls[0]; first.Kind != fleet.CallNext {
		stop := t.stopIndex[first.StopID]
		r.Left = max(0, min(r.Left, t.elapsedAt(first.At)-t.Problem.Stops[stop].Service-t.drivingTime(v.From, stop)))
	}
	r.free = r.Left
	for i, call := range u.Calls {
		r.call(call, u.Calls[i+1:])
	}
	for kind, load := range u.Spare {
		r.Collected[kind] += planner.Load(load)
	}
	if u.Breakdown == "" {
		r.home = r.goHome(u.Idle)
	}
	return r.driven
}

// elapsedAt returns a moment in the planner's time. Without driving times all moments are zero.
func (t *Task) elapsedAt(moment time.Time) planner.Duration {
	if !t.Timed() || moment.Before(t.day.midnight) {
		return 0
	}
	return planner.Duration(moment.Sub(t.day.midnight) / time.Second)
}

func (t *Task) drivingTime(from, to int) planner.Duration {
	if !t.Timed() {
		return 0
	}
	duration, _ := t.Problem.Durations.At(from, to)
	return duration
}

type retracer struct {
	*Task
	driven
	vehicle planner.Vehicle
	now     planner.Duration
}

func (r *retracer) call(call fleet.PastCall, later []fleet.PastCall) {
	r.goHome(call.Idle)
	stop := r.stopIndex[call.StopID]
	s := r.Problem.Stops[stop]
	begins := max(r.free, r.elapsedAt(call.At)-s.Service)
	if call.Kind == fleet.CallNext {
		begins, r.next = r.expected(call, stop), stop
	}
	if call.Reloaded {
		r.reload(call, stop, begins)
	}
	h := halt{kind: serves, place: stop, Visit: planner.Visit{Arrival: begins, Begin: begins, Departure: max(begins, r.elapsedAt(call.At))}}
	if call.Kind == fleet.CallNext {
		h.Departure = begins + s.Service
	}
	if reached := r.free + r.drivingTime(r.at, stop); reached < r.opening(stop, reached) {
		h.Arrival = min(begins, reached)
	}
	r.rest(&h, call, later)
	switch call.Kind {
	case fleet.CallTried: // its goods are aboard still
		h.kind = passes
	case fleet.CallFailed:
		r.collect(s.Loads())
	default:
		if r.collect(s.Pickup); r.Boarded == 0 && s.Pickup != (planner.Loads{}) {
			r.Boarded = h.Begin
		}
	}
	r.stand(h)
}

// expected returns when work can begin at the stop that the vehicle is bound for.
func (r *retracer) expected(call fleet.PastCall, stop int) planner.Duration {
	leaves := max(r.free, r.elapsedAt(call.Idle))
	arrives := leaves + r.drivingTime(r.at, stop)
	if depot := r.loadingPlace(call); call.Reloaded {
		loads := max(r.free+r.drivingTime(r.at, depot), leaves, r.Problem.Stops[stop].Ready)
		arrives = loads + r.vehicle.Reload + r.drivingTime(depot, stop)
	}
	if call.RestBefore {
		arrives += r.vehicle.Break.Length
	}
	return r.opening(stop, max(arrives, r.now))
}

// opening returns when work begins at a stop that is reached at some time.
func (t *Task) opening(stop int, arrival planner.Duration) planner.Duration {
	for _, window := range t.windowsOf(stop) {
		if window.Latest == 0 || arrival <= window.Latest {
			return max(arrival, window.Earliest)
		}
	}
	return arrival
}

func (t *Task) windowsOf(stop int) []planner.Window {
	if windows := t.Problem.Windows[stop]; len(windows) > 0 {
		return slices.Clone(windows)
	}
	return []planner.Window{{Earliest: t.Problem.Stops[stop].Earliest, Latest: t.Problem.Stops[stop].Latest}}
}

func (r *retracer) loadingPlace(call fleet.PastCall) int {
	if call.FetchedFrom != "" {
		return r.Input.PlaceIndex(call.FetchedNear)
	}
	return r.vehicle.Depot
}

// reload fits the loading between the last call and the next. Time to spare was spent waiting for it.
func (r *retracer) reload(call fleet.PastCall, stop int, begins planner.Duration) {
	h := halt{kind: reloads, place: r.loadingPlace(call)}
	if call.RestBefore {
		begins = max(r.free, begins-r.vehicle.Break.Length)
	}
	h.Arrival = min(r.free+r.drivingTime(r.at, h.place), begins)
	h.Departure = max(h.Arrival, begins-r.drivingTime(h.place, stop))
	h.Begin = max(h.Arrival, h.Departure-r.vehicle.Reload)
	r.stand(h)
	r.SetOff, r.Boarded = h.Departure, 0
	if call.FetchedFrom == "" {
		r.trips, r.Collected = r.trips+1, planner.Loads{}
		if r.vehicle.DmaxPerTrip {
			r.Driven = 0
		}
	}
}

// rest takes the breaks that were planned at a call, where the marks leave time for them.
func (r *retracer) rest(h *halt, call fleet.PastCall, later []fleet.PastCall) {
	length := r.vehicle.Break.Length
	if length == 0 || !r.Timed() {
		return
	}
	if call.RestBefore && h.Begin-length >= r.free {
		h.Arrival, r.Rested = min(h.Arrival, h.Begin-length), h.Begin
		h.breaks = append(h.breaks, planner.Break{Begin: h.Begin - length, End: h.Begin})
	}
	ends := h.Departure + length
	if call.RestAfter && (len(later) == 0 || later[0].Kind == fleet.CallNext || r.elapsedAt(later[0].At) >= ends) {
		h.breaks = append(h.breaks, planner.Break{Begin: h.Departure, End: ends})
		h.Departure, r.Rested = ends, ends
	}
}

func (r *retracer) collect(loads planner.Loads) {
	for kind, load := range loads {
		r.Collected[kind] += load
	}
}

// stand drives to a halt.
func (r *retracer) stand(h halt) {
	leg, isRoad := r.Problem.Distances.At(r.at, h.place)
	if !isRoad {
		r.noRoads = append(r.noRoads, h.place)
	}
	if h.kind == serves {
		r.stops++
	}
	h.Leg, r.Driven = leg, r.Driven+leg
	r.halts, r.at, r.free = append(r.halts, h), h.place, h.Departure
}

// goHome ends the route of a vehicle that had nothing to do until a moment, and reports whether that gave it the time.
func (r *retracer) goHome(idle time.Time) bool {
	switch back := r.free + r.drivingTime(r.at, r.vehicle.To); {
	case idle.IsZero() || !r.Timed() || len(r.halts) == 0:
		return false
	case r.vehicle.OneWay:
		return r.free <= r.elapsedAt(idle)
	case back > r.elapsedAt(idle):
		return false
	default:
		r.stand(halt{kind: passes, place: r.vehicle.To, Visit: planner.Visit{Arrival: back, Begin: back, Departure: back}})
		return true
	}
}
