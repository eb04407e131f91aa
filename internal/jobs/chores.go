package jobs

import (
	"context"
	"time"

	"github.com/riverqueue/river"
)

const choreLane = "chores"

type choreArgs struct{}

func (choreArgs) Kind() string { return "chores" }

// Hourly adds short chores that one of the processes does as work starts, and then every hour. Call it before Work.
func (q *Queue) Hourly(chores ...func(context.Context) error) { q.chores = append(q.chores, chores...) }

func hourlyChores() *river.PeriodicJob {
	return river.NewPeriodicJob(river.PeriodicInterval(time.Hour), func() (river.JobArgs, *river.InsertOpts) {
		return choreArgs{}, &river.InsertOpts{Queue: choreLane, MaxAttempts: 1}
	}, &river.PeriodicJobOpts{RunOnStart: true})
}

// doChores never fails, since the next hour makes up for it.
func (q *Queue) doChores(ctx context.Context, _ *river.Job[choreArgs]) error {
	for _, chore := range q.chores {
		if err := chore(ctx); err != nil && ctx.Err() == nil {
			q.config.Logger.WarnContext(ctx, "an hourly chore failed", "error", err)
		}
	}
	return nil
}
