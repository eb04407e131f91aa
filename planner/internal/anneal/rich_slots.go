package anneal

import (
	"slices"

	"github.com/fleetplan/fleetplan/planner/internal/model"
)

// A richSlot is a leg of a route where a stop can go, and how.
type richSlot struct {
	vehicle int32
	leg     int
	shape   shape
	window  model.Window
}

// A shape says whether a stop joins a trip or gets one of its own.
type shape uint8

const (
	joining    shape = iota
	afterTrip        // in the last leg of a trip, after a new reload
	beforeTrip       // in the first leg of the route, before a new reload
)

func (s richSlot) size() int { return 1 + min(1, int(s.shape)) }

// entries returns what the route gains, in the first size places.
func (s richSlot) entries(stop int32) [2]int32 {
	if s.shape == afterTrip {
		return [2]int32{model.Reload, stop}
	}
	return [2]int32{stop, model.Reload}
}

// A richInsertion is the search for one stop's cheapest slot.
type richInsertion struct {
	bid
	richSlot
	needs   *model.StopRules
	base    *model.Stop
	windows []model.Window

	done     int64 // the earliest end of its service
	patience int64 // the warp that costs as much as the bid

	desperate bool // any vehicle will do, since the stop must be served and none may
}

func (d *richDraft) cheapestSlot(stop int32, most float64) *richInsertion {
	m, in := d.model, &d.insertion
	*in = richInsertion{bid: d.openBid(stop, most), richSlot: richSlot{vehicle: model.None}, needs: &m.StopRules[stop], base: &m.Stops[stop]}
	if in.windows = in.needs.Windows; in.windows == nil {
		d.window[0] = in.base.Window()
		in.windows = d.window[:]
	}
	in.done = in.base.Earliest + in.base.Service
	d.take(in, in.richSlot)
	if pin := in.base.Pin; pin != model.None {
		in.mustKeep, in.desperate = true, true
		d.tryRoute(in, pin)
		return in
	}
	d.tryNeighbours(in)
	for _, own := range [...]int32{in.base.Home, in.needs.Usual} {
		if own != model.None && in.vehicle != own {
			d.tryRoute(in, own)
		}
	}
	for _, vehicle := range d.touched {
		d.tryEnds(in, d.routes[vehicle])
	}
	if in.vehicle == model.None {
		for _, vehicle := range d.touched {
			d.tryRoute(in, vehicle)
		}
	}
	if m.Reloads && in.bar > m.Distance(model.Depot, stop) {
		for _, vehicle := range d.plan.Used {
			d.tryOwnTrip(in, d.routes[vehicle])
		}
	}
	d.tryIdle(in)
	if in.cost >= model.Gap/2 {
		d.tryAll(in)
	}
	return in
}

// tryAll tries every slot. If no vehicle has the skills for the stop, it tries them again regardless.
func (d *richDraft) tryAll(in *richInsertion) {
	in.mustKeep = true
	for _, in.desperate = range [...]bool{false, true} {
		for vehicle := range int32(len(d.routes)) {
			d.tryRoute(in, vehicle)
		}
		if in.vehicle != model.None {
			return
		}
	}
}

// tryNeighbours tries the slots beside the stop's neighbours.
func (d *richDraft) tryNeighbours(in *richInsertion) {
	links, row := d.links, in.row
	var reach int64
	for i, near := range d.neighbours.before[in.stop] {
		l := &links[near.place]
		if reach = int64(near.length); i >= alwaysTried && in.beyond(reach) {
			break
		}
		if added := reach + model.Length(row[l.next]) - l.onward; added < in.bar {
			if r := d.routes[l.vehicle]; !d.tooLate(in, r, &r.legs[l.position+1]) && r.limits.Rate*float64(added) < in.cost {
				d.offer(in, r, int(l.position)+1, added)
			}
		}
	}
	stops := int32(len(d.model.Stops))
	for i, near := range d.neighbours.after[in.stop] {
		if i >= alwaysTried/2 && in.beyond(int64(near.length)) {
			break
		}
		l := &links[near.place]
		if reach+int64(near.length)-l.inward < in.bar || l.previous >= stops {
			d.tryLeg(in, d.routes[l.vehicle], int(l.position))
		}
	}
}

// tooLate reports whether the warp of a slot alone rules it out, even if driving took no time.
func (d *richDraft) tooLate(in *richInsertion, r *itinerary, l *leg) bool {
	return max(l.before.End-in.base.Latest, in.done-l.after.Latest)-r.Warp > in.patience
}

