package moves

import (
	"github.com/fleetplan/fleetplan/planner/internal/model"
	"github.com/fleetplan/fleetplan/planner/internal/routes"
)

// A tour is a route as the paper numbers it: the depot at 0, the stops from 1, and then the route's end.
type tour struct {
	vehicle int32
	at      []int32
}

func (s *Scanner) tour(vehicle int32, buffer *[]int32) tour {
	at := (*buffer)[:0]
	at = append(at, model.Depot)
	at = append(at, s.plan.Routes[vehicle].Stops...)
	at = append(at, s.plan.Model.Vehicles[vehicle].End)
	*buffer = at
	return tour{vehicle, at}
}

func (t tour) size() int { return len(t.at) - 2 }

// span returns the stops from i to j, both included.
func (t tour) span(i, j int) routes.Piece { return routes.Cut(t.vehicle, i-1, j) }

func (t tour) stop(i int) routes.Piece   { return t.span(i, i) }
func (t tour) before(i int) routes.Piece { return t.span(1, i-1) }
func (t tour) after(i int) routes.Piece  { return t.span(i+1, t.size()) }

// detour returns how much longer the way between two places is through a stop.
func (s *Scanner) detour(from, stop, to int32) int64 {
	m := s.plan.Model
	return m.Distance(from, stop) + m.Distance(stop, to) - m.Distance(from, to)
}

// substitution returns how much longer a tour is with another stop at position i.
func (s *Scanner) substitution(t tour, i int, stop int32) int64 {
	m := s.plan.Model
	before, old, after := t.at[i-1], t.at[i], t.at[i+1]
	return m.Distance(before, stop) + m.Distance(stop, after) - m.Distance(before, old) - m.Distance(old, after)
}
