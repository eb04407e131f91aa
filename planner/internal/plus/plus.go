// Package plus is hvt-plus. It keeps HVT's frame of constructing, descending, pooling, intensifying and
// diversifying, and puts annealing over guided moves in place of the blind shake.
package plus

import (
	"math/rand/v2"
	"slices"

	"github.com/fleetplan/fleetplan/planner/internal/anneal"
	"github.com/fleetplan/fleetplan/planner/internal/assign"
	"github.com/fleetplan/fleetplan/planner/internal/budget"
	"github.com/fleetplan/fleetplan/planner/internal/exact"
	"github.com/fleetplan/fleetplan/planner/internal/model"
	"github.com/fleetplan/fleetplan/planner/internal/recombine"
)

// relaxationWork is the number of legs that the assignment may look at. It is enough for about 2,000 stops.
const relaxationWork = 60_000_000

// Options are the choices of one search.
type Options struct {
	Seed    uint64
	Threads int

	// Start, if not nil, holds a route for each vehicle. It may leave stops out.
	Start [][]int32

	// Memory, if not nil, shares routes with other searches of the same problem under other limits.
	Memory *recombine.Memory

	// Hopeless says that no valid plan exists, so that no time goes into seeking one.
	Hopeless bool

	// Report is called often, and never by two threads at once.
	Report func(best model.Solution, used float64)
}

// A Result is a plan and what is proven about the problem.
type Result struct {
	// Routes is nil if the budget ended before the search could begin.
	Routes [][]int32

	// Bound is a distance that no plan which serves every stop can beat.
	Bound int64

	// Optimal is proof that no valid plan is better, and Infeasible that there is no valid plan.
	Optimal, Infeasible bool
}

type search struct {
	Options
	Result
	model  *model.Model
	budget budget.Budget
	random *rand.Rand

	relaxation *assign.Relaxation
	workers    []*worker
	pool       *recombine.Pool
	bulletin   bulletin

	best        model.Solution
	styles      []*style // those still in the running
	style       *style   // that of the present wave
	iterations  int
	rounds      int            // begun after the pilots
	recombined  int            // the iterations at the last recombining
	fleets      map[uint64]int // how often each smaller fleet has been tried
	rescued     int            // the iterations that were set aside for rescue rounds
	closingWork int            // given to the last attempt at a proof
}

// Search returns the best plan that it finds. The same options and iterations give the same result.
func Search(m *model.Model, b budget.Budget, o Options) Result {
	var known Result
	if exact.Suits(m) {
		routes, complete := exact.Solve(m, b)
		if complete && routes != nil {
			valid := len(model.StopsOf(slices.Concat(routes...))) == m.Size()
			return Result{Routes: routes, Optimal: valid, Infeasible: !valid}
		}
		known.Infeasible = complete
	}
	return improve(m, b, o, known)
}

func improve(m *model.Model, b budget.Budget, o Options, known Result) Result {
	s := &search{
		Options: o, Result: known, model: m, budget: b, random: rand.New(rand.NewPCG(o.Seed, 0)),
		pool: recombine.NewPool(m), best: model.NoSolution(), fleets: make(map[uint64]int),
		bulletin: bulletin{best: model.NoSolution(), report: o.Report},
	}
	if !s.prepare() {
		return s.Result
	}
	s.Memory.Recall(s.pool)
	s.construct()
	for s.intensify(); !s.finished(); s.intensify() {
		s.descend(s.diversify())
	}
	s.Memory.Remember(s.pool)
	s.Routes = s.best.Routes
	return s.Result
}

// prepare reports false if the budget ends first.
func (s *search) prepare() bool {
	s.relaxation = assign.Relax(s.model, s.budget.Until(0.15), relaxationWork)
	s.Bound = s.relaxation.Bound()
	s.Infeasible = s.Infeasible || s.relaxation.Impossible
	neighbours := anneal.NewNeighbours(s.model, s.relaxation, s.budget)
	if neighbours == nil {
		return false
	}
	for range s.Threads {
		s.workers = append(s.workers, &worker{anneal.New(s.model, neighbours, s.random.Uint64()), recombine.NewPool(s.model)})
	}
	return true
}

func (s *search) finished() bool { return s.Optimal || s.used() == 1 }

func (s *search) used() float64 { return s.budget.Used(s.iterations) }

func (s *search) offer(plan model.Solution) {
	if plan.Score.Beats(s.best.Score) {
		s.best = plan
		s.bulletin.post(plan, s.used())
	}
}
