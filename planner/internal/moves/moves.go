// Package moves holds the eight neighbourhoods of Ban and Nguyen (2021), one to a file.
package moves

import (
	"math"

	"github.com/fleetplan/fleetplan/planner/internal/budget"
	"github.com/fleetplan/fleetplan/planner/internal/model"
	"github.com/fleetplan/fleetplan/planner/internal/routes"
)

// A Neighbourhood is one kind of move. It either works within a route or between two.
type Neighbourhood struct {
	Name    string
	within  func(s *Scanner, a tour)
	between func(s *Scanner, a, b tour)
}

// All lists the neighbourhoods in the paper's order.
var All = [...]Neighbourhood{
	{Name: "remove-insert", within: removeInsert},
	{Name: "swap-adjacent", within: swapAdjacent},
	{Name: "swap", within: swap},
	{Name: "2-opt", within: twoOpt},
	{Name: "3-opt", within: threeOpt},
	{Name: "exchange-route", between: exchangeRoute},
	{Name: "insert-route", between: insertRoute},
	{Name: "cross-route", between: crossRoute},
}

// A Move is a change with its price.
type Move struct {
	routes.Change

	// Delta is what the move adds to the plan's cost.
	Delta float64

	// Key holds the places that make the move tabu. A move and its undoing have the same places.
	Key [4]int32
}

// A Scanner finds the best move of a neighbourhood.
type Scanner struct {
	plan   *routes.Plan
	budget budget.Budget

	best, next *Move
	found      bool

	// A move on the present routes can beat best only if it adds less distance than bar,
	// which is best's Delta plus the relief: all that those routes pay beyond their distance.
	bar    int64
	relief float64

	placesA, placesB []int32
	joints           []int64

	// inspect, if set, turns the bar off and sees every move.
	inspect func(*Move)
}

// NewScanner returns a scanner of a plan that gives up when the budget expires.
func NewScanner(plan *routes.Plan, b budget.Budget) *Scanner {
	return &Scanner{plan: plan, budget: b, best: new(Move), next: new(Move)}
}

// Best returns the move that lowers the plan's cost most, or nil if none lowers it.
// The move is valid until the next call.
func (s *Scanner) Best(n Neighbourhood) *Move {
	// A saving below the rounding error of the costs could be undone by the next move, for ever.
	s.found, s.best.Delta = false, -1e-14*s.plan.Cost()
	for i, a := range s.plan.Used {
		if s.budget.Expired() {
			break
		}
		first := s.tour(a, &s.placesA)
		if n.within != nil {
			s.setRelief(s.reliefOf(a))
			n.within(s, first)
			continue
		}
		pair := func(b int32) {
			s.setRelief(s.reliefOf(a) + s.reliefOf(b) + s.unlike(a, b))
			n.between(s, first, s.tour(b, &s.placesB))
		}
		for _, b := range s.plan.Used[i+1:] {
			pair(b)
		}
		for _, idle := range s.plan.Idle {
			if len(idle) > 0 {
				pair(idle[0])
			}
		}
	}
	if !s.found {
		return nil
	}
	return s.best
}

// Each calls visit with every move of a neighbourhood, good or bad.
func (s *Scanner) Each(n Neighbourhood, visit func(*Move)) {
	s.inspect = visit
	s.Best(n)
	s.inspect = nil
}

func (s *Scanner) reliefOf(vehicle int32) float64 {
	m, r := s.plan.Model, &s.plan.Routes[vehicle]
	if m.Vehicles[vehicle].Rate != 1 || s.inspect != nil {
		return math.Inf(1)
	}
	return r.Cost - float64(r.Distance())
}

// unlike turns the bar off between routes that end in different places, where moving a last stop changes more legs.
func (s *Scanner) unlike(a, b int32) float64 {
	if vehicles := s.plan.Model.Vehicles; vehicles[a].End != vehicles[b].End {
		return math.Inf(1)
	}
	return 0
}

func (s *Scanner) setRelief(relief float64) {
	s.relief = relief
	s.bar = int64(math.Ceil(min(s.best.Delta+relief, model.Unlimited)))
}

// propose starts a move. Describe it with Rebuild, then call consider.
func (s *Scanner) propose(a, b, c, d int32) *Move {
	s.next.Reset()
	s.next.Key = [4]int32{a, b, c, d}
	return s.next
}

func (s *Scanner) consider() {
	s.next.Delta = s.plan.Price(&s.next.Change)
	if s.inspect != nil {
		s.inspect(s.next)
	}
	if s.next.Delta < s.best.Delta {
		s.best, s.next, s.found = s.next, s.best, true
		s.setRelief(s.relief)
	}
}

// interrupted lets the scan of a long route end in time, without reading the clock for a short one.
func (s *Scanner) interrupted(a tour) bool { return a.size() > 40 && s.budget.Expired() }
