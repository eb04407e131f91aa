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
	threads := cmp.Or(o.Threads, runtime.GOMAXPROCS(0))
	return plus.Search(s.model, s.budget, plus.Options{Seed: o.Seed, Threads: min(threads, maxThreads), Start: start, Memory: o.memory, Report: s.report})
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
