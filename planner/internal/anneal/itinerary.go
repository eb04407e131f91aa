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

	// Legs do not sum up rides, or the objective MinWaiting. They then give only the least that a slot can cost,
	// and the route is walked for its price.
	walked bool

	// Breaks stay where they were while stops come and go, so the Totals of a route that has any are an estimate.
	rests bool

	stops []int32 // with model.Reload between two trips
	legs  []leg   // one into each of stops, and one to the end
	trips []trip

	// rooms holds, for each leg and kind of load, the most aboard up to the leg and from it on. Only pickups need it.
	rooms []room

	model.Totals
}

type leg struct {
	from, to              int32
	trip                  int32
	drive                 int32
	length                int64
	work                  model.Span // at to, with any break there
	restBefore, restAfter bool
	before, after         model.Span // up to leaving from, and from reaching to
}

type room struct{ before, after int64 }

type trip struct {
	first, last int // legs
	ready       int64
	length      int64 // with allowances, and a Gap for each missing road
	load, peak  model.Loads
}

func newItinerary(m *model.Model, vehicle int32) *itinerary {
	rules := &m.VehicleRules[vehicle]
	walked := m.Objective == model.MinWaiting || rules.MaxRide > 0
	return &itinerary{
		model: m, vehicle: vehicle, limits: &m.Vehicles[vehicle], rules: rules,
		walked: walked, rests: !walked && rules.Break.Length > 0,
	}
}

func (r *itinerary) copyFrom(other *itinerary) {
	r.stops, r.legs = append(r.stops[:0], other.stops...), append(r.legs[:0], other.legs...)
	r.trips, r.rooms = append(r.trips[:0], other.trips...), append(r.rooms[:0], other.rooms...)
	r.Totals = other.Totals
}

func (r *itinerary) idle() bool { return len(r.stops) == 0 && !r.rules.Underway }

// fill replaces the route, and takes the windows and breaks that suit it best.
func (r *itinerary) fill(route []int32, w *model.Walker) {
	m := r.model
	r.stops, r.Totals = append(r.stops[:0], route...), model.Totals{}
	r.legs = slices.Grow(r.legs[:0], len(route)+1)[:len(route)+1]
	clear(r.legs)
	var calls []model.Call
	if r.rests || m.Choices && !r.walked {
		w.Walk(r.vehicle, r.stops)
		calls = w.Calls(len(route))
	}
	for i, stop := range r.stops {
		l, s := &r.legs[i], &m.Stops[stop]
		window := s.Window()
		if calls != nil && m.StopRules[stop].Windows != nil {
			window = m.StopRules[stop].Windows[calls[i].Window]
		}
		r.connect(i)
		if l.work = model.Visit(window, s.Service); calls != nil {
			r.addBreaks(l, calls[i].RestBefore, calls[i].RestAfter)
		}
		if stop != model.Reload {
			m.Count(&r.Totals, r.vehicle, stop, 1)
		}
	}
	r.connect(len(route))
	r.legs[len(route)].work = r.limits.Arrival()
	r.refresh(w)
}

// addBreaks adds breaks to the work at the end of a leg, where it has none yet.
func (r *itinerary) addBreaks(l *leg, before, after bool) {
	rest := model.Visit(r.rules.Break.Window, r.rules.Break.Length)
	if before && !l.restBefore {
		l.work, l.restBefore = rest.Then(0, l.work), true
	}
	if after && !l.restAfter {
		l.work, l.restAfter = l.work.Then(0, rest), true
	}
}

// setWork replaces the work at the end of a leg, and keeps its breaks.
func (r *itinerary) setWork(l *leg, work model.Span) {
	before, after := l.restBefore, l.restAfter
	l.work, l.restBefore, l.restAfter = work, false, false
	r.addBreaks(l, before, after)
}

// lacksBreak reports whether the route has grown to need a break that its legs do not hold.
func (r *itinerary) lacksBreak() bool {
	var breaks int64
	for i := range r.legs {
		if r.legs[i].restBefore || r.legs[i].restAfter {
			breaks++
		}
	}
	rule, whole := &r.rules.Break, r.whole()
	owed := breaks == 0 && whole.End > rule.Window.Latest && whole.Latest < rule.Window.Latest && r.rules.Rested == 0
	unrested := whole.Out() - max(0, r.rules.Rested-r.rules.Left) - breaks*rule.Length
	return owed || unrested/(breaks+1) > rule.After
}

