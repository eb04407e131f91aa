package dispatch

import (
	"context"
	"errors"
	"maps"
	"slices"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promauto"
	"github.com/riverqueue/river"
	"github.com/riverqueue/river/rivertype"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/planner"
)

// workBuckets reach from a tenth of a second to over an hour.
var workBuckets = prometheus.ExponentialBuckets(0.1, 3, 11)

// measure records the queue and this process's jobs in the configured registry, if there is one.
func (s *Service) measure(config *river.Config) {
	if s.config.Metrics == nil {
		return
	}
	s.config.Metrics.MustRegister(queueCollector{s.db, slices.Collect(maps.Keys(config.Queues))})
	config.Middleware = append(config.Middleware, measureJobs(promauto.With(s.config.Metrics)))
}

func measureJobs(metrics promauto.Factory) rivertype.Middleware {
	durations := metrics.NewHistogramVec(prometheus.HistogramOpts{
		Name: "fleetplan_job_duration_seconds", Help: "Time this process spent on each run of a job.", Buckets: workBuckets,
	}, []string{"kind", "outcome"})
	return river.WorkerMiddlewareFunc(func(ctx context.Context, job *rivertype.JobRow, work func(context.Context) error) error {
		start, outcome := time.Now(), "failed"
		defer func() { durations.WithLabelValues(job.Kind, outcome).Observe(time.Since(start).Seconds()) }()
		err := work(ctx)
		if _, snoozed := errors.AsType[*river.JobSnoozeError](err); snoozed {
			outcome = "requeued"
		} else if err == nil {
			outcome = "done"
		}
		return err
	})
}

func measureSearches(metrics promauto.Factory, solve Solver) Solver {
	running := metrics.NewGauge(prometheus.GaugeOpts{Name: "fleetplan_searches_running", Help: "Plans that this process is searching for."})
	durations := metrics.NewHistogramVec(prometheus.HistogramOpts{
		Name: "fleetplan_search_duration_seconds", Help: "Time this process spent on each plan's search.", Buckets: workBuckets,
	}, []string{"outcome"})
	return func(ctx context.Context, problem planner.Problem, options planner.Options) (planner.Plan, error) {
		running.Inc()
		defer running.Dec()
		start, outcome := time.Now(), "failed"
		defer func() { durations.WithLabelValues(outcome).Observe(time.Since(start).Seconds()) }()
		plan, err := solve(ctx, problem, options)
		if err == nil {
			outcome = string(plan.Status)
		}
		return plan, err
	}
}

var (
	databaseUp  = prometheus.NewDesc("fleetplan_database_up", "Whether the database answered this scrape.", nil, nil)
	queuedJobs  = prometheus.NewDesc("fleetplan_queue_jobs", "Unfinished jobs, over every process.", []string{"queue", "state"}, nil)
	longestWait = prometheus.NewDesc("fleetplan_queue_longest_wait_seconds", "Age of the oldest waiting job.", []string{"queue"}, nil)
)

// queueCollector asks the database at each scrape, since the queue belongs to no one process.
type queueCollector struct {
	db     *db.DB
	queues []string
}

func (queueCollector) Describe(descriptions chan<- *prometheus.Desc) {
	descriptions <- databaseUp
	descriptions <- queuedJobs
	descriptions <- longestWait
}

func (c queueCollector) Collect(metrics chan<- prometheus.Metric) {
	gauge := func(description *prometheus.Desc, value float64, labels ...string) {
		metrics <- prometheus.MustNewConstMetric(description, prometheus.GaugeValue, value, labels...)
	}
	ctx, cancel := context.WithTimeout(context.Background(), 2*time.Second)
	defer cancel()
	stats, err := c.db.QueueStats(ctx, c.queues)
	if err != nil {
		gauge(databaseUp, 0)
		return
	}
	gauge(databaseUp, 1)
	for _, queue := range stats {
		gauge(queuedJobs, float64(queue.Waiting), queue.Queue, "waiting")
		gauge(queuedJobs, float64(queue.Running), queue.Queue, "running")
		gauge(longestWait, queue.LongestWait.Seconds(), queue.Queue)
	}
}
