package anneal

import "github.com/fleetplan/fleetplan/planner/internal/model"

// A timing sums up the part of a route before a stop and the part after it, so that the
// time warp and the waiting that an insertion adds are known in constant time.
type timing struct {
	leave      int64
	warpBefore int64 // up to and including the stop

	latest    int64 // arriving later adds warp
	warpAfter int64 // from the stop on, when arriving by latest
	remaining int32 // stops from this one on, and only under MinWaiting

	drive int32 // the time of the leg into the stop
}

// retime works out the timings of a whole route.
func (d *plainDraft) retime(vehicle int32) {
	r := &d.routes[vehicle]
	d.timeForward(vehicle, r.first, false)
	if d.model.Windows {
		d.timeBackward(vehicle, r.last, false)
	}
}

// retimeAround does so after one stop was inserted. It goes only as far as anything changes.
func (d *plainDraft) retimeAround(vehicle, stop int32) {
	if d.model.Objective == model.MinWaiting {
		d.retime(vehicle)
		return
	}
	d.timeForward(vehicle, stop, true)
	d.timeBackward(vehicle, stop, true)
}

// timeForward works from one stop to the end of its route, or lazily only up to the first stop that is as it was.
func (d *plainDraft) timeForward(vehicle, from int32, lazily bool) {
	m, r, v := d.model, &d.routes[vehicle], &d.model.Vehicles[vehicle]
	var warp, waiting int64
	clock, remaining := v.Start, r.Stops
	if previous := d.links[from].previous; lazily && previous != model.Depot {
		clock, warp = d.times[previous].leave, d.times[previous].warpBefore
	}
	for stop := from; d.isStop(stop); stop, remaining = d.links[stop].next, remaining-1 {
		s, t := &m.Stops[stop], &d.times[stop]
		clock = max(clock+int64(t.drive), s.Earliest)
		warp += max(0, clock-s.Latest)
		clock = min(clock, s.Latest)
		waiting += max(0, clock-v.Start)
		clock += s.Service
		if lazily && clock == t.leave && warp == t.warpBefore && stop != from {
			return
		}
		t.leave, t.warpBefore, t.remaining = clock, warp, remaining
	}
	if m.Objective == model.MinWaiting {
		r.Waiting = waiting
	}
	if r.Warp = 0; m.Windows && r.Stops > 0 {
		r.Warp = warp + max(0, clock+m.Duration(r.last, v.End)-v.Deadline)
	}
}

// timeBackward does the same toward the start.
func (d *plainDraft) timeBackward(vehicle, from int32, lazily bool) {
	m, v := d.model, &d.model.Vehicles[vehicle]
	clock, warp := v.Deadline-m.Duration(d.routes[vehicle].last, v.End), int64(0)
	if next := d.links[from].next; lazily && d.isStop(next) {
		t := &d.times[next]
		clock, warp = t.latest-int64(t.drive), t.warpAfter
	}
	for stop := from; stop != model.Depot; stop = d.links[stop].previous {
		s, t := &m.Stops[stop], &d.times[stop]
		clock = min(clock-s.Service, s.Latest)
		warp += max(0, s.Earliest-clock)
		clock = max(clock, s.Earliest)
		if lazily && clock == t.latest && warp == t.warpAfter && stop != from {
			return
		}
		t.latest, t.warpAfter = clock, warp
		clock -= int64(t.drive)
	}
}

// tooLate reports whether the warp of a slot alone rules it out, even if driving took no time.
func (d *plainDraft) tooLate(in *insertion, s slot) bool {
	if !d.model.Windows || d.routes[s.vehicle].Stops == 0 {
		return false
	}
	own, late := &d.model.Stops[in.stop], int64(0)
	if s.previous != model.Depot {
		late = d.times[s.previous].leave - own.Latest
	}
	if d.isStop(s.next) {
		late = max(late, own.Earliest+own.Service-d.times[s.next].latest)
	}
	late -= d.routes[s.vehicle].Warp
	return late > 0 && d.plan.Weights().Time*float64(late) >= in.cost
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
		cost = d.weights(s.vehicle).Time * float64(warp-d.routes[s.vehicle].Warp)
	}
	if m.Objective == model.MinWaiting {
		waiting := begin - v.Start
		if after.remaining > 0 {
			next := &m.Stops[s.next]
			waiting += int64(after.remaining) * (max(onward, next.Earliest) + next.Service - after.leave)
		}
		cost += float64(waiting)
	}
	return cost
}
