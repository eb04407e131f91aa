package anneal

import "github.com/fleetplan/fleetplan/planner/internal/model"

// A timing sums up the part of a route before a stop and the part after it, so that the
// time warp and the waiting that an insertion adds are known in constant time.
type timing struct {
	leave      int64
	warpBefore int64 // up to and including the stop

	latest    int64 // arriving later adds warp
	warpAfter int64 // from the stop on, when arriving by latest
	remaining int64 // stops from this one on
}

func (d *plainDraft) retime(vehicle int32) {
	m, r, v := d.model, &d.routes[vehicle], &d.model.Vehicles[vehicle]
	var warp, waiting int64
	at, clock, remaining := int32(model.Depot), v.Start, int64(r.Stops)
	for stop := r.first; remaining > 0; at, stop, remaining = stop, d.links[stop].next, remaining-1 {
		s, t := &m.Stops[stop], &d.times[stop]
		clock = max(clock+m.Duration(at, stop), s.Earliest)
		warp += max(0, clock-s.Latest)
		clock = min(clock, s.Latest)
		waiting += max(0, clock-v.Start)
		clock += s.Service
		t.leave, t.warpBefore, t.remaining = clock, warp, remaining
	}
	r.Waiting = waiting
	if !m.Windows {
		return
	}
	if r.Warp = 0; r.Stops > 0 {
		r.Warp = warp + max(0, clock+m.Duration(at, v.End)-v.Deadline)
	}

	at, clock, warp = v.End, v.Deadline, 0
	for stop := r.last; stop != model.Depot; at, stop = stop, d.links[stop].previous {
		s, t := &m.Stops[stop], &d.times[stop]
		clock = min(clock-m.Duration(stop, at)-s.Service, s.Latest)
		warp += max(0, s.Earliest-clock)
		clock = max(clock, s.Earliest)
		t.latest, t.warpAfter = clock, warp
	}
}

// timeCost returns the cost of the warp and the waiting that a stop adds in a slot. With windows the
// waiting is an upper estimate, since later stops may absorb the delay; the draft's price is exact.
func (d *plainDraft) timeCost(stop int32, s slot) float64 {
	m, v := d.model, &d.model.Vehicles[s.vehicle]
	before, after := timing{leave: v.Start}, timing{latest: v.Deadline}
	if s.previous != model.Depot {
		before = d.times[s.previous]
	}
	if d.isStop(s.next) {
		after = d.times[s.next]
	}
	own := &m.Stops[stop]
	begin := max(before.leave+m.Duration(s.previous, stop), own.Earliest)
	late := max(0, begin-own.Latest)
	onward := begin - late + own.Service + m.Duration(stop, s.next)

	var cost float64
	if m.Windows {
		warp := before.warpBefore + late + max(0, onward-after.latest) + after.warpAfter
		cost = d.plan.Weights().Time * float64(warp-d.routes[s.vehicle].Warp)
	}
	if m.Objective == model.MinWaiting {
		waiting := begin - v.Start
		if after.remaining > 0 {
			next := &m.Stops[s.next]
			waiting += after.remaining * (max(onward, next.Earliest) + next.Service - after.leave)
		}
		cost += float64(waiting)
	}
	return cost
}
