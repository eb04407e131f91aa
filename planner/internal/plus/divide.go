package plus

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/fleetplan/fleetplan/planner/internal/anneal"
)

// The least that is worth a thread of its own.
const (
	partRoutes = 3
	partStops  = 100
)

func newRandom(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 1)) }

// divisible reports whether threads can share one round, by each taking some of the routes.
// The objective must be the sum of the parts'.
func (s *search) divisible() bool {
	m := s.model
	return !m.Objective.Balances() && s.style.origin == nil && m.Size() >= 2*partStops && len(m.Vehicles) >= 2*partRoutes
}

// divide cuts a round's plan into parts with about as many stops each, along a random direction.
func (s *search) divide(r *round, workers int, random *rand.Rand) []anneal.Part {
	var used, idle []int32
	for _, vehicle := range r.part.Vehicles {
		if len(r.plan[vehicle]) > 0 {
			used = append(used, vehicle)
		} else {
			idle = append(idle, vehicle)
		}
	}
	count := min(workers, len(used)/partRoutes, s.model.Size()/partStops)
	// A stop that must be served is first inserted with the whole fleet to choose from.
	required := slices.ContainsFunc(r.part.Loose, func(stop int32) bool { return !s.model.Stops[stop].Optional })
	if count <= 1 || required && (s.model.Rich || s.model.Tied) {
		return []anneal.Part{r.part}
	}

	// A matrix has no directions, but every route is nearer to one of two stops than to the other.
	a, b := int32(1+random.IntN(s.model.Size())), int32(1+random.IntN(s.model.Size()))
	side, served := make([]float64, len(r.plan)), 0
	for _, vehicle := range used {
		served += len(r.plan[vehicle])
		for _, stop := range r.plan[vehicle] {
			side[vehicle] += float64(s.model.Distance(a, stop)-s.model.Distance(b, stop)) / float64(len(r.plan[vehicle]))
		}
	}
	slices.SortStableFunc(used, func(x, y int32) int { return cmp.Compare(side[x], side[y]) })

	parts, stops := make([]anneal.Part, count), 0
	for _, vehicle := range used {
		part := &parts[(stops+len(r.plan[vehicle])/2)*count/served]
		part.Vehicles = append(part.Vehicles, vehicle)
		stops += len(r.plan[vehicle])
	}
	parts = slices.DeleteFunc(parts, func(part anneal.Part) bool { return len(part.Vehicles) == 0 })
	first := random.IntN(len(parts))
	for i, vehicle := range idle {
		part := &parts[(first+i)%len(parts)]
		part.Vehicles = append(part.Vehicles, vehicle)
	}
	parts[first].Loose = r.part.Loose
	return parts
}

// merge joins the parts again: the present ones into the round's plan, and the best ones into a candidate for its best.
func (s *search) merge(r *round, crew []*worker, parts []anneal.Part) {
	present, best := slices.Clone(r.plan), slices.Clone(r.plan)
	weights, stress := *crew[0].Plan().Weights(), make([]float64, len(r.plan))
	for i, part := range parts {
		plan := crew[i].Plan()
		for _, vehicle := range part.Vehicles {
			present[vehicle] = slices.Clone(plan.Routes[vehicle].Stops)
			best[vehicle] = slices.Clone(crew[i].Best().Routes[vehicle])
			stress[vehicle] = plan.Routes[vehicle].Stress
		}
		// The plan is valid only if every part is, so the part that needs the highest weight sets it.
		weights.Distance = max(weights.Distance, plan.Weights().Distance)
		weights.Load = max(weights.Load, plan.Weights().Load)
		weights.Time = max(weights.Time, plan.Weights().Time)
	}
	r.plan, r.part.Loose, r.weights, r.stress = present, s.whole(present).Loose, weights, stress
	if candidate := s.model.Solution(best); candidate.Score.Beats(r.best.Score) {
		r.best = candidate
	}
}
