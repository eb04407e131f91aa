package recombine

import (
	"math"
	"slices"

	"github.com/fleetplan/fleetplan/planner/internal/budget"
	"github.com/fleetplan/fleetplan/planner/internal/model"
	"github.com/fleetplan/fleetplan/planner/internal/routes"
)

const (
	keptColumns     = 8000 // from one partition to the next
	searchedColumns = 1500
)

// Partition returns a plan of the pool's routes that serves every stop once and is better than best,
// or nil if it finds none within a limit on its work. It also thins the pool to its most useful routes.
func (p *Pool) Partition(best *routes.Plan, b budget.Budget, work int) [][]int32 {
	s := newPartitioner(p, best, b, work)
	if m := p.model; m.Size() <= shortRoute*len(best.Used) && m.Objective != model.MinWaiting && !m.Reloads {
		s.vary(s.rank(best))
	}
	if p.model.Classes > 1 {
		s.reclass(s.rank(best))
	}
	s.rank(best)

	s.searched = slices.DeleteFunc(slices.Clone(p.columns), s.tooEmpty())
	s.searched = s.searched[:min(searchedColumns, len(s.searched))]
	if !s.exact {
		for class := range int32(p.model.Classes) {
			s.searched = append(s.searched, column{class: class})
		}
	}
	s.deepen(newRelaxation(s.searched, s.demand))
	return s.best
}

// A partitioner is a branch and bound over a pool's most promising routes.
type partitioner struct {
	*Pool
	searched []column // the pool's first routes, and for each class an idle vehicle if there may be one

	// demand is how often each stop must be served and each class can be used. If exact, no vehicle stays idle.
	demand []float64
	exact  bool

	budget budget.Budget
	work   int
	cutoff float64
	best   [][]int32

	together []float64 // by pair of stops
}

func newPartitioner(p *Pool, best *routes.Plan, b budget.Budget, work int) *partitioner {
	m, places := p.model, len(p.model.Stops)
	s := &partitioner{
		Pool: p, budget: b, work: work, cutoff: math.Inf(1), exact: m.UseAll,
		demand: make([]float64, places+m.Classes), together: make([]float64, places*places),
	}
	for stop := range m.Size() {
		s.demand[stop+1] = 1
	}
	for _, v := range m.Vehicles {
		s.demand[p.classRow(v.Class)]++
	}
	if best.Score().Valid() {
		s.cutoff = best.Cost() * (1 - tolerance)
		if m.Classes == 1 {
			// A fraction of a vehicle saved would leave the bound far too low. The number of routes is left to the annealing.
			s.demand[p.classRow(0)], s.exact = float64(len(best.Used)), true
		}
	}
	return s
}

// rank puts the pool's most useful routes first, drops the least useful, and returns the prices that it judged by.
func (s *partitioner) rank(best *routes.Plan) []float64 {
	s.markIncumbent(best)
	prices := s.estimate(s.demand, s.exact, s.budget)
	s.thin(keptColumns)
	return prices
}

// spareRoom returns the load that the vehicles could carry beyond what they must.
func (s *partitioner) spareRoom() float64 {
	m := s.model
	var spare float64
	counted := make([]bool, m.Classes)
	for i, v := range m.Vehicles {
		if !counted[v.Class] {
			counted[v.Class] = true
			spare += s.demand[s.classRow(v.Class)] * float64(m.DailyCapacity(i))
		}
	}
	for _, stop := range m.Stops {
		spare -= float64(stop.Load)
	}
	return spare
}

// tooEmpty returns a test for routes that leave more load than the other vehicles hold.
// No plan has one, but the relaxation would use a fraction of it.
func (s *partitioner) tooEmpty() func(column) bool {
	m, spare := s.model, s.spareRoom()
	return func(c column) bool {
		room := m.DailyCapacity(int(c.vehicle))
		for _, stop := range c.stops {
			room -= m.Stops[stop].Load
		}
		return float64(room) > spare
	}
}

// deepen searches under cutoffs that rise from the bound to the best plan. A low cutoff rules out
// most routes at once, so a plan far better than the best is found sooner than one just better.
func (s *partitioner) deepen(root *relaxation) {
	if !s.solve(root) {
		return
	}
	if top := s.cutoff; !math.IsInf(top, 1) {
		for _, share := range []float64{0.3, 0.6} {
			s.cutoff = root.bound + share*(top-root.bound)
			if s.branch(root.clone()); s.best != nil {
				return
			}
		}
		s.cutoff = top
	}
	s.branch(root)
}

// branch searches depth first. Two stops that share a route only in part must either share one or not (Ryan and Foster, 1981).
func (s *partitioner) branch(r *relaxation) {
	for s.solve(r) {
		a, b, ok := s.undecidedPair(r)
		if !ok {
			s.record(r)
			return
		}
		serves := func(column, stop int32) bool { return slices.Contains(s.searched[column].stops, stop) }
		joined := r.clone()
		s.work -= len(r.basis)*len(r.basis) + 16*len(r.open)
		joined.close(func(c int32) bool { return serves(c, a) != serves(c, b) })
		s.branch(joined)
		r.close(func(c int32) bool { return serves(c, a) && serves(c, b) })
	}
}

// undecidedPair returns the two stops that are most in doubt of sharing a route.
func (s *partitioner) undecidedPair(r *relaxation) (a, b int32, ok bool) {
	places := int32(len(s.model.Stops))
	clear(s.together)
	for _, used := range r.basis {
		if used.closed || used.amount < tolerance {
			continue
		}
		for _, x := range s.searched[used.column].stops {
			for _, y := range s.searched[used.column].stops {
				s.together[x*places+y] += used.amount
			}
		}
	}
	doubt := 1000 * tolerance
	for pair, share := range s.together {
		if d := min(share, 1-share); d > doubt {
			a, b, ok, doubt = int32(pair)/places, int32(pair)%places, true, d
		}
	}
	return a, b, ok
}

// record gives each route in use a vehicle of its class. It trusts no arithmetic, and checks that they serve every stop once.
func (s *partitioner) record(r *relaxation) {
	plan, visits := make([][]int32, len(s.model.Vehicles)), make([]int, len(s.model.Stops))
	var cost float64
	for _, used := range r.basis {
		if used.closed || used.amount < 0.5 {
			continue
		}
		c := &s.searched[used.column]
		for vehicle, v := range s.model.Vehicles {
			if v.Class == c.class && plan[vehicle] == nil {
				plan[vehicle], cost = slices.Clone(c.route), cost+c.cost
				break
			}
		}
	}
	for _, stop := range slices.Concat(plan...) {
		visits[stop]++
	}
	if visits[model.Depot] = 1; slices.Min(visits) == 1 && slices.Max(visits) == 1 && cost < s.cutoff {
		s.best, s.cutoff = plan, cost*(1-tolerance)
	}
}
