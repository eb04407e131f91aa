package anneal

import "github.com/fleetplan/fleetplan/planner/internal/model"

// A plainDraft mirrors a plan as linked lists, in which a stop is taken out or put in in constant time.
// The previous place of a first stop is the depot, and the next of a last stop is its route's end.
type plainDraft struct {
	workbench
	timed bool

	settled []link   // the links as the plan has them
	routes  []sketch // by vehicle

	times, settledTimes []timing // by place, and only if timed

	edited []int32 // stops, some of them twice
	stops  []int32
}

// A sketch is a route of the draft.
type sketch struct {
	// What can still be added without excess, and the cost of a unit of distance.
	spareLoad, spareDistance int64
	rate                     float64

	first, last int32
	touched     bool
	model.Totals
}

func newPlainDraft(w workbench) *plainDraft {
	m := w.model
	d := &plainDraft{
		workbench: w, timed: m.Windows || m.Objective == model.MinWaiting,
		settled: make([]link, m.Places), routes: make([]sketch, len(m.Vehicles)),
	}
	if d.timed {
		d.times, d.settledTimes = make([]timing, m.Places), make([]timing, m.Places)
	}
	return d
}

func (d *plainDraft) mirrorAll() {
	for place := range d.links {
		d.links[place], d.settled[place] = unlinked, unlinked
	}
	for vehicle := range d.routes {
		d.mirror(int32(vehicle))
	}
}

func (d *plainDraft) mirror(vehicle int32) {
	previous := int32(model.Depot)
	for i, stop := range d.plan.Routes[vehicle].Stops {
		next := d.plan.At(vehicle, i+1)
		l := link{previous, next, vehicle, 0, d.model.Distance(previous, stop), d.model.Distance(stop, next)}
		if d.timed {
			d.times[stop].drive = int32(d.model.Duration(previous, stop))
		}
		d.links[stop], d.settled[stop], previous = l, l, stop
	}
	d.mirrorTotals(vehicle)
	if d.timed {
		d.retime(vehicle)
		d.copyTimes(d.settledTimes, d.times, vehicle)
	}
}

func (d *plainDraft) copyTimes(to, from []timing, vehicle int32) {
	for _, stop := range d.plan.Routes[vehicle].Stops {
		to[stop] = from[stop]
	}
}

func (d *plainDraft) mirrorTotals(vehicle int32) {
	r, route := &d.routes[vehicle], &d.plan.Routes[vehicle]
	r.first, r.last = d.plan.At(vehicle, 0), d.plan.At(vehicle, len(route.Stops)-1)
	r.Totals, r.rate, r.touched = route.Totals, d.model.Vehicles[vehicle].Rate, false
	d.respare(vehicle)
}

// refresh brings what is derived from a route's links up to date.
func (d *plainDraft) refresh(vehicle int32) {
	if d.respare(vehicle); d.timed {
		d.retime(vehicle)
	}
}

// respare works out what can still be added to a route.
func (d *plainDraft) respare(vehicle int32) {
	r, v := &d.routes[vehicle], &d.model.Vehicles[vehicle]
	r.spareLoad = max(0, v.Capacity-r.Load)
	r.spareDistance = max(0, min(v.Dmax-r.Allowance, d.plan.Weights().Ceiling)-r.Distance())
}

func (d *plainDraft) isStop(place int32) bool { return uint32(place-1) < uint32(len(d.links)-2) }

func (d *plainDraft) touch(vehicle int32) *sketch {
	r := &d.routes[vehicle]
	if !r.touched {
		r.touched = true
		d.touched = append(d.touched, vehicle)
	}
	return r
}

func (d *plainDraft) edit(stop int32) *link {
	d.edited = append(d.edited, stop)
	return &d.links[stop]
}

// join makes one place follow another, and returns the length of that leg.
func (d *plainDraft) join(r *sketch, from, to int32) int64 {
	length := d.model.Distance(from, to)
	if from == model.Depot {
		r.first = to
	} else {
		l := d.edit(from)
		l.next, l.onward = to, length
	}
	if d.isStop(to) {
		l := d.edit(to)
		if l.previous, l.inward = from, length; d.timed {
			d.times[to].drive = int32(d.model.Duration(from, to))
		}
	} else {
		r.last = from
	}
	return length
}

