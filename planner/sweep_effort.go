package planner

import (
	"context"
	"time"
)

// leastShare keeps a search that comes after the time has run out from being too short to do anything.
const leastShare = 0.01

// An effort divides work between many searches. It counts in shares, where 1 is the work of one single plan.
type effort struct {
	single Options
	total  float64

	began    time.Time
	given    float64
	searches uint64
}

func newEffort(p *Problem, single Options, total float64) *effort {
	if single.Time == 0 && single.Iterations == 0 {
		single.Iterations = defaultIterations(p, single.Algorithm)
	}
	single.StayClose = false
	return &effort{single: single, total: total, began: time.Now()}
}

// spent reads the clock only if the work is timed, so that a fixed amount of work repeats exactly.
func (e *effort) spent() float64 {
	if e.single.Iterations > 0 {
		return e.given
	}
	return float64(time.Since(e.began)) / float64(e.single.Time)
}

func (e *effort) left() float64 { return e.total - e.spent() }

// solve runs one search. A search that ends in a proof of optimality counts as free.
func (e *effort) solve(ctx context.Context, p Problem, start []Route, share float64) (Plan, error) {
	share = max(share, leastShare)
	o := e.single
	o.Start = start
	o.Seed += e.searches << 32 // so that sweeps with neighbouring seeds share no search
	if o.Time > 0 {
		o.Time = max(time.Duration(float64(o.Time)*share), time.Millisecond)
	}
	if o.Iterations > 0 {
		o.Iterations = max(int(float64(o.Iterations)*share), 1)
	}
	if report, before := o.Progress, e.spent(); report != nil {
		o.Progress = func(progress Progress) {
			progress.Done = min((before+share*progress.Done)/e.total, 1)
			report(progress)
		}
	}

	plan, err := Solve(ctx, p, o)
	e.searches++
	if plan.Status != Optimal {
		e.given += share
	}
	return plan, err
}

// stopped reports that the context has ended, which for a search is no error.
func stopped(ctx context.Context) bool { return ctx.Err() != nil }
