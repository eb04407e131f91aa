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
}

func (d *plainDraft) cheapestSlot(stop int32) insertion {
	in := insertion{bid: d.openBid(stop), slot: slot{vehicle: model.None}}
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
	d.tryIdle(&in)
	return in
}

// tryNeighbours tries the slots after the stops nearest to the stop, and before the stops nearest from it.
// Most of the search's time is spent here.
func (d *plainDraft) tryNeighbours(in *insertion) {
	links, row := d.links, in.row
	var reach int64
	for _, near := range d.neighbours.to[in.stop] {
		l := &links[near.place]
		reach = int64(near.length)
		if added := reach + model.Length(row[l.next]) - l.onward; added < in.bar {
			d.offer(in, slot{l.vehicle, near.place, l.next}, added)
		}
	}

	column, places := d.model.Distances[in.stop:], d.model.Places
	for _, near := range d.neighbours.ahead[in.stop] {
		l := &links[near.place]
		inward := model.Length(column[int(l.previous)*places])
		if added := inward + int64(near.length) - l.inward; added < in.bar && (inward >= reach || l.previous == model.Depot) {
			d.offer(in, slot{l.vehicle, l.previous, near.place}, added)
		}
	}
}

// offer prices a slot in which the stop adds some distance, and keeps it if it is the cheapest so far.
func (d *plainDraft) offer(in *insertion, s slot, added int64) {
	m, w, r := d.model, d.plan.Weights(), &d.routes[s.vehicle]
	stop := &m.Stops[in.stop]
	cost := r.rate*float64(added) +
		w.Load*float64(max(0, stop.Load-r.spareLoad)) +
		w.Distance*float64(max(0, added+stop.Allowance-r.spareDistance))
	if r.Stops == 0 {
		cost += m.Vehicles[s.vehicle].Fixed
		if m.UseAll {
			cost -= model.Forbidden
		}
	}
	if cost >= in.cost {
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

func (d *plainDraft) trySlot(in *insertion, s slot) {
	m := d.model
	added := m.Distance(s.previous, in.stop) + model.Length(in.row[s.next]) - m.Distance(s.previous, s.next)
	if added < in.bar || d.routes[s.vehicle].Stops == 0 {
		d.offer(in, s, added)
	}
}

func (d *plainDraft) tryRoute(in *insertion, vehicle int32) {
	if !d.plan.Holds(vehicle) {
		return
	}
	s := slot{vehicle, model.Depot, d.routes[vehicle].first}
	for d.trySlot(in, s); d.isStop(s.next); d.trySlot(in, s) {
		s.previous, s.next = s.next, d.links[s.next].next
	}
}

func (d *plainDraft) tryEnds(in *insertion, vehicle int32) {
	r := &d.routes[vehicle]
	d.trySlot(in, slot{vehicle, model.Depot, r.first})
	if r.Stops > 0 {
		d.trySlot(in, slot{vehicle, r.last, d.model.Vehicles[vehicle].End})
	}
}

// tryIdle tries one vehicle without stops of each class.
func (d *plainDraft) tryIdle(in *insertion) {
	for _, idle := range d.plan.Idle {
		for _, vehicle := range slices.Backward(idle) {
			if !d.routes[vehicle].touched {
				d.tryEnds(in, vehicle)
				break
			}
		}
	}
}
