// Package assign solves the assignment relaxation, in which every stop has one successor and one predecessor
// and the depot one of each per vehicle, but loops that miss the depot are allowed and no limit counts.
// Its value bounds the distance of every plan, and its duals tell which legs a good plan can use.
package assign

import (
	"slices"

	"github.com/fleetplan/fleetplan/planner/internal/budget"
	"github.com/fleetplan/fleetplan/planner/internal/model"
)

// A Relaxation is an assignment, complete or not, with duals that no leg undercuts.
// A place is a row where a leg leaves it and a column where a leg enters it.
type Relaxation struct {
	model   *model.Model
	routes  int  // the most, with each trip as one
	oneWay  bool // some route may end without a leg to the depot
	mayIdle bool // the depot may be its own successor
	state

	// Complete reports that every stop is assigned, so that Bound is the relaxation's optimum.
	Complete bool

	// Impossible reports that missing roads leave no complete assignment, and so no valid plan.
	Impossible bool
}

// A state is all that changes as legs are assigned.
type state struct {
	next, previous      []int32 // of each stop, or model.None
	leaving, entering   int     // vehicles assigned at the depot, the idle ones included
	idle                int
	rowDual, columnDual []int64
	bound               int64
}

func (s *state) copyFrom(other *state) {
	s.next, s.previous = append(s.next[:0], other.next...), append(s.previous[:0], other.previous...)
	s.rowDual, s.columnDual = append(s.rowDual[:0], other.rowDual...), append(s.columnDual[:0], other.columnDual...)
	s.leaving, s.entering, s.idle, s.bound = other.leaving, other.entering, other.idle, other.bound
}

// Relax assigns stops until all are done, the budget ends, or it has looked at a number of legs.
func Relax(m *model.Model, b budget.Budget, legs int) *Relaxation {
	places := len(m.Stops)
	r := &Relaxation{
		model:   m,
		routes:  m.MostTrips(),
		oneWay:  slices.ContainsFunc(m.Vehicles, func(v model.Vehicle) bool { return v.End == m.Nowhere() }),
		mayIdle: m.Rich || !m.UseAll && len(m.Vehicles) > 1,
		state: state{
			next: slices.Repeat([]int32{model.None}, places), previous: slices.Repeat([]int32{model.None}, places),
			rowDual: make([]int64, places), columnDual: make([]int64, places),
		},
	}
	if r.mayIdle {
		r.idle, r.leaving, r.entering = r.routes, r.routes, r.routes
	}

	every := make([]int32, places)
	for place := range every {
		every[place] = int32(place)
	}
	a := newAugmenter(r, slices.Repeat([][]int32{every}, places))

	rows := slices.Concat(make([]int32, r.routes-r.leaving), every[1:])
	for _, row := range rows {
		if a.work > legs || b.Expired() {
			return r
		}
		r.bound += r.rowDual[row] // not zero from the depot's second vehicle on
		if !a.augment(row, model.Gap/2) {
			r.Impossible = true
			return r
		}
	}
	r.Complete = true
	return r
}

// Bound returns a distance that no plan which serves every stop can beat.
func (r *Relaxation) Bound() int64 { return r.bound }

// length is that of a leg in the relaxation, or model.Gap if it does not exist.
func (r *Relaxation) length(from, to int32) int64 {
	switch {
	case from == to && (from != model.Depot || !r.mayIdle):
		return model.Gap
	case to == model.Depot && r.oneWay:
		return 0
	default:
		return r.model.Distance(from, to)
	}
}

// Reduced returns how much a plan that uses a leg must exceed the bound by.
func (r *Relaxation) Reduced(from, to int32) int64 {
	return r.length(from, to) - r.rowDual[from] - r.columnDual[to]
}

// Duals returns the parts of a leg's length that its two places account for.
func (r *Relaxation) Duals() (leaving, entering []int64) { return r.rowDual, r.columnDual }

func (s *state) link(from, to int32) { s.count(from, to, 1, from, to) }

func (s *state) unlink(from, to int32) { s.count(from, to, -1, model.None, model.None) }

func (s *state) count(from, to int32, vehicles int, previous, next int32) {
	if from == model.Depot {
		s.leaving += vehicles
	} else {
		s.next[from] = next
	}
	if to == model.Depot {
		s.entering += vehicles
	} else {
		s.previous[to] = previous
	}
	if from == to {
		s.idle += vehicles
	}
}

// cycles splits a complete assignment into routes and the loops that miss the depot.
func (s *state) cycles(buffer []int32, seen []bool, route, loop func(stops []int32)) {
	clear(seen)
	follow := func(stop int32) []int32 {
		start := len(buffer)
		for ; stop != model.Depot && !seen[stop]; stop = s.next[stop] {
			seen[stop] = true
			buffer = append(buffer, stop)
		}
		return buffer[start:len(buffer):len(buffer)]
	}
	for stop := int32(1); int(stop) < len(seen); stop++ {
		if s.previous[stop] == model.Depot {
			route(follow(stop))
		}
	}
	for stop := int32(1); int(stop) < len(seen); stop++ {
		if !seen[stop] {
			loop(follow(stop))
		}
	}
}
