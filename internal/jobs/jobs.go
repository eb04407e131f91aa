// Package jobs runs long work in the background, in any process on the database, and shares out cores and memory.
// It knows nothing of what the work is: each service registers its own kinds.
package jobs

import (
	"cmp"
	"context"
	"fmt"
	"log/slog"
	"runtime"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promauto"
	"github.com/riverqueue/river"
	"github.com/riverqueue/river/riverdriver/riverpgxv5"

	"github.com/fleetplan/fleetplan/db"
)

// Config holds what an operator may set. A zero field takes its default.
type Config struct {
	// Logger defaults to one that discards.
	Logger *slog.Logger

	// Metrics, if set, receives the figures of the queue and the jobs.
	Metrics prometheus.Registerer

	// Threads is how many cores one search may use; by default all.
	Threads int

	// SearchMemory is how many bytes the searches of this process may hold together; by default 2 GiB.
	SearchMemory int64

	// QueueLimit is how many jobs may wait in a lane before more are refused; by default 200.
	QueueLimit int

	// RescueAfter is how long a running job may stay silent before it is given to another worker; by default 20 s.
	// Shorter recovers sooner from a killed worker, but may take a job from one that was only slow.
	RescueAfter time.Duration
}

// A Queue takes jobs at once, and runs them while Work is called.
type Queue struct {
	Capacity *Capacity

	db      *db.DB
	config  Config
	river   *river.Client[pgx.Tx]
	workers *river.Workers

	laneNames []string
	laneOf    map[string]string // by kind
	chores    []func(context.Context) error
}

// New returns a queue without any kinds of job.
func New(database *db.DB, config Config) (q *Queue, err error) {
	config.Logger = cmp.Or(config.Logger, slog.New(slog.DiscardHandler))
	config.Threads = cmp.Or(config.Threads, runtime.GOMAXPROCS(0))
	config.SearchMemory = cmp.Or(config.SearchMemory, 2<<30)
	config.QueueLimit = cmp.Or(config.QueueLimit, 200)
	config.RescueAfter = cmp.Or(config.RescueAfter, 20*time.Second)
	q = &Queue{Capacity: newCapacity(config), db: database, config: config, workers: river.NewWorkers(), laneOf: map[string]string{}}

	river.AddWorker(q.workers, river.WorkFunc(q.doChores))
	settings := &river.Config{
		Logger:        slog.New(warningsOnly{config.Logger.Handler()}),
		Workers:       q.workers,
		Queues:        map[string]river.QueueConfig{choreLane: {MaxWorkers: 1}},
		PeriodicJobs:  []*river.PeriodicJob{hourlyChores()},
		FetchCooldown: 10 * time.Millisecond,
	}
	if config.Metrics != nil {
		config.Metrics.MustRegister(queueCollector{q})
		settings.Middleware = append(settings.Middleware, measureJobs(promauto.With(config.Metrics)))
	}
	if q.river, err = river.NewClient(riverpgxv5.New(database.Pool()), settings); err != nil {
		return nil, fmt.Errorf("set up the job queue: %w", err)
	}
	return q, nil
}

// Work runs jobs until ctx ends. It then cancels the running ones and returns when they have put their work away.
func (q *Queue) Work(ctx context.Context) error {
	if err := q.river.Start(ctx); err != nil {
		if ctx.Err() != nil {
			return nil //nolint:nilerr // Being stopped while starting is no failure.
		}
		return fmt.Errorf("start the workers: %w", err)
	}
	q.rescueJobs(ctx)
	<-q.river.Stopped()
	return nil
}

// warningsOnly keeps out of the log the counts that River reports every few seconds.
type warningsOnly struct{ slog.Handler }

func (w warningsOnly) Enabled(ctx context.Context, level slog.Level) bool {
	return level >= slog.LevelWarn && w.Handler.Enabled(ctx, level)
}
