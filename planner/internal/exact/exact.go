// Package exact solves small problems completely, by dynamic programming over sets of stops.
package exact

import (
	"math"
	"slices"

	"github.com/fleetplan/fleetplan/planner/internal/budget"
	"github.com/fleetplan/fleetplan/planner/internal/model"
)

// maxSteps keeps a complete solution to some tens of milliseconds.
const maxSteps = 5e6

// A set has bit i for stop i+1.
type set = uint32

type solver struct {
	model    *model.Model
	budget   budget.Budget
	all      set
	vehicles []int32
	routes   [][]route // by class of vehicle and set of stops

	// For a Rich model only.
	walker      *model.Walker
	work, paths int
}

// Suits reports whether a problem is small enough for Solve, and has only rules that it knows.
func Suits(m *model.Model) bool {
	if m.Rich && (m.Size() > mostEnumerated || !knowsRules(m)) {
		return false
	}
	n := float64(m.Size())
	return float64(len(useful(m)))*math.Pow(3, n)+float64(m.Classes)*n*n*math.Pow(2, n) <= maxSteps
}

// useful leaves out the vehicles of a class beyond one per stop.
func useful(m *model.Model) []int32 {
	var vehicles []int32
	count := make([]int, m.Classes)
	for i, v := range m.Vehicles {
		if count[v.Class]++; count[v.Class] <= m.Size() || m.UseAll {
			vehicles = append(vehicles, int32(i))
		}
	}
	return vehicles
}

// Solve returns the best plan that breaks no limit and serves every stop that is not optional, or nil if there is none.
// It reports false if the budget ends first, or if a Rich model has too many routes to try.
func Solve(m *model.Model, b budget.Budget) (routes [][]int32, complete bool) {
	s := solver{model: m, budget: b, all: 1<<m.Size() - 1, vehicles: useful(m), walker: model.NewWalker(m)}
	s.walker.Thorough = true
	if !s.listRoutes(0) {
		return nil, false
	}
	routes = s.share(math.Inf(1))
	if routes != nil && m.Objective.Balances() {
		// The best share of a subset need not be part of the best plan, unless the longest route is known.
		// Nor is the quickest way to serve a set the shortest that is quick enough.
		longest := s.walker.Solution(routes).Score.Objective
		if s.work, s.walker.Steps = 0, 0; m.Objective == model.MinLongestTime && !s.listRoutes(longest) {
			return nil, false
		}
		routes = s.share(longest)
	}
	return routes, !b.Expired()
}

// listRoutes finds each class's best route for each set of stops, and reports whether it got to the end.
func (s *solver) listRoutes(floor float64) bool {
	s.routes = make([][]route, s.model.Classes)
	for _, vehicle := range s.vehicles {
		routes := &s.routes[s.model.Vehicles[vehicle].Class]
		switch {
		case *routes != nil:
		case s.model.Rich:
			*routes = s.enumerate(vehicle, floor)
		default:
			*routes = s.bestRoutes(vehicle)
		}
		if *routes == nil {
			return false
		}
	}
	return true
}

// share gives the vehicles one after another their sets of stops. If longest is finite it is a limit,
// and every route within it counts as that long.
func (s *solver) share(longest float64) [][]int32 {
	scores := make([]model.Score, s.all+1) // the best way for the vehicles so far to serve each set
	for served := set(1); served <= s.all; served++ {
		scores[served] = model.NoSolution().Score
	}
	if !math.IsInf(longest, 1) {
		scores[0].Objective = longest
	}
	taken := make([][]set, len(s.vehicles))
	for i, vehicle := range s.vehicles {
		if s.budget.Expired() {
			return nil
		}
		scores, taken[i] = s.addVehicle(vehicle, scores)
	}

	served, ok := s.bestSet(scores)
	if !ok {
		return nil
	}
	routes := make([][]int32, len(s.model.Vehicles))
	for i, vehicle := range slices.Backward(s.vehicles) {
		own := taken[i][served]
		routes[vehicle] = s.routes[s.model.Vehicles[vehicle].Class][own].stops
		served &^= own
	}
	return routes
}

func (s *solver) addVehicle(vehicle int32, before []model.Score) (after []model.Score, taken []set) {
	after, taken = make([]model.Score, len(before)), make([]set, len(before))
	routes := s.routes[s.model.Vehicles[vehicle].Class]
	for served := set(0); served <= s.all; served++ {
		after[served] = before[served]
		if s.model.UseAll || s.model.IsUnderway(vehicle) {
			after[served] = model.NoSolution().Score
		}
		// The last set is the empty one, which has a route only for a vehicle under way.
		for own, more := served, true; more; own, more = (own-1)&served, own != 0 {
			r := &routes[own]
			if !r.valid || before[served&^own].Violation > 0 {
				continue
			}
			score := before[served&^own]
			score.Unserved -= r.totals.Served()
			score.Moved += int(r.totals.Moved)
			score.Objective = s.model.Extend(score.Objective, vehicle, &r.totals)
			score.Distance += s.model.Ranked(&r.totals)
			if score.Beats(after[served]) {
				after[served], taken[served] = score, own
			}
		}
	}
	return after, taken
}

// bestSet chooses which optional stops to serve.
func (s *solver) bestSet(scores []model.Score) (chosen set, ok bool) {
	var required set
	for i, stop := range s.model.Stops[1:] {
		if !stop.Optional {
			required |= 1 << i
		}
	}
	best := model.NoSolution().Score
	for served, score := range scores {
		if set(served)&required == required && score.Violation == 0 && score.Beats(best) {
			chosen, best, ok = set(served), score, true
		}
	}
	return chosen, ok
}
