package anneal

import (
	"math"
	"slices"

	"github.com/fleetplan/fleetplan/planner/internal/model"
)

const blinkShare = 0.01

// A slot is a leg of a route, where a stop can go.
type slot struct {
	vehicle        int32
	previous, next int32
}

// An insertion is the search for one stop's cheapest slot.
type insertion struct {
	stop     int32
	row      []int32
	slot     slot
	cost     float64
	mustKeep bool // blinking could leave the stop without a slot

	// bar is the added distance from which on a slot cannot be cheaper.
	bar int64
}

// reinsert puts the loose stops back one by one, each in its cheapest slot. It returns how many optional ones it
// left out. It gives up, and reports false, once the draft costs more than limit.
func (a *Annealer) reinsert(limit float64) (skipped int, ok bool) {
	cost := a.draft.price()
	mayGiveUp := (!a.model.Windows || a.model.Objective != model.MinWaiting) && a.random.below(8) > 0
	for _, stop := range a.loose {
		in := a.cheapestSlot(stop)
		if in.slot.vehicle == model.None {
			skipped++
		} else {
			a.draft.insert(stop, in.slot)
		}
		// Without the triangle inequality a later stop may win some of it back, so now and then it goes on regardless.
		if cost += in.cost; cost > limit && cost < model.Gap/2 && mayGiveUp {
			return skipped, false
		}
	}
	return skipped, true
}

func (a *Annealer) cheapestSlot(stop int32) insertion {
	in := insertion{stop: stop, row: a.model.Row(stop), slot: slot{vehicle: model.None}, cost: math.Inf(1), bar: 4 * model.Gap}
	s := &a.model.Stops[stop]
	if s.Optional {
		in.cost = a.model.SkipCost
	}
	if s.Pin != model.None {
		in.mustKeep = true
		a.tryRoute(&in, s.Pin)
		return in
	}
	a.tryNeighbours(&in)
	if in.cost >= model.Gap/2 {
		in.mustKeep = true
		for _, vehicle := range a.plan.Used {
			a.tryRoute(&in, vehicle)
		}
	}
	if s.Home != model.None && in.slot.vehicle != s.Home {
		a.tryRoute(&in, s.Home)
	}
	// The legs at the depot are long, so they pass stops that have neither end as a neighbour.
	for _, vehicle := range a.draft.touched {
		a.tryEnds(&in, vehicle)
	}
	a.tryIdle(&in)
	return in
}

// tryNeighbours tries the slots after the stops nearest to the stop, and before the stops nearest from it.
// Most of the search's time is spent here.
func (a *Annealer) tryNeighbours(in *insertion) {
	links, row := a.draft.links, in.row
	var reach int64
	for _, near := range a.neighbours.to[in.stop] {
		l := &links[near.place]
		reach = int64(near.length)
		if added := reach + model.Length(row[l.next]) - l.onward; added < in.bar {
			a.offer(in, slot{l.vehicle, near.place, l.next}, added)
		}
	}

	from := a.neighbours.from[in.stop]
	column, places := a.model.Distances[in.stop:], a.model.Places
	for _, near := range from[:min(insertAhead, len(from))] {
		l := &links[near.place]
		inward := model.Length(column[int(l.previous)*places])
		if added := inward + int64(near.length) - l.inward; added < in.bar && (inward >= reach || l.previous == model.Depot) {
			a.offer(in, slot{l.vehicle, l.previous, near.place}, added)
		}
	}
}

// offer prices a slot in which the stop adds some distance, and keeps it if it is the cheapest so far.
// Blinking, which is overlooking a slot now and then, keeps reinsertion from always ending the same way.
func (a *Annealer) offer(in *insertion, s slot, added int64) {
	m, w, r := a.model, a.plan.Weights(), &a.draft.routes[s.vehicle]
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
	if a.draft.timed {
		cost += a.draft.timeCost(in.stop, s)
	}
	if stop.Home != model.None && stop.Home != s.vehicle {
		cost += m.MoveCost
	}
	if cost < in.cost && (in.mustKeep || a.random.share() >= blinkShare) {
		in.slot, in.cost = s, cost
		if bar := cost * a.perCost; bar < model.Gap && bar > -model.Gap {
			in.bar = int64(math.Ceil(bar))
		}
	}
}

func (a *Annealer) trySlot(in *insertion, s slot) {
	m := a.model
	added := m.Distance(s.previous, in.stop) + model.Length(in.row[s.next]) - m.Distance(s.previous, s.next)
	if added < in.bar || a.draft.routes[s.vehicle].Stops == 0 {
		a.offer(in, s, added)
	}
}

func (a *Annealer) tryRoute(in *insertion, vehicle int32) {
	s := slot{vehicle, model.Depot, a.draft.routes[vehicle].first}
	for a.trySlot(in, s); a.draft.isStop(s.next); a.trySlot(in, s) {
		s.previous, s.next = s.next, a.draft.links[s.next].next
	}
}

func (a *Annealer) tryEnds(in *insertion, vehicle int32) {
	r := &a.draft.routes[vehicle]
	a.trySlot(in, slot{vehicle, model.Depot, r.first})
	if r.Stops > 0 {
		a.trySlot(in, slot{vehicle, r.last, a.model.Vehicles[vehicle].End})
	}
}

// tryIdle tries one vehicle without stops of each class.
func (a *Annealer) tryIdle(in *insertion) {
	for _, idle := range a.plan.Idle {
		for _, vehicle := range slices.Backward(idle) {
			if !a.draft.routes[vehicle].touched {
				a.tryEnds(in, vehicle)
				break
			}
		}
	}
}
