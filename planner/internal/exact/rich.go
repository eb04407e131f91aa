package exact

import (
	"math/bits"
	"slices"

	"github.com/fleetplan/fleetplan/planner/internal/model"
)

const (
	mostEnumerated  = 10        // stops
	enumerationWork = 3_000_000 // visits walked, which take some tens of milliseconds
)

// knowsRules reports whether the enumeration judges every route of a Rich model exactly. Under MinWaiting,
// timetables that are equally short can differ in their waiting, and the one that it takes need not be the final one.
func knowsRules(m *model.Model) bool {
	return m.Objective != model.MinWaiting ||
		!slices.ContainsFunc(m.VehicleRules, func(v model.VehicleRules) bool { return v.Break.Length > 0 || v.Flexible && m.Choices })
}

// An enumerator tries every order of stops and reloads for one vehicle of a Rich model.
// With breaks and a free departure, no one path can stand for the others that have the same stops.
type enumerator struct {
	*solver
	vehicle int32
	limits  *model.Vehicle
	rules   *model.VehicleRules
	floor   float64 // a value of the objective up to which all routes count alike

	route []int32
	best  []route
}

// A path is the first part of a route. Its figures are the least that any timetable gives.
type path struct {
	at, trips       int32
	visited         set
	distance, clock int64
	load            model.Loads // of the present trip
}

// enumerate returns a vehicle's route for each set of stops, or nil if the work or the budget ends first.
func (s *solver) enumerate(vehicle int32, floor float64) []route {
	m := s.model
	e := enumerator{
		solver: s, vehicle: vehicle, limits: &m.Vehicles[vehicle], rules: &m.VehicleRules[vehicle],
		floor: floor, best: make([]route, s.all+1),
	}
	if e.rules.Underway {
		e.judge(0)
	}
	if !e.grow(path{at: e.limits.From, trips: 1, distance: e.rules.Driven, clock: e.limits.Start}) {
		return nil
	}
	return e.best
}

func (e *enumerator) grow(from path) bool {
	if e.paths++; e.work+e.walker.Steps > enumerationWork || e.paths%256 == 0 && e.budget.Expired() {
		return false
	}
	length := len(e.route)
	for rest := e.all &^ from.visited; rest != 0; rest &= rest - 1 {
		stop := int32(bits.TrailingZeros32(rest) + 1)
		if next, ok := e.serve(from, stop); ok {
			e.route = append(e.route[:length], stop)
			if e.judge(next.visited); !e.grow(next) {
				return false
			}
		}
	}
	e.route = e.route[:length]
	mayReload := length > 0 && e.route[length-1] != model.Reload || length == 0 && e.rules.Underway
	if !mayReload || from.trips == e.rules.Trips || from.visited == e.all {
		return true
	}
	next, ok := e.drive(from, e.rules.Depot)
	next.trips, next.load, next.clock = next.trips+1, model.Loads{}, next.clock+e.rules.Reload
	if e.rules.DmaxPerTrip {
		next.distance = 0
	}
	e.route = append(e.route, model.Reload)
	return !ok || e.grow(next)
}

func (e *enumerator) drive(p path, to int32) (path, bool) {
	p.distance += e.model.Distance(p.at, to)
	p.at, p.clock = to, p.clock+e.model.Duration(p.at, to)
	return p, p.distance <= min(e.limits.Dmax, model.Gap-1) && p.clock <= e.limits.Deadline
}

// serve extends a path by a stop. It reports false if no route that begins so can be valid.
func (e *enumerator) serve(p path, stop int32) (path, bool) {
	m, s := e.model, &e.model.Stops[stop]
	e.work++
	p, ok := e.drive(p, stop)
	ok = ok && p.clock <= s.Latest && !m.Barred(e.vehicle, stop) && bits.OnesCount32(p.visited) < int(e.rules.MaxStops)
	p.visited |= 1 << (stop - 1)
	p.clock = max(p.clock, s.Earliest) + s.Service
	for kind, load := range m.StopRules[stop].Load {
		p.load[kind] += load
	}
	return p, ok && m.Overload(e.rules, &p.load) == 0
}

// judge keeps the present route if it is valid and the best for its stops.
func (e *enumerator) judge(visited set) {
	m, best := e.model, &e.best[visited]
	score := func(t *model.Totals) model.Score {
		return model.Score{Objective: m.Extend(e.floor, e.vehicle, t), Distance: t.Length}
	}
	wins := func(t model.Totals) bool {
		e.work += len(e.route)
		return m.Excess(e.vehicle, &t) == (model.Excess{}) && (!best.valid || score(&t).Beats(score(&best.totals)))
	}
	// The clock only adds to a route's figures, so most routes lose without a timetable.
	if !wins(m.Sums(e.vehicle, e.route)) {
		return
	}
	if totals := e.walker.Walk(e.vehicle, e.route); wins(totals) {
		*best = route{valid: true, stops: slices.Clone(e.route), totals: totals}
	}
}