func (d *richDraft) tryLeg(in *richInsertion, r *itinerary, i int) {
	l := &r.legs[i]
	if d.tooLate(in, r, l) {
		return
	}
	if added := d.model.Distance(l.from, in.stop) + model.Length(in.row[l.to]) - l.length; added < in.bar || r.idle() {
		d.offer(in, r, i, added)
	}
}

func (d *richDraft) tryRoute(in *richInsertion, vehicle int32) {
	if !d.plan.Holds(vehicle) {
		return
	}
	r := d.routes[vehicle]
	for i := range r.legs {
		d.tryLeg(in, r, i)
	}
	d.tryOwnTrip(in, r)
}

// tryEnds tries the legs at the depot. They are long, so they pass stops that have neither end as a neighbour.
func (d *richDraft) tryEnds(in *richInsertion, r *itinerary) {
	for i := range r.trips {
		t := &r.trips[i]
		if d.tryLeg(in, r, t.first); t.last > t.first {
			d.tryLeg(in, r, t.last)
		}
	}
}

// tryIdle tries one vehicle without stops of each class.
func (d *richDraft) tryIdle(in *richInsertion) {
	for _, idle := range d.plan.Idle {
		for _, vehicle := range slices.Backward(idle) {
			if r := d.routes[vehicle]; !d.marked[vehicle] {
				if r.limits.Fixed*(1-d.weights(r.vehicle).Taper) < in.cost || r.rules.Underway || d.model.UseAll {
					d.tryRoute(in, vehicle)
				}
				break
			}
		}
	}
}

// entryCost returns what a stop costs on a vehicle wherever it stands. It reports false if the vehicle is out of the question.
func (d *richDraft) entryCost(in *richInsertion, r *itinerary) (cost float64, ok bool) {
	m := d.model
	if m.Unable[r.rules.Skills][in.stop] {
		if !in.desperate {
			return 0, false
		}
		cost = model.Forbidden
	}
	if r.idle() || d.weights(r.vehicle).Taper > 0 {
		cost += d.fixedCost(r.vehicle, &r.Totals, in.base)
	}
	if m.Tied {
		cost += m.TieCost(r.vehicle, in.stop)
	}
	if r.Stops >= r.rules.MaxStops {
		cost += d.weights(r.vehicle).Load * float64(m.Overcount(r.rules, r.rules.MaxStops+1))
	}
	return cost, true
}

// distanceCost returns the cost of some added distance, of which some may exceed Dmax.
func (d *richDraft) distanceCost(r *itinerary, added, overrun int64) float64 {
	w := d.weights(r.vehicle)
	if overrun = max(0, overrun); d.model.Objective == model.MinLongest {
		overrun += max(0, added-max(0, w.Ceiling-r.Distance()))
	}
	return r.limits.Rate*float64(added) + w.Distance*float64(overrun)
}

// offer prices a leg in which the stop adds some distance, the cheap terms first.
func (d *richDraft) offer(in *richInsertion, r *itinerary, i int, added int64) {
	m, l := d.model, &r.legs[i]
	cost, ok := d.entryCost(in, r)
	if !ok {
		return
	}
	t := &r.trips[l.trip]
	if cost += d.distanceCost(r, added, added+in.base.Allowance-r.spare(t)); cost >= in.cost {
		return
	}
	loaded := l.trip == 0 && r.rules.Underway
	if loaded && in.needs.NeedsDepot {
		cost += model.Forbidden
	}
	if cost += d.weights(r.vehicle).Load * float64(r.addedOverload(in.needs, i, loaded)); cost >= in.cost {
		return
	}
	before := l.before
	if in.needs.Ready > t.ready {
		before = r.beforeWith(i, in.needs.Ready)
	}
	d.offerTimes(in, r, richSlot{vehicle: r.vehicle, leg: i}, cost, before, m.Duration(l.from, in.stop), m.Duration(in.stop, l.to), l.after)
}

// addedOverload returns the excess of load that a stop adds in a leg. In a trip that is loaded already, its goods add none.
func (r *itinerary) addedOverload(s *model.StopRules, i int, loaded bool) (excess int64) {
	m, t := r.model, &r.trips[r.legs[i].trip]
	for kind := range m.Kinds {
		var aboard int64
		if loaded {
			aboard = s.Load[kind]
		}
		peak := t.peak[kind] + s.Load[kind] - aboard
		if m.Pickups {
			room := r.rooms[i*m.Kinds+kind]
			peak = max(room.before+s.Load[kind], room.after+s.Pickup[kind]) - aboard
		}
		excess += m.Units[kind] * max(0, peak-max(r.rules.Capacity[kind], t.peak[kind]))
	}
	return excess
}

