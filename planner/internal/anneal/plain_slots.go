package anneal

import (
	"slices"

	"github.com/fleetplan/fleetplan/planner/internal/model"
)

// A slot is a leg of a route, where a stop can go.
type slot struct {
	vehicle        int32
	previous, next int32
}

// An insertion is the search for one stop's cheapest slot.
type insertion struct {
	bid
	slot slot

	// reach is the length of the leg from the last neighbour that was tried. Other stops are taken to be farther.
	reach int64

	fromDepot int64 // the length of the leg from the depot to the stop
}

func (d *plainDraft) cheapestSlot(stop int32, most float64) insertion {
	in := insertion{bid: d.openBid(stop, most), slot: slot{vehicle: model.None}, fromDepot: d.model.Distance(model.Depot, stop)}
	s := &d.model.Stops[stop]
	if s.Pin != model.None {
		in.mustKeep = true
		d.tryRoute(&in, s.Pin)
		return in
	}
	d.tryNeighbours(&in)
	if in.cost >= model.Gap/2 {
		in.mustKeep = true
		for _, vehicle := range d.plan.Used {
			d.tryRoute(&in, vehicle)
		}
	}
	if s.Home != model.None && in.slot.vehicle != s.Home {
		d.tryRoute(&in, s.Home)
	}
	// The legs at the depot are long, so they pass stops that have neither end as a neighbour.
	for _, vehicle := range d.touched {
		d.tryEnds(&in, vehicle)
	}
	if d.model.Windows && in.slot.vehicle == model.None {
		for _, vehicle := range d.touched {
			d.tryRoute(&in, vehicle)
		}
	}
	d.tryIdle(&in)
	return in
}

// tryNeighbours tries the slots beside the stop's neighbours.
// Most of the search's time is spent here.
func (d *plainDraft) tryNeighbours(in *insertion) {
	links, row := d.links, in.row
	var reach int64
	for i, near := range d.neighbours.before[in.stop] {
		l := &links[near.place]
		if reach = int64(near.length); i >= alwaysTried && in.beyond(reach) {
			break
		}
		if added := reach + model.Length(row[l.next]) - l.onward; added < in.bar {
			d.offer(in, slot{l.vehicle, near.place, l.next}, added)
		}
	}

	// Reading down a column of the matrix misses the cache, so reach first stands in for that cell.
	in.reach = reach
	for i, near := range d.neighbours.after[in.stop] {
		if i >= alwaysTried/2 && in.beyond(int64(near.length)) {
			break
		}
		l := &links[near.place]
		if rest := int64(near.length) - l.inward; reach+rest < in.bar || l.previous == model.Depot && l.vehicle != model.None {
			d.tryAfter(in, slot{l.vehicle, l.previous, near.place}, rest)
		}
	}
}

// tryAfter tries a slot in which the stop adds the leg into it, and some rest.
func (d *plainDraft) tryAfter(in *insertion, s slot, rest int64) {
	if added := d.model.Distance(s.previous, in.stop) + rest; added < in.bar {
		d.offer(in, s, added)
	}
}

// offer prices a slot in which the stop adds some distance, and keeps it if it is the cheapest so far.
func (d *plainDraft) offer(in *insertion, s slot, added int64) {
	m, w, r := d.model, d.weights(s.vehicle), &d.routes[s.vehicle]
	stop := &m.Stops[in.stop]
	cost := r.rate*float64(added) +
		w.Load*float64(max(0, stop.Load-r.spareLoad)) +
		w.Distance*float64(max(0, added+stop.Allowance-r.spareDistance))
	if r.Stops == 0 || w.Taper > 0 {
		cost += d.fixedCost(s.vehicle, &r.Totals, stop)
	}
	if cost >= in.cost || d.tooLate(in, s) {
		return
	}
	if d.timed {
		cost += d.timeCost(in.stop, s)
	}
	if stop.Home != model.None && stop.Home != s.vehicle {
		cost += m.MoveCost
	}
	if d.outbid(&in.bid, cost) {
		in.slot = s
	}
}

func (d *plainDraft) tryRoute(in *insertion, vehicle int32) {
	if !d.plan.Holds(vehicle) {
		return
	}
	d.tryFirst(in, vehicle)
	for stop := d.routes[vehicle].first; d.isStop(stop); stop = d.links[stop].next {
		l := &d.links[stop]
		s := slot{vehicle, stop, l.next}
		if rest := model.Length(in.row[l.next]) - l.onward; rest < in.bar && !d.tooLate(in, s) {
			d.tryAfter(in, s, rest)
		}
	}
}

func (d *plainDraft) tryFirst(in *insertion, vehicle int32) {
	r := &d.routes[vehicle]
	s, added := slot{vehicle, model.Depot, r.first}, in.fromDepot+model.Length(in.row[r.first])
	if r.Stops == 0 {
		d.offer(in, s, added)
	} else if added -= d.links[r.first].inward; added < in.bar {
		d.offer(in, s, added)
	}
}

func (d *plainDraft) tryEnds(in *insertion, vehicle int32) {
	d.tryFirst(in, vehicle)
	if r := &d.routes[vehicle]; r.Stops > 0 {
		l := &d.links[r.last]
		if rest := model.Length(in.row[l.next]) - l.onward; in.reach+rest < in.bar {
			d.tryAfter(in, slot{vehicle, r.last, l.next}, rest)
		}
	}
}

// tryIdle tries one vehicle without stops of each class.
func (d *plainDraft) tryIdle(in *insertion) {
	for _, idle := range d.plan.Idle {
		for _, vehicle := range slices.Backward(idle) {
			if !d.routes[vehicle].touched {
				d.tryFirst(in, vehicle)
				break
			}
		}
	}
}
