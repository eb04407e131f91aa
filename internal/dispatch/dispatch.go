// Package dispatch takes a day from its orders to its drivers: plans, edits, sweeps, remedies and publishing.
package dispatch

import (
	"cmp"
	"context"
	"sync"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promauto"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/distances"
	"github.com/fleetplan/fleetplan/internal/jobs"
	"github.com/fleetplan/fleetplan/internal/records"
	"github.com/fleetplan/fleetplan/planner"
)

// Config holds what an operator may set. A zero field takes its default.
type Config struct {
	// Metrics, if set, receives the figures of the searches.
	Metrics prometheus.Registerer

	// Searches is how many searches this process runs at once; by default two, so that a long one never blocks the queue.
	// More of them shorten the wait, but share the same cores.
	Searches int

	// Solve replaces planner.Solve, for tests of a search that blocks or panics.
	Solve Solver
}

// A Solver is a function like planner.Solve.
type Solver = func(context.Context, planner.Problem, planner.Options) (planner.Plan, error)

// Services are this package's use cases, by subject. All are safe for concurrent use.
type Services struct {
	Plans     *Plans
	Drafts    *Drafts
	Proposals *Proposals
	Sweeps    *Sweeps
	Remedies  *Remedies
	Handover  *Handover
	Standings *Standings
}

// New returns the services of a database, and registers their jobs.
func New(d *db.DB, queue *jobs.Queue, records *records.Service, distances *distances.Service, config Config) Services {
	if config.Solve == nil {
		config.Solve = planner.Solve
	}
	if config.Metrics != nil {
		config.Solve = measureSearches(promauto.With(config.Metrics), config.Solve)
	}
	tasks := tasks{distances: distances, capacity: queue.Capacity}
	plans := &Plans{db: d, queue: queue, tasks: tasks, records: records, distances: distances, solve: config.Solve}
	s := Services{
		Plans:     plans,
		Drafts:    &Drafts{db: d, tasks: tasks, plans: plans},
		Proposals: &Proposals{db: d, queue: queue, tasks: tasks, plans: plans, distances: distances},
		Sweeps:    &Sweeps{db: d, queue: queue, tasks: tasks, plans: plans},
		Remedies:  &Remedies{db: d, queue: queue, tasks: tasks, plans: plans},
		Handover:  &Handover{db: d, plans: plans},
		Standings: &Standings{db: d, plans: plans, records: records},
	}
	searches := jobs.Lane{Name: "plans", Workers: cmp.Or(config.Searches, 2)}
	jobs.Register(queue, searches, s.Plans.job)
	jobs.Register(queue, searches, s.Proposals.job)
	jobs.Register(queue, jobs.Lane{Name: "sweeps", Workers: max(1, searches.Workers/2)}, s.Sweeps.job)
	jobs.Register(queue, jobs.Lane{Name: "remedies", Workers: 1}, s.Remedies.job)
	return s
}

// Plans suggests, starts, reads and prunes plans.
type Plans struct {
	db        *db.DB
	queue     *jobs.Queue
	tasks     tasks
	records   *records.Service
	distances *distances.Service
	solve     Solver
}

// Drafts edits a plan's routes by hand.
type Drafts struct {
	db    *db.DB
	tasks tasks
	plans *Plans
}

// Proposals brings a plan up to date with a day that has changed.
type Proposals struct {
	db        *db.DB
	queue     *jobs.Queue
	tasks     tasks
	plans     *Plans
	distances *distances.Service
}

// Sweeps plans one input at several values of Dmax.
type Sweeps struct {
	db    *db.DB
	queue *jobs.Queue
	tasks tasks
	plans *Plans
}

// Remedies finds and applies the ways out for a plan that is not valid.
type Remedies struct {
	db    *db.DB
	queue *jobs.Queue
	tasks tasks
	plans *Plans
}

// Handover publishes plans, and gives them to drivers and to reports.
type Handover struct {
	published PublishHook

	db    *db.DB
	plans *Plans
}

// Standings tells how far depots have come with their days.
type Standings struct {
	db      *db.DB
	plans   *Plans
	records *records.Service

	// freshness remembers whether plans are out of date.
	freshness sync.Map

	published planCache
}
