package anneal

import (
	"slices"

	"github.com/fleetplan/fleetplan/planner/internal/model"
)

// An itinerary is a route of a richDraft.
type itinerary struct {
	model   *model.Model
	vehicle int32
	limits  *model.Vehicle
	rules   *model.VehicleRules

	// A walked route has rules that legs do not sum up: breaks, the objective MinWaiting, or a day already begun.
	// Its legs give only the least that a slot can cost, and walking the route gives the price.
	walked bool

	stops []int32 // with model.Reload between two trips
	legs  []leg   // one into each of stops, and one to the end
	trips []trip

	// rooms holds, for each leg and kind of load, the most aboard up to the leg and from it on. Only pickups need it.
	rooms []room

	model.Totals
}

type leg struct {
	from, to      int32
	trip          int32
	drive         int32
	length        int64
	work          model.Span // at to
	before, after model.Span // up to leaving from, and from reaching to
}

type room struct{ before, after int64 }

type trip struct {
	first, last int // legs
	ready       int64
	length      int64 // with allowances
	spare       int64 // distance that can still be added without excess
	peak        model.Loads
}

func newItinerary(m *model.Model, vehicle int32) *itinerary {
	rules := &m.VehicleRules[vehicle]
	return &itinerary{
		model: m, vehicle: vehicle, limits: &m.Vehicles[vehicle], rules: rules,
		walked: rules.Break.Length > 0 || rules.Underway || m.Objective == model.MinWaiting,
	}
}

func (r *itinerary) copyFrom(other *itinerary) {
	r.stops, r.legs = append(r.stops[:0], other.stops...), append(r.legs[:0], other.legs...)
	r.trips, r.rooms = append(r.trips[:0], other.trips...), append(r.rooms[:0], other.rooms...)
	r.Totals = other.Totals
}

func (r *itinerary) idle() bool { return len(r.stops) == 0 && !r.rules.Underway }

// fill replaces the route, and gives each stop the window that suits it best.
func (r *itinerary) fill(route []int32, w *model.Walker) {
	m := r.model
	r.stops, r.Totals = append(r.stops[:0], route...), model.Totals{}
	r.legs = slices.Grow(r.legs[:0], len(route)+1)[:len(route)+1]
	for i, stop := range route {
		if r.connect(i); stop != model.Reload {
			s := &m.Stops[stop]
			r.legs[i].work = model.Visit(s.Window(), s.Service)
			m.Count(&r.Totals, r.vehicle, stop, 1)
		}
	}
	r.connect(len(route))
	r.legs[len(route)].work = r.limits.Arrival()
	if m.Choices && !r.walked {
		w.Walk(r.vehicle, route)
		for stop, window := range w.Chosen {
			r.legs[slices.Index(route, stop)].work = model.Visit(window, m.Stops[stop].Service)
		}
	}
	r.refresh(0, len(r.legs), w)
}

// connect looks up the road of a leg.
func (r *itinerary) connect(i int) {
	m, l := r.model, &r.legs[i]
	l.from, l.to = r.limits.From, r.limits.End
	if i > 0 {
		l.from = m.PlaceOf(r.vehicle, r.stops[i-1])
	}
	if i < len(r.stops) {
		l.to = m.PlaceOf(r.vehicle, r.stops[i])
	}
	l.length, l.drive = 0, 0
	if !r.idle() {
		l.length, l.drive = m.Distance(l.from, l.to), int32(m.Duration(l.from, l.to))
	}
}

// remove takes out the stops between two positions, and leaves one reload if there is any among them.
// Call tidy and refresh afterward.
func (r *itinerary) remove(from, to int) {
	reloads := false
	for _, stop := range r.stops[from:to] {
		if stop == model.Reload {
			reloads = true
		} else {
			r.model.Count(&r.Totals, r.vehicle, stop, -1)
		}
	}
	if reloads {
		r.stops[from] = model.Reload
		r.connect(from)
		from++
	}
	r.cut(from, to)
}

func (r *itinerary) cut(from, to int) {
	r.stops = append(r.stops[:from], r.stops[to:]...)
	r.legs = append(r.legs[:from], r.legs[to:]...)
	r.connect(from)
}

// tidy drops the reloads that begin no trip.
func (r *itinerary) tidy() {
	if !r.model.Reloads {
		return
	}
	for i := len(r.stops) - 1; i >= 0; i-- {
		if r.stops[i] == model.Reload && (i == len(r.stops)-1 || r.stops[i+1] == model.Reload) {
			r.cut(i, i+1)
		}
	}
	if len(r.stops) > 0 && r.stops[0] == model.Reload && !r.rules.Underway {
		r.cut(0, 1)
	}
}

