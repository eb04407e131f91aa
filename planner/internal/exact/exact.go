// Package exact solves small problems completely, by dynamic programming over sets of stops.
package exact

import (
	"math"
	"math/bits"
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
}

// Suits reports whether a problem is small enough for Solve.
func Suits(m *model.Model) bool {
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
// It reports false if the budget ends first.
func Solve(m *model.Model, b budget.Budget) (routes [][]int32, complete bool) {
	s := solver{model: m, budget: b, all: 1<<m.Size() - 1, vehicles: useful(m), routes: make([][]route, m.Classes)}
	for _, vehicle := range s.vehicles {
		if class := m.Vehicles[vehicle].Class; s.routes[class] == nil {
			if s.routes[class] = s.bestRoutes(vehicle); s.routes[class] == nil {
				return nil, false
			}
		}
	}
	routes = s.share(math.Inf(1))
	if routes != nil && m.Objective == model.MinLongest {
		// The best share of a subset need not be part of the best plan, unless the longest route is known.
		routes = s.share(m.Solution(routes).Score.Objective)
	}
	return routes, !b.Expired()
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
		if own := taken[i][served]; own != 0 {
			routes[vehicle] = s.routes[s.model.Vehicles[vehicle].Class][own].last.stops()
			served &^= own
		}
	}
	return routes
}

func (s *solver) addVehicle(vehicle int32, before []model.Score) (after []model.Score, taken []set) {
	after, taken = make([]model.Score, len(before)), make([]set, len(before))
	routes := s.routes[s.model.Vehicles[vehicle].Class]
	for served := set(0); served <= s.all; served++ {
		after[served] = before[served]
		if s.model.UseAll {
			after[served] = model.NoSolution().Score
		}
		for own := served; own != 0; own = (own - 1) & served {
			r := &routes[own]
			if r.last == nil || before[served&^own].Violation > 0 {
				continue
			}
			score := before[served&^own]
			score.Moved += int(r.totals.Moved)
			score.Objective = s.model.Extend(score.Objective, vehicle, &r.totals)
			score.Distance += r.totals.Length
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
		score.Unserved = bits.OnesCount32(s.all &^ set(served))
		if set(served)&required == required && score.Violation == 0 && score.Beats(best) {
			chosen, best, ok = set(served), score, true
		}
	}
	return chosen, ok
}
