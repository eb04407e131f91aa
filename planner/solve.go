package planner

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/fleetplan/fleetplan/planner/internal/budget"
	"github.com/fleetplan/fleetplan/planner/internal/hvt"
	"github.com/fleetplan/fleetplan/planner/internal/model"
	"github.com/fleetplan/fleetplan/planner/internal/routes"
)

const progressInterval = 200 * time.Millisecond

// Solve searches for the best plan. If it finds no valid one, it returns the one that breaks its limits least.
// When the context ends, it returns the best plan so far. It fails only if the problem or the options are malformed.
func Solve(ctx context.Context, p Problem, o Options) (Plan, error) {
	if err := p.validate(); err != nil {
		return Plan{}, err
	}
	if err := o.validate(&p); err != nil {
		return Plan{}, err
	}
	s := solver{translation: newTranslation(&p), options: o, budget: budget.New(ctx, o.Time, o.Iterations)}
	s.proofs = p.prove(s.budget.Until(0.5))
	best := s.search()
	if len(o.Start) > 0 {
		if start := p.evaluate(o.Start); p.score(start, o.homes()).Beats(p.score(best, o.homes())) {
			best = start
		}
	}
	plan := Plan{Evaluation: best, Status: Feasible, Stopped: ctx.Err() != nil}
	if !best.Valid() {
		plan.Status = Unresolved
		if len(s.proofs) > 0 {
			plan.Status, plan.Proofs = Infeasible, s.proofs
		}
	}
	return plan, nil
}

type solver struct {
	*translation
	options  Options
	budget   budget.Budget
	proofs   []Proof
	reported time.Time
}

func (s *solver) search() Evaluation {
	if len(s.stops) == 1 || len(s.vehicles) == 0 {
		return s.problem.evaluate(s.problem.Locked)
	}
	if !s.build(s.budget, s.options.homes()) {
		return s.problem.evaluate(s.makeshift())
	}
	start := s.toModel(s.options.Start)
	if start != nil && s.model.Solution(start).Score.Unserved > 0 {
		start = nil
	}
	restart := s.options.Time > 0 || s.options.Iterations > 0
	best := hvt.Search(s.model, s.budget, s.options.Seed, start, restart, s.report)
	plan := routes.New(s.model, s.model.Weights(100))
	plan.Load(best.Routes)
	plan.Shed()
	return s.problem.evaluate(s.fromModel(plan.Solution().Routes))
}

func (s *solver) makeshift() []Route {
	shared := slices.Clone(s.problem.Locked)
	size := (len(s.stops) + len(s.vehicles) - 2) / len(s.vehicles)
	for i, stops := range slices.Collect(slices.Chunk(s.stops[1:], size)) {
		shared = append(shared, Route{Vehicle: s.vehicles[i], Stops: stops})
	}
	return shared
}

func (s *solver) report(best model.Solution, used float64) {
	if s.options.Progress != nil && time.Since(s.reported) >= progressInterval {
		s.options.Progress(Progress{Done: used, Best: s.problem.evaluate(s.fromModel(best.Routes))})
		s.reported = time.Now()
	}
}

func (o Options) homes() []Route {
	if o.StayClose {
		return o.Start
	}
	return nil
}

func (o Options) validate(p *Problem) error {
	switch {
	case o.Algorithm != "" && o.Algorithm != HVT && o.Algorithm != HVTPlus:
		return fmt.Errorf("planner: unknown Algorithm %q", o.Algorithm)
	case o.Time < 0 || o.Iterations < 0 || o.Threads < 0:
		return errors.New("planner: Time, Iterations and Threads cannot be negative")
	}
	if err := p.validateRoutes(o.Start); err != nil {
		return fmt.Errorf("%w, in Start", err)
	}
	return nil
}
