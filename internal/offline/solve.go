package offline

import (
	"context"
	"fmt"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/planner"
)

// Solve makes one plan. If the context ends, it answers with the best so far. Bad input is a fleet.Invalid.
// It calls progress, if that is not nil, with a line about the search.
func Solve(ctx context.Context, request Request, progress func(line string)) (Answer, error) {
	j, err := load(ctx, request)
	if err != nil {
		return Answer{}, err
	}
	plan, err := j.search(ctx, progress)
	if err != nil {
		return Answer{}, err
	}
	var remedies []fleet.Remedy
	if !plan.Valid() && !plan.Stopped {
		if progress != nil {
			progress("No valid plan; trying remedies")
		}
		if remedies, err = j.remedies(ctx, plan); err != nil {
			return Answer{}, err
		}
	}
	return j.report(plan, j.source.problem().Dmax, remedies...).answer(j.Format)
}

// search runs the planner. Under a time limit it gives up on a problem that is proven to have no valid plan,
// because the time is then better spent on remedies.
func (j *job) search(ctx context.Context, progress func(line string)) (planner.Plan, error) {
	const patience = 1.0 / 3
	searching, giveUp := context.WithCancel(ctx)
	defer giveUp()
	mayGiveUp := j.Time != 0 && j.Iterations == 0 && !j.DropStops

	options := j.options()
	options.Progress = func(p planner.Progress) {
		if progress != nil {
			progress(j.progressLine(p))
		}
		if mayGiveUp && p.Done > patience && !p.Best.Valid() {
			mayGiveUp = false
			if j.provenInfeasible(ctx, share(j.Time, patience/10)) {
				giveUp()
			}
		}
	}
	plan, err := planner.Solve(searching, j.source.problem(), options)
	plan.Stopped = plan.Stopped && ctx.Err() != nil
	return plan, err
}

// provenInfeasible asks for the proofs that come before any search.
func (j *job) provenInfeasible(ctx context.Context, limit time.Duration) bool {
	options := planner.Options{Algorithm: planner.Algorithm(j.Algorithm), Time: limit, Iterations: 1, Threads: 1}
	plan, err := planner.Solve(ctx, j.source.problem(), options)
	return err == nil && plan.Status == planner.Infeasible
}

func (j *job) progressLine(p planner.Progress) string {
	line := fmt.Sprintf("%3.0f%%  %s, %s", 100*p.Done, j.source.unit().show(p.Best.Distance), words.Plural(len(p.Best.Routes), "vehicle"))
	if !p.Best.Valid() {
		line += ", not yet valid"
	}
	return line
}
