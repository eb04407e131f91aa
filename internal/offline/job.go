package offline

import (
	"context"
	"math"
	"strings"
	"time"

	"github.com/fleetplan/fleetplan/internal/export"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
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

// share returns a part of a time limit. No limit stays none, and nothing else becomes none.
func share(limit time.Duration, part float64) time.Duration {
	return time.Duration(math.Ceil(float64(limit) * part))
}
