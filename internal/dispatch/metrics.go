package dispatch

import (
	"context"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promauto"

	"github.com/fleetplan/fleetplan/internal/jobs"
	"github.com/fleetplan/fleetplan/planner"
)

func measureSearches(metrics promauto.Factory, solve Solver) Solver {
	running := metrics.NewGauge(prometheus.GaugeOpts{Name: "fleetplan_searches_running", Help: "Plans that this process is searching for."})
	durations := metrics.NewHistogramVec(prometheus.HistogramOpts{
		Name: "fleetplan_search_duration_seconds", Help: "Time this process spent on each plan's search.", Buckets: jobs.Buckets,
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