// insert puts a stop into a slot.
func (r *itinerary) insert(stop int32, s richSlot, w *model.Walker) {
	m, entries := r.model, s.entries(stop)
	added, count := entries[:s.size()], s.size()
	r.stops = slices.Insert(r.stops, s.leg, added...)
	r.legs = append(r.legs, make([]leg, count)...)
	copy(r.legs[s.leg+count:], r.legs[s.leg:])
	for i := range count + 1 {
		r.connect(s.leg + i)
	}
	r.legs[s.leg+slices.Index(added, stop)].work = model.Visit(s.window, m.Stops[stop].Service)
	m.Count(&r.Totals, r.vehicle, stop, 1)
	if count > 1 || m.StopRules[stop].Ready > r.trips[r.legs[s.leg].trip].ready {
		r.refresh(0, len(r.legs), w)
	} else {
		r.refresh(s.leg, s.leg+1, w)
	}
}

// refresh brings the sums up to date. The spans before the legs up to from, and after the legs from to on, are still right.
func (r *itinerary) refresh(from, to int, w *model.Walker) {
	r.sumTrips()
	if r.model.Pickups {
		r.sumRooms()
	}
	legs, last := r.legs, len(r.legs)-1
	legs[0].before = r.model.Departure(r.vehicle, r.trips[0].ready)
	for i, span := from, legs[from].before; i < last; i++ {
		span = span.Then(int64(legs[i].drive), legs[i].work)
		legs[i+1].before = span
	}
	legs[last].after = legs[last].work
	to = min(to, last)
	for i, span := to-1, legs[to].after; i >= 0; i-- {
		span = legs[i].work.Then(int64(legs[i+1].drive), span)
		legs[i].after = span
	}

	switch {
	case r.walked:
		r.Totals = w.Walk(r.vehicle, r.stops)
	case r.idle():
		r.Totals = model.Totals{}
	default:
		r.Warp, r.Out = r.rules.Times(legs[last].before.Then(int64(legs[last].drive), legs[last].work))
		r.sumExcess()
	}
}

func (r *itinerary) sumTrips() {
	m := r.model
	r.trips, r.Length = r.trips[:0], 0
	var t trip
	for i := range r.legs {
		l := &r.legs[i]
		l.trip = int32(len(r.trips))
		r.Length += l.length
		t.length += l.length
		if i < len(r.stops) && r.stops[i] != model.Reload {
			s := &m.StopRules[l.to]
			t.ready = max(t.ready, s.Ready)
			t.length += m.Stops[l.to].Allowance
			t.peak[0], t.peak[1], t.peak[2], t.peak[3] = t.peak[0]+s.Load[0], t.peak[1]+s.Load[1], t.peak[2]+s.Load[2], t.peak[3]+s.Load[3]
			continue
		}
		if t.first > 0 {
			r.legs[t.first-1].work = r.rules.Reloading(t.ready)
		}
		t.last, t.length = i, t.length%model.Gap
		r.trips, t = append(r.trips, t), trip{first: i + 1}
	}
	for i := range r.trips {
		t := &r.trips[i]
		t.spare = max(0, r.limits.Dmax-r.Distance()-r.Allowance)
		if r.rules.DmaxPerTrip {
			t.spare = max(0, r.limits.Dmax-t.length)
		}
	}
}

// sumRooms turns each trip's peak from all that it delivers into the most that it has aboard.
func (r *itinerary) sumRooms() {
	m, kinds := r.model, r.model.Kinds
	r.rooms = slices.Grow(r.rooms[:0], len(r.legs)*kinds)[:len(r.legs)*kinds]
	for k := range r.trips {
		t := &r.trips[k]
		for kind := range kinds {
			aboard := t.peak[kind]
			peak := aboard
			for i := t.first; i < t.last; i++ {
				r.rooms[i*kinds+kind] = room{peak, aboard}
				s := &m.StopRules[r.stops[i]]
				aboard += s.Pickup[kind] - s.Load[kind]
				peak = max(peak, aboard)
			}
			r.rooms[t.last*kinds+kind], t.peak[kind] = room{peak, aboard}, peak
			for i := t.last - 1; i >= t.first; i-- {
				at := &r.rooms[i*kinds+kind]
				aboard = max(aboard, at.after)
				at.after = aboard
			}
		}
	}
}

func (r *itinerary) sumExcess() {
	r.Overload, r.Overrun = r.model.Overcount(r.rules, r.Stops), 0
	for i := range r.trips {
		r.Overload += r.model.Overload(r.rules, &r.trips[i].peak)
		r.Overrun += max(0, r.trips[i].length-r.limits.Dmax)
	}
	if !r.rules.DmaxPerTrip {
		r.Overrun = max(0, r.Distance()+r.Allowance-r.limits.Dmax)
	}
	r.ExtraTrips = max(0, int32(len(r.trips))-r.rules.Trips)
}

// beforeWith returns the span up to a leg, if the goods of its trip were ready only at a later time.
func (r *itinerary) beforeWith(i int, ready int64) model.Span {
	first := r.trips[r.legs[i].trip].first
	span := r.model.Departure(r.vehicle, ready)
	if first > 0 {
		l := &r.legs[first-1]
		span = l.before.Then(int64(l.drive), r.rules.Reloading(ready))
	}
	for j := first; j < i; j++ {
		span = span.Then(int64(r.legs[j].drive), r.legs[j].work)
	}
	return span
}
