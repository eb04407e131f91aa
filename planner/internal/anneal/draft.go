package anneal

import (
	"github.com/fleetplan/fleetplan/planner/internal/model"
	"github.com/fleetplan/fleetplan/planner/internal/routes"
)

// A draft mirrors a plan as linked lists, in which a stop is taken out or put in in constant time.
// Most drafts are discarded, and those never touch the plan.
type draft struct {
	plan  *routes.Plan
	model *model.Model
	timed bool

	links   []link   // by place
	settled []link   // the links as the plan has them
	routes  []sketch // by vehicle
	times   []timing // by place, and only if timed

	touched []int32 // vehicles
	edited  []int32 // stops, some of them twice
	stops   []int32
}

// A link places a stop. The previous place of a first stop is the depot, and the next of a last stop is its route's end.
type link struct {
	previous, next int32
	vehicle        int32
	inward, onward int64 // the lengths of the two legs
}

// unlinked is the link of a stop in no route. Its lengths make any slot beside it endlessly dear, which spares the inner loop a test.
var unlinked = link{vehicle: model.None, inward: -model.Unlimited, onward: -model.Unlimited}

// A sketch is a route of the draft.
type sketch struct {
	// What can still be added without excess, and the cost of a unit of distance.
	spareLoad, spareDistance int64
	rate                     float64

	first, last int32
	touched     bool
	model.Totals
}

func newDraft(plan *routes.Plan) draft {
	m := plan.Model
	d := draft{
		plan: plan, model: m, timed: m.Windows || m.Objective == model.MinWaiting,
		links: make([]link, m.Places), settled: make([]link, m.Places), routes: make([]sketch, len(m.Vehicles)),
	}
	if d.timed {
		d.times = make([]timing, m.Places)
	}
	return d
}

// mirrorAll copies the whole plan.
func (d *draft) mirrorAll() {
	for place := range d.links {
		d.links[place], d.settled[place] = unlinked, unlinked
	}
	for vehicle := range d.routes {
		d.mirror(int32(vehicle))
	}
}

// mirror copies one route of the plan.
func (d *draft) mirror(vehicle int32) {
	previous := int32(model.Depot)
	for i, stop := range d.plan.Routes[vehicle].Stops {
		next := d.plan.At(vehicle, i+1)
		l := link{previous, next, vehicle, d.model.Distance(previous, stop), d.model.Distance(stop, next)}
		d.links[stop], d.settled[stop], previous = l, l, stop
	}
	d.mirrorTotals(vehicle)
}

func (d *draft) mirrorTotals(vehicle int32) {
	r, route := &d.routes[vehicle], &d.plan.Routes[vehicle]
	r.first, r.last = d.plan.At(vehicle, 0), d.plan.At(vehicle, len(route.Stops)-1)
	r.Totals, r.rate, r.touched = route.Totals, d.model.Vehicles[vehicle].Rate, false
	d.refresh(vehicle)
}

// refresh brings what is derived from a route's links up to date.
func (d *draft) refresh(vehicle int32) {
	r, v := &d.routes[vehicle], &d.model.Vehicles[vehicle]
	r.spareLoad = max(0, v.Capacity-r.Load)
	r.spareDistance = max(0, min(v.Dmax-r.Allowance, d.plan.Weights().Ceiling)-r.Distance())
	if d.timed {
		d.retime(vehicle)
	}
}

func (d *draft) isStop(place int32) bool { return uint32(place-1) < uint32(len(d.links)-2) }

func (d *draft) touch(vehicle int32) *sketch {
	r := &d.routes[vehicle]
	if !r.touched {
		r.touched = true
		d.touched = append(d.touched, vehicle)
	}
	return r
}

func (d *draft) edit(stop int32) *link {
	d.edited = append(d.edited, stop)
	return &d.links[stop]
}

// join makes one place follow another, and returns the length of that leg.
func (d *draft) join(r *sketch, from, to int32) int64 {
	length := d.model.Distance(from, to)
	if from == model.Depot {
		r.first = to
	} else {
		l := d.edit(from)
		l.next, l.onward = to, length
	}
	if d.isStop(to) {
		l := d.edit(to)
		l.previous, l.inward = from, length
	} else {
		r.last = from
	}
	return length
}

// remove takes the stops of a string, which follow each other in one route, out of it. Call refresh afterward.
func (d *draft) remove(stops []int32) {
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

// insert puts a stop into a slot.
func (d *draft) insert(stop int32, s slot) {
	r := d.touch(s.vehicle)
	d.edit(stop).vehicle = s.vehicle
	r.Length += d.join(r, s.previous, stop) + d.join(r, stop, s.next) - d.model.Distance(s.previous, s.next)
	d.count(r, s.vehicle, stop, 1)
	d.refresh(s.vehicle)
}

func (d *draft) count(r *sketch, vehicle, stop, times int32) {
	s := &d.model.Stops[stop]
	r.Stops += times
	r.Load += s.Load * int64(times)
	r.Allowance += s.Allowance * int64(times)
	if d.model.Tied {
		r.Tie(s, vehicle, times)
	}
}

// price returns how much more the draft's routes cost than the plan's.
func (d *draft) price() float64 {
	var delta float64
	for _, vehicle := range d.touched {
		delta += d.model.Cost(vehicle, &d.routes[vehicle].Totals, d.plan.Weights()) - d.plan.Routes[vehicle].Cost
	}
	return delta
}

// restored reports whether all of some stops are back where the plan has them.
func (d *draft) restored(stops []int32) bool {
	for _, stop := range stops {
		if d.links[stop] != d.settled[stop] {
			return false
		}
	}
	return true
}

// commit makes the plan what the draft is.
func (d *draft) commit() {
	for _, vehicle := range d.touched {
		d.stops = d.stops[:0]
		for stop := d.routes[vehicle].first; d.isStop(stop); stop = d.links[stop].next {
			d.stops = append(d.stops, stop)
		}
		d.plan.Set(vehicle, d.stops)
	}
	for _, stop := range d.edited {
		d.settled[stop] = d.links[stop]
	}
	d.close()
}

// discard makes the draft what the plan is.
func (d *draft) discard() {
	for _, stop := range d.edited {
		d.links[stop] = d.settled[stop]
	}
	for _, vehicle := range d.touched {
		d.mirrorTotals(vehicle)
	}
	d.close()
}

// close ends a draft that is the same as the plan.
func (d *draft) close() {
	for _, vehicle := range d.touched {
		d.routes[vehicle].touched = false
	}
	d.touched, d.edited = d.touched[:0], d.edited[:0]
}
