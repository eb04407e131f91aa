package offline

import (
	"context"
	"fmt"
	"strings"
	"time"

	"github.com/fleetplan/fleetplan/internal/export"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/planner"
)

// A source is one kind of input, read and ready: a benchmark file or a dispatcher's day.
type source interface {
	problem() planner.Problem
	wording() planning.Wording
	layout() layout

	// unit returns the unit in which distances are typed and shown.
	unit() unit

	// describe puts a plan, made under some Dmax, in the input's terms.
	describe(plan planner.Plan, dmax planner.Distance) report

	// remedies tries changes that may make a plan valid.
	remedies(ctx context.Context, plan planner.Plan, options planner.Options) ([]fleet.Remedy, error)
}

// A unit is so many of the problem's units of distance. It may have no name.
type unit struct {
	size float64
	name string
}

func (u unit) show(d planner.Distance) string { return quantity(float64(d)/u.size, u.name) }

// A job is a request whose files have been read.
type job struct {
	Request
	source source
	notes  []fleet.Note // about the input
}

func load(ctx context.Context, request Request) (*job, error) {
	j := &job{Request: request}
	var err error
	if request.Benchmark != "" {
		j.source, j.notes, err = readBenchmark(request)
	} else {
		j.source, j.notes, err = readDay(ctx, &j.Request)
	}
	if err == nil && planner.Algorithm(j.Algorithm) == planner.HVT {
		err = j.checkHVT(ctx)
	}
	return j, err
}

// checkHVT turns the published algorithm's refusal of a rule into a fault of the input. It does not search.
func (j *job) checkHVT(ctx context.Context) error {
	ended, end := context.WithCancel(ctx)
	end()
	if _, err := planner.Solve(ended, j.source.problem(), planner.Options{Algorithm: planner.HVT}); err != nil {
		return invalid("--algorithm %s.", strings.TrimPrefix(err.Error(), "planner: "))
	}
	return nil
}

// options returns how to search in the time that is left.
func (j *job) options() planner.Options {
	options := planner.Options{
		Algorithm:  planner.Algorithm(j.Algorithm),
		Iterations: j.Iterations,
		Seed:       j.Seed,
		Threads:    j.Threads,
	}
	if j.Time != 0 {
		options.Time = max(j.Time-time.Since(j.Started), time.Millisecond)
	}
	return options
}

// report describes a plan, with the notes about the input after those about the plan.
func (j *job) report(plan planner.Plan, dmax planner.Distance, remedies ...fleet.Remedy) report {
	r := j.source.describe(plan, dmax)
	r.Notes = append(r.Notes, j.remedyNotes(remedies)...)
	if r.onlyEstimatesDmax() {
		r.Notes = append(r.Notes, export.Note{Kind: "dmax_estimated", Message: estimateAdvice})
	}
	if plan.Stopped {
		r.Notes = append(r.Notes, export.Note{Kind: "stopped", Message: "The search was stopped early. This is the best plan that it had found."})
	}
	r.Notes = append(r.Notes, export.Notes(j.notes)...)
	return r
}

// An Answer is the output of a command.
type Answer struct {
	Output []byte

	// Valid reports that a plan serves every stop and breaks no limit.
	Valid bool

	// Remarks are what the user must know and the format has no place for.
	Remarks []string
}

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
