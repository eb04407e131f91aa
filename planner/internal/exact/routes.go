package exact

import (
	"math/bits"
	"slices"

	"github.com/fleetplan/fleetplan/planner/internal/model"
)

// A label is a path from the depot that breaks no limit yet.
type label struct {
	distance, clock, waiting int64
	stop                     int32
	before                   *label
}

func (l *label) dominates(other *label) bool {
	return l.distance <= other.distance && l.clock <= other.clock && l.waiting <= other.waiting
}

func (l *label) stops() []int32 {
	var stops []int32
	for ; l.before != nil; l = l.before {
		stops = append(stops, l.stop)
	}
	slices.Reverse(stops)
	return stops
}

// A route is the best way for a vehicle to serve one set of stops.
type route struct {
	valid  bool // false if there is no way
	stops  []int32
	totals model.Totals
}

// bestRoutes returns a vehicle's route for each set of stops, or nil if the budget ends first.
// It grows paths one stop at a time, and of those with the same stops and the same end keeps the undominated.
func (s *solver) bestRoutes(vehicle int32) []route {
	m, n := s.model, s.model.Size()
	best := make([]route, 1<<n)
	labels := make([][]*label, n<<n)
	grow := func(from *label, visited set) {
		for rest := s.all &^ visited; rest != 0; rest &= rest - 1 {
			index := bits.TrailingZeros32(rest)
			if next, ok := s.extend(vehicle, from, int32(index+1)); ok {
				cell := &labels[int(visited|1<<index)*n+index]
				*cell = keep(*cell, next)
			}
		}
	}
	grow(&label{stop: model.Depot, clock: m.Vehicles[vehicle].Start}, 0)
	for visited := set(1); visited <= s.all; visited++ {
		if visited%64 == 0 && s.budget.Expired() {
			return nil
		}
		totals := s.totalsOf(vehicle, visited)
		if m.Excess(vehicle, &totals) != (model.Excess{}) {
			continue
		}
		for _, ends := range labels[int(visited)*n:][:n] {
			for _, l := range ends {
				s.finish(vehicle, l, totals, &best[visited])
				grow(l, visited)
			}
		}
	}
	return best
}

// totalsOf returns the sums that do not depend on the order of the stops.
func (s *solver) totalsOf(vehicle int32, stops set) model.Totals {
	var t model.Totals
	for ; stops != 0; stops &= stops - 1 {
		stop := &s.model.Stops[bits.TrailingZeros32(stops)+1]
		t.Stops++
		t.Load += stop.Load
		t.Allowance += stop.Allowance
		t.Tie(stop, vehicle, 1)
	}
	return t
}

func (s *solver) extend(vehicle int32, from *label, to int32) (label, bool) {
	m := s.model
	v, stop := &m.Vehicles[vehicle], &m.Stops[to]
	next := label{distance: from.distance + m.Distance(from.stop, to), stop: to, before: from}
	ok := next.distance <= min(v.Dmax, model.Gap-1)
	// Times that cannot matter stay zero, so that they keep no label alive.
	if m.Windows || m.Objective == model.MinWaiting {
		begin := max(from.clock+m.Duration(from.stop, to), stop.Earliest)
		next.clock = begin + stop.Service
		ok = ok && begin <= stop.Latest
		if m.Objective == model.MinWaiting {
			next.waiting = from.waiting + begin - v.Start
		}
	}
	return next, ok
}

func keep(labels []*label, next label) []*label {
	if slices.ContainsFunc(labels, func(l *label) bool { return l.dominates(&next) }) {
		return labels
	}
	kept := next
	return append(slices.DeleteFunc(labels, next.dominates), &kept)
}

// finish ends a path, and keeps it if it is valid and the best for its stops.
func (s *solver) finish(vehicle int32, l *label, totals model.Totals, best *route) {
	m := s.model
	v := &m.Vehicles[vehicle]
	totals.Length = l.distance + m.Distance(l.stop, v.End)
	totals.Waiting = l.waiting
	totals.Warp = max(0, l.clock+m.Duration(l.stop, v.End)-v.Deadline)
	if m.Excess(vehicle, &totals) != (model.Excess{}) {
		return
	}
	if !best.valid || totals.Waiting < best.totals.Waiting || totals.Waiting == best.totals.Waiting && totals.Length < best.totals.Length {
		*best = route{true, l.stops(), totals}
	}
}