func (d *plainDraft) remove(vehicle int32, c cutting) {
	stops := d.plan.Routes[vehicle].Stops
	if c.gap > c.first {
		d.unlink(stops[c.first:c.gap])
	}
	d.unlink(stops[c.resume:c.end])
	d.refresh(vehicle)
}

// unlink takes out stops that follow each other in one route. Call refresh afterward.
func (d *plainDraft) unlink(stops []int32) {
	vehicle := d.links[stops[0]].vehicle
	r := d.touch(vehicle)
	before, after := d.links[stops[0]].previous, d.links[stops[len(stops)-1]].next
	r.Length -= d.links[stops[0]].inward
	for _, stop := range stops {
		l := d.edit(stop)
		r.Length -= l.onward
		*l = unlinked
		d.count(r, vehicle, stop, -1)
	}
	r.Length += d.join(r, before, after)
}

func (d *plainDraft) exchange(x, y int32, loose []int32) []int32 {
	d.stops = d.appendStops(d.stops[:0], x)
	split := len(d.stops)
	d.stops = d.appendStops(d.stops, y)
	d.fill(x, d.stops[split:])
	d.fill(y, d.stops[:split])
	return loose
}

func (d *plainDraft) appendStops(stops []int32, vehicle int32) []int32 {
	for stop := d.routes[vehicle].first; d.isStop(stop); stop = d.links[stop].next {
		stops = append(stops, stop)
	}
	return stops
}

// fill replaces a vehicle's route.
func (d *plainDraft) fill(vehicle int32, stops []int32) {
	r, previous := d.touch(vehicle), int32(model.Depot)
	r.Totals = model.Totals{}
	for _, stop := range stops {
		r.Length += d.join(r, previous, stop)
		d.count(r, vehicle, stop, 1)
		d.links[stop].vehicle, previous = vehicle, stop
	}
	r.Length += d.join(r, previous, d.model.Vehicles[vehicle].End)
	d.refresh(vehicle)
}

func (d *plainDraft) place(stop int32, most float64) (float64, bool) {
	in := d.cheapestSlot(stop, most)
	if in.slot.vehicle == model.None {
		return in.cost, false
	}
	d.insert(stop, in.slot)
	return in.cost, true
}

// insert puts a stop into a slot.
func (d *plainDraft) insert(stop int32, s slot) {
	r := d.touch(s.vehicle)
	d.edit(stop).vehicle = s.vehicle
	r.Length += d.join(r, s.previous, stop) + d.join(r, stop, s.next) - d.model.Distance(s.previous, s.next)
	d.count(r, s.vehicle, stop, 1)
	if d.respare(s.vehicle); d.timed {
		d.retimeAround(s.vehicle, stop)
	}
}

func (d *plainDraft) count(r *sketch, vehicle, stop, times int32) {
	s := &d.model.Stops[stop]
	r.Stops += times
	r.Load += s.Load * int64(times)
	r.Allowance += s.Allowance * int64(times)
	if d.model.Tied {
		r.Tie(s, vehicle, times)
	}
}

func (d *plainDraft) estimate() float64 { return d.price() }

func (d *plainDraft) price() float64 {
	var delta float64
	for _, vehicle := range d.touched {
		delta += d.model.Cost(vehicle, &d.routes[vehicle].Totals, d.weights(vehicle)) - d.plan.Routes[vehicle].Cost
	}
	return delta
}

func (d *plainDraft) settle(stops []int32) bool {
	for _, stop := range stops {
		if d.links[stop] != d.settled[stop] {
			return false
		}
	}
	d.close()
	return true
}

func (d *plainDraft) commit() {
	for _, vehicle := range d.touched {
		d.stops = d.appendStops(d.stops[:0], vehicle)
		if d.plan.Set(vehicle, d.stops); d.timed {
			d.copyTimes(d.settledTimes, d.times, vehicle)
		}
	}
	for _, stop := range d.edited {
		d.settled[stop] = d.links[stop]
	}
	d.close()
}

func (d *plainDraft) discard() {
	for _, stop := range d.edited {
		d.links[stop] = d.settled[stop]
	}
	for _, vehicle := range d.touched {
		if d.mirrorTotals(vehicle); d.timed {
			d.copyTimes(d.times, d.settledTimes, vehicle)
		}
	}
	d.close()
}

// close ends a draft that is the same as the plan.
func (d *plainDraft) close() {
	for _, vehicle := range d.touched {
		d.routes[vehicle].touched = false
	}
	d.touched, d.edited = d.touched[:0], d.edited[:0]
}
