// Package budget tells a search how much of its time or work is used up.
package budget

import (
	"context"
	"time"
)

// A Budget ends with its context, its time or its iterations, whichever comes first.
// It never changes, so threads may share it.
type Budget struct {
	// Iterations is the amount of work allowed, or zero if only the clock counts.
	Iterations int

	done  <-chan struct{}
	start time.Time
	limit time.Duration
}

// New starts the clock. A zero limit or zero iterations leaves that measure out.
func New(ctx context.Context, limit time.Duration, iterations int) Budget {
	return Budget{Iterations: iterations, done: ctx.Done(), start: time.Now(), limit: limit}
}

// Timed reports whether the clock can end the search.
func (b Budget) Timed() bool { return b.limit > 0 }

// Expired reports whether the context has ended or the time is up.
func (b Budget) Expired() bool {
	select {
	case <-b.done:
		return true
	default:
		return b.limit > 0 && time.Since(b.start) >= b.limit
	}
}

// Used returns the share of the budget that is gone after some iterations. It is 1 when nothing is left.
func (b Budget) Used(iterations int) float64 {
	if b.Expired() {
		return 1
	}
	var used float64
	if b.limit > 0 {
		used = float64(time.Since(b.start)) / float64(b.limit)
	}
	if b.Iterations > 0 {
		used = max(used, float64(iterations)/float64(b.Iterations))
	}
	return min(used, 1)
}

// Until returns a budget whose time is up when a share of b's is.
func (b Budget) Until(share float64) Budget {
	if b.limit > 0 {
		b.limit = max(1, time.Duration(float64(b.limit)*share))
	}
	return b
}

// Await returns the result of work that cannot be interrupted. If the budget ends first and the work takes
// more than a moment, it reports false and leaves the work to finish unseen.
func Await[T any](b Budget, work func() T) (result T, ok bool) {
	done := make(chan T, 1)
	go func() { done <- work() }()
	moment := time.NewTicker(10 * time.Millisecond)
	defer moment.Stop()
	for {
		select {
		case result = <-done:
			return result, true
		case <-moment.C:
			if b.Expired() {
				return result, false
			}
		}
	}
}