// tryOwnTrip tries the stop as a trip of its own, before a route and after each of its trips.
func (d *richDraft) tryOwnTrip(in *richInsertion, r *itinerary) {
	if int32(len(r.trips)) >= r.rules.Trips || r.idle() {
		return
	}
	entry, ok := d.entryCost(in, r)
	if !ok {
		return
	}
	m, depot := d.model, r.rules.Depot
	offer := func(s richSlot, from, to int32, other int64) (cost float64, ok bool) {
		own := m.Distance(from, in.stop) + model.Length(in.row[to])
		added := own + other - r.legs[s.leg].length
		overrun := added + in.base.Allowance - r.spare(&r.trips[0])
		if r.rules.DmaxPerTrip {
			overrun = own + in.base.Allowance - r.limits.Dmax
		}
		if cost = entry + d.distanceCost(r, added, overrun); cost >= in.cost {
			return 0, false
		}
		peak := m.Peak([]int32{in.stop}, model.Loads{})
		return cost + d.weights(r.vehicle).Load*float64(m.Overload(r.rules, &peak)), true
	}
	for k := range r.trips {
		s := richSlot{vehicle: r.vehicle, leg: r.trips[k].last, shape: afterTrip}
		l := &r.legs[s.leg]
		if cost, ok := offer(s, depot, l.to, m.Distance(l.from, depot)); ok {
			before := l.before.Then(m.Duration(l.from, depot), r.rules.Reloading(in.needs.Ready))
			d.offerTimes(in, r, s, cost, before, m.Duration(depot, in.stop), m.Duration(in.stop, l.to), l.after)
		}
	}
	if s, l := (richSlot{vehicle: r.vehicle, shape: beforeTrip}), &r.legs[0]; !r.rules.Underway {
		if cost, ok := offer(s, l.from, depot, m.Distance(depot, l.to)); ok {
			after := r.rules.Reloading(r.trips[0].ready).Then(m.Duration(depot, l.to), l.after)
			d.offerTimes(in, r, s, cost, m.Departure(r.vehicle, in.needs.Ready), m.Duration(l.from, in.stop), m.Duration(in.stop, depot), after)
		}
	}
}

// offerTimes adds the cost of time to that of a slot between two spans, and keeps the slot if it is the cheapest so far.
func (d *richDraft) offerTimes(in *richInsertion, r *itinerary, s richSlot, cost float64, before model.Span, inward, onward int64, after model.Span) {
	m, w := d.model, d.weights(r.vehicle)
	present := m.TimeCost(r.vehicle, r.Warp, r.Out, w)
	for _, s.window = range in.windows {
		if r.walked {
			s.window = in.base.Window()
		}
		warp, out := r.rules.Times(before.Then(inward, model.Visit(s.window, in.base.Service)).Then(onward, after))
		added := m.TimeCost(r.vehicle, warp, out, w) - present
		if r.walked {
			if cost+max(0, added) < in.cost && d.outbid(&in.bid, d.walkWith(in.stop, r, s)) {
				d.take(in, s)
			}
			return
		}
		if d.outbid(&in.bid, cost+added) {
			d.take(in, s)
		}
	}
}

// take records the slot of the cheapest bid so far.
func (d *richDraft) take(in *richInsertion, s richSlot) {
	in.richSlot, in.patience = s, model.Unlimited
	if warp := in.cost / d.plan.Weights().Time; warp < model.Unlimited && !d.model.UseAll {
		in.patience = max(0, int64(warp))
	}
}

// walkWith returns exactly what a stop adds in a slot.
func (d *richDraft) walkWith(stop int32, r *itinerary, s richSlot) float64 {
	entries := s.entries(stop)
	d.scratch = append(append(append(d.scratch[:0], r.stops[:s.leg]...), entries[:s.size()]...), r.stops[s.leg:]...)
	totals := d.walker.Walk(r.vehicle, d.scratch)
	return d.model.Cost(r.vehicle, &totals, d.weights(r.vehicle)) - d.model.Cost(r.vehicle, &r.Totals, d.weights(r.vehicle))
}
