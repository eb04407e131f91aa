package dispatch

import (
	"cmp"
	"context"
	"log/slog"
	"runtime"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promauto"

	"github.com/fleetplan/fleetplan/planner"
)

// Config holds what an operator may set. A zero field takes its default.
type Config struct {
	// Logger defaults to one that discards.
	Logger *slog.Logger

	// Metrics, if set, receives the figures of the queue, the jobs and the searches.
	Metrics prometheus.Registerer

	// OSRMURL is the address of a road router. Without one, distances come from files or are estimated.
	OSRMURL string

	// Searches is how many searches this process runs at once; by default two, so that a long one never blocks the queue.
	// More of them shorten the wait, but share the same cores.
	Searches int

	// Threads is how many cores one search may use; by default all.
	Threads int

	// SearchMemory is how many bytes the searches of this process may hold together; by default 2 GiB.
	SearchMemory int64

	// QueueLimit is how many plans may wait before more are refused; by default 200.
	QueueLimit int

	// RescueAfter is how long a running job may stay silent before it is given to another worker; by default 20 s.
	// Shorter recovers sooner from a killed worker, but may take a job from one that was only slow.
	RescueAfter time.Duration

	// CheapPasswords hashes passwords with little work. It is for tests only.
	CheapPasswords bool

	// Solve replaces planner.Solve, for tests of a search that blocks or panics.
	Solve Solver
}

// A Solver is a function like planner.Solve.
type Solver = func(context.Context, planner.Problem, planner.Options) (planner.Plan, error)

func (c Config) withDefaults() Config {
	c.Logger = cmp.Or(c.Logger, slog.New(slog.DiscardHandler))
	c.Searches = cmp.Or(c.Searches, 2)
	c.Threads = cmp.Or(c.Threads, runtime.GOMAXPROCS(0))
	c.SearchMemory = cmp.Or(c.SearchMemory, 2<<30)
	c.QueueLimit = cmp.Or(c.QueueLimit, 200)
	c.RescueAfter = cmp.Or(c.RescueAfter, 20*time.Second)
	if c.Solve == nil {
		c.Solve = planner.Solve
	}
	if c.Metrics != nil {
		c.Solve = measureSearches(promauto.With(c.Metrics), c.Solve)
	}
	return c
}
