package planner

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"time"

	"github.com/fleetplan/fleetplan/planner/internal/budget"
	"github.com/fleetplan/fleetplan/planner/internal/hvt"
	"github.com/fleetplan/fleetplan/planner/internal/model"
	"github.com/fleetplan/fleetplan/planner/internal/plus"
)

const progressInterval = 200 * time.Millisecond

// A search at the default effort that finds no valid plan goes on for persistence times as long,
// if that is at most mostPersistence iterations, which take a few seconds.
const persistence, mostPersistence = 2, 600_000

// Solve searches for the best plan. If it finds no valid one, it returns the one that breaks its limits least.
// When the context ends, it returns the best plan so far. It fails only if the problem or the options are malformed.
func Solve(ctx context.Context, p Problem, o Options) (Plan, error) {
	iterations := o.Iterations
	if o.Time == 0 && iterations == 0 {
		iterations = defaultIterations(&p, o.Algorithm)
	}
	b := budget.New(ctx, o.Time, iterations)
	if err := p.validate(); err != nil {
		return Plan{}, err
	}
	if err := o.validate(&p); err != nil {
		return Plan{}, err
	}

	s := solver{translation: newTranslation(&p), options: o, budget: b}
	if rule := s.richRule(); rule != "" && o.Algorithm == HVT {
		return Plan{}, fmt.Errorf("planner: %s is kept as published, and does not know %s; use %s", HVT, rule, HVTPlus)
	}
	s.proofs = p.prove(b.Until(0.5))
	found := s.search()
	if o.Time == 0 && o.Iterations == 0 {
		found = s.persist(ctx, found)
	}
	plan := s.conclude(found, s.bestOf(found))
	plan.Stopped = ctx.Err() != nil
	return plan, nil
}

type solver struct {
	*translation
	options Options
	budget  budget.Budget

	proofs   []Proof
	floor    float64 // a lower bound on the objective that owes nothing to the search
	reported time.Time
}

func (s *solver) search() plus.Result {
	if len(s.stops) == 1 || len(s.vehicles) == 0 {
		// The locked routes are the only plan.
		valid := s.problem.evaluate(s.problem.Locked).Valid()
		return plus.Result{Optimal: valid, Infeasible: !valid}
	}
	o := s.options
	rich := o.Algorithm != HVT && (s.richRule() != "" || s.gainsByLeavingLater())
	if !s.build(s.budget, o.homes(), rich) {
		return plus.Result{}
	}
	start := s.toModel(o.Start)
	if o.Algorithm == HVT {
		if start != nil && s.model.Solution(start).Score.Unserved > 0 {
			start = nil
		}
		restart := o.Time > 0 || o.Iterations > 0
		return plus.Result{Routes: hvt.Search(s.model, s.budget, o.Seed, start, restart, s.report).Routes}
	}
	s.floor = s.problem.pathBound(s.budget.Until(0.25))
	return plus.Search(s.model, s.budget, s.plusOptions(start))
}

func (s *solver) plusOptions(start [][]int32) plus.Options {
	o := s.options
	threads := min(cmp.Or(o.Threads, runtime.GOMAXPROCS(0)), maxThreads)
	return plus.Options{Seed: o.Seed, Threads: threads, Start: start, Memory: o.memory, Report: s.report, Hopeless: len(s.proofs) > 0}
}

// persist searches once more if the default effort has found no valid plan, and nothing rules one out.
func (s *solver) persist(ctx context.Context, found plus.Result) plus.Result {
	iterations := persistence * s.budget.Iterations
	if s.options.Algorithm == HVT || found.Routes == nil || found.Infeasible || len(s.proofs) > 0 || iterations > mostPersistence {
		return found
	}
	if s.model.Solution(found.Routes).Score.Violation == 0 {
		return found
	}
	o := s.plusOptions(found.Routes)
	o.Seed, o.Report = ^o.Seed, nil
	if again := plus.Search(s.model, budget.New(ctx, 0, iterations), o); again.Routes != nil {
		return again
	}
	return found
}

// bestOf judges what the search found, and returns it unless the plan that it started from is better.
func (s *solver) bestOf(found plus.Result) Evaluation {
	p, homes := s.problem, s.options.homes()
	if found.Routes != nil {
		found.Routes = s.model.Allot(found.Routes, s.toModel(s.options.Start))
	}
	best := p.shed(p.evaluate(s.complete(s.fromModel(found.Routes))))
	if len(s.options.Start) > 0 {
		if start := p.evaluate(s.options.Start); p.score(start, homes).Beats(p.score(best, homes)) {
			return start
		}
	}
	return best
}

// conclude adds to a plan what has been proven.
func (s *solver) conclude(found plus.Result, best Evaluation) Plan {
	plan := Plan{Evaluation: best}
	locked := s.problem.onlyLocked(s.problem.evaluate(s.problem.Locked))
	if best.Valid() {
		plan.Status, plan.LowerBound = Feasible, s.lowerBound(found.Bound, locked)
		if found.Optimal && s.options.homes() == nil && len(s.problem.Usual) == 0 {
			plan.Status, plan.LowerBound = Optimal, s.problem.objective(best)
		}
		return plan
	}

	plan.Status, plan.Proofs = Infeasible, s.proofs
	if len(plan.Proofs) == 0 {
		plan.Proofs = s.problem.proveDistance(found.Bound + int64(locked.Distance))
	}
	if len(plan.Proofs) == 0 && found.Infeasible {
		plan.Proofs = []Proof{{Kind: Exhausted}}
	}
	if len(plan.Proofs) == 0 {
		plan.Status, plan.LowerBound = Unresolved, s.lowerBound(found.Bound, locked)
	}
	return plan
}

func (s *solver) report(best model.Solution, used float64) {
	if s.options.Progress != nil && time.Since(s.reported) >= progressInterval {
		s.options.Progress(Progress{Done: used, Best: s.problem.evaluate(s.fromModel(best.Routes))})
		s.reported = time.Now()
	}
}
