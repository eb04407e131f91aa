package jobs

import (
	"context"
	"errors"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promauto"
	"github.com/riverqueue/river"
	"github.com/riverqueue/river/rivertype"
)

// Buckets reach from a tenth of a second to over an hour.
var Buckets = prometheus.ExponentialBuckets(0.1, 3, 11)

func measureJobs(metrics promauto.Factory) rivertype.Middleware {
	durations := metrics.NewHistogramVec(prometheus.HistogramOpts{
		Name: "fleetplan_job_duration_seconds", Help: "Time this process spent on each run of a job.", Buckets: Buckets,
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

var (
	databaseUp  = prometheus.NewDesc("fleetplan_database_up", "Whether the database answered this scrape.", nil, nil)
	queuedJobs  = prometheus.NewDesc("fleetplan_queue_jobs", "Unfinished jobs, over every process.", []string{"queue", "state"}, nil)
	longestWait = prometheus.NewDesc("fleetplan_queue_longest_wait_seconds", "Age of the oldest waiting job.", []string{"queue"}, nil)
)

// queueCollector asks the database at each scrape, since the queue belongs to no one process.
type queueCollector struct{ queue *Queue }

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
	stats, err := c.queue.db.QueueStats(ctx, c.queue.laneNames)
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
