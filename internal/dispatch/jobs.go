package dispatch

import (
	"context"
	"fmt"
	"log/slog"
	"sync"
	"time"

	"github.com/riverqueue/river"
	"github.com/riverqueue/river/riverdriver/riverpgxv5"
)

func (s *Service) openQueue() (err error) {
	config := &river.Config{
		Logger:        slog.New(warningsOnly{s.config.Logger.Handler()}),
		Workers:       river.NewWorkers(),
		Queues:        s.queues(),
		FetchCooldown: 10 * time.Millisecond,
	}
	river.AddWorker(config.Workers, &planWorker{service: s})
	river.AddWorker(config.Workers, &proposalWorker{service: s})
	river.AddWorker(config.Workers, &sweepWorker{service: s})
	river.AddWorker(config.Workers, &remedyWorker{service: s})
	river.AddWorker(config.Workers, &fetchWorker{service: s})
	s.measure(config)

	s.jobs, err = river.NewClient(riverpgxv5.New(s.db.Pool()), config)
	return err
}

// Work runs jobs until ctx ends. It then cancels the running ones and returns when they have put their work away.
func (s *Service) Work(ctx context.Context) error {
	if err := s.jobs.Start(ctx); err != nil {
		if ctx.Err() != nil {
			return nil //nolint:nilerr // Being stopped while starting is no failure.
		}
		return fmt.Errorf("start the workers: %w", err)
	}
	var chores sync.WaitGroup
	chores.Go(func() { s.rescueJobs(ctx) })
	chores.Go(func() { s.forgetOldRequests(ctx) })
	<-s.jobs.Stopped()
	chores.Wait()
	return nil
}

// warningsOnly keeps out of the log the counts that River reports every few seconds.
type warningsOnly struct{ slog.Handler }

func (w warningsOnly) Enabled(ctx context.Context, level slog.Level) bool {
	return level >= slog.LevelWarn && w.Handler.Enabled(ctx, level)
}