func (r *itinerary) whole() model.Span {
	last := &r.legs[len(r.legs)-1]
	return last.before.Then(int64(last.drive), last.work)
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

// cut drops the entries between two positions. A break among them goes to an entry beside.
func (r *itinerary) cut(from, to int) {
	if r.rests && slices.ContainsFunc(r.legs[from:to], func(l leg) bool { return l.restBefore || l.restAfter }) {
		if to < len(r.stops) {
			r.addBreaks(&r.legs[to], true, false)
		} else if from > 0 {
			r.addBreaks(&r.legs[from-1], false, true)
		}
	}
	r.stops = append(r.stops[:from], r.stops[to:]...)
	r.legs = append(r.legs[:from], r.legs[to:]...)
	r.connect(from)
}

// tidy drops the reloads that begin no trip.
func (r *itinerary) tidy() {
	if !r.model.Reloads {
		return
	}
	for i := 0; i < len(r.stops); {
		if r.stops[i] == model.Reload && (i == len(r.stops)-1 || r.stops[i+1] == model.Reload) {
			r.cut(i, i+1)
		} else {
			i++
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
	replaced := r.legs[s.leg].length
	r.stops = slices.Insert(r.stops, s.leg, added...)
	r.legs = slices.Grow(r.legs, count)[:len(r.legs)+count]
	copy(r.legs[s.leg+count:], r.legs[s.leg:])
	for i := range count + 1 {
		if i < count {
			r.legs[s.leg+i].restBefore, r.legs[s.leg+i].restAfter = false, false
		}
		r.connect(s.leg + i)
	}
	r.legs[s.leg+slices.Index(added, stop)].work = model.Visit(s.window, m.Stops[stop].Service)
	m.Count(&r.Totals, r.vehicle, stop, 1)
	if count > 1 || r.rules.Underway || m.StopRules[stop].Ready > r.trips[r.legs[s.leg].trip].ready {
		r.refresh(w)
		return
	}
	r.joinTrip(s.leg, replaced)
	r.retime(s.leg, s.leg+1)
	r.total(w)
}

// joinTrip adds to its trip the stop that a leg leads to, which took the place of a leg of some length.
func (r *itinerary) joinTrip(i int, replaced int64) {
	m, k, stop := r.model, int(r.legs[i].trip), r.stops[i]
	t, added := &r.trips[k], r.legs[i].length+r.legs[i+1].length-replaced
	r.Length += added
	t.length += added + m.Stops[stop].Allowance
	t.last++
	for kind := range m.Kinds {
		t.load[kind] += m.StopRules[stop].Load[kind]
	}
	for later := k + 1; later < len(r.trips); later++ {
		r.trips[later].first++
		r.trips[later].last++
	}
	if t.peak = t.load; m.Pickups {
		r.rooms = append(r.rooms, make([]room, m.Kinds)...)
		copy(r.rooms[(i+1)*m.Kinds:], r.rooms[i*m.Kinds:])
		r.sumRooms(t)
	}
}

// refresh brings all sums up to date.
func (r *itinerary) refresh(w *model.Walker) {
	r.sumTrips()
	if m := r.model; m.Pickups {
		r.rooms = slices.Grow(r.rooms[:0], len(r.legs)*m.Kinds)[:len(r.legs)*m.Kinds]
		for k := range r.trips {
			r.sumRooms(&r.trips[k])
		}
	}
	r.retime(0, len(r.legs))
	r.total(w)
}

// retime works out the spans before the legs that follow from, and after the legs that precede to.
func (r *itinerary) retime(from, to int) {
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
}

func (r *itinerary) total(w *model.Walker) {
	switch {
	case r.walked:
		r.Totals = w.Walk(r.vehicle, r.stops)
	case r.idle():
		r.Totals = model.Totals{}
	default:
		r.Warp, r.Out = r.rules.Times(r.whole())
		r.sumExcess()
	}
}

func (r *itinerary) sumTrips() {
	m := r.model
	r.trips, r.Length = r.trips[:0], 0
	t := trip{length: r.rules.Driven}
	for i := range r.legs {
		l := &r.legs[i]
		l.trip = int32(len(r.trips))
		r.Length += l.length
		t.length += l.length
		if i < len(r.stops) && r.stops[i] != model.Reload {
			s := &m.StopRules[l.to]
			t.ready = max(t.ready, s.Ready)
			t.length += m.Stops[l.to].Allowance
			for kind := range m.Kinds {
				t.load[kind] += s.Load[kind]
			}
			continue
		}
		if t.first > 0 {
			r.setWork(&r.legs[t.first-1], r.rules.Reloading(t.ready))
		}
		if t.first == 0 && r.rules.Underway {
			t.load = r.rules.Aboard
		}
		t.last, t.peak = i, t.load
		r.trips, t = append(r.trips, t), trip{first: i + 1}
	}
}

// spare returns the distance that can still be added to a trip without excess.
func (r *itinerary) spare(t *trip) int64 {
	if r.rules.DmaxPerTrip {
		return max(0, r.limits.Dmax-t.length%model.Gap)
	}
	return max(0, r.limits.Dmax-r.rules.Driven-r.Distance()-r.Allowance)
}

// sumRooms follows what is aboard through a trip.
func (r *itinerary) sumRooms(t *trip) {
	m, kinds := r.model, r.model.Kinds
	for kind := range kinds {
		aboard := t.load[kind]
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

func (r *itinerary) sumExcess() {
	r.Overload, r.Overrun = r.model.Overcount(r.rules, r.Stops), 0
	for i := range r.trips {
		r.Overload += r.model.Overload(r.rules, &r.trips[i].peak)
		r.Overrun += max(0, r.trips[i].length%model.Gap-r.limits.Dmax)
	}
	if !r.rules.DmaxPerTrip {
		r.Overrun = max(0, r.rules.Driven+r.Distance()+r.Allowance-r.limits.Dmax)
	}
	r.ExtraTrips = max(0, int32(len(r.trips))-r.rules.Trips)
	if r.NotAboard = 0; r.rules.Underway {
		r.NotAboard = r.model.NotAboard(r.stops[:r.trips[0].last])
	}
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
