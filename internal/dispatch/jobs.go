package dispatch

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"sync"
	"time"

	"github.com/riverqueue/river"
	"github.com/riverqueue/river/riverdriver/riverpgxv5"

	"github.com/fleetplan/fleetplan/db"
)

func (s *Service) openQueue() error {
	config := &river.Config{
		Logger:  slog.New(warningsOnly{s.config.Logger.Handler()}),
		Workers: river.NewWorkers(),
		Queues: map[string]river.QueueConfig{
			river.QueueDefault: {MaxWorkers: 4},
		},
		MaxAttempts:   5,
		FetchCooldown: 10 * time.Millisecond,
	}
	s.addSupervisedQueues(config)
	river.AddWorker(config.Workers, &planWorker{service: s})
	river.AddWorker(config.Workers, &proposalWorker{service: s})
	river.AddWorker(config.Workers, &sweepWorker{service: s})
	river.AddWorker(config.Workers, &remedyWorker{service: s})
	river.AddWorker(config.Workers, &fetchWorker{service: s})
	s.chores = append(s.chores, s.forgetOldRequests)
	s.measure(config)

	var err error
	s.jobs, err = river.NewClient(riverpgxv5.New(s.db.Pool()), config)
	return err
}

// enqueue adds a job within tx, so that it exists exactly when the rows it works on do. It returns the job's id.
func (s *Service) enqueue(ctx context.Context, tx *db.DB, args river.JobArgs, opts *river.InsertOpts) (int64, error) {
	inner, ok := tx.Tx()
	if !ok {
		return 0, errors.New("a job must be queued in a transaction")
	}
	inserted, err := s.jobs.InsertTx(ctx, inner, args, opts)
	if err != nil {
		return 0, fmt.Errorf("queue a %s job: %w", args.Kind(), err)
	}
	return inserted.Job.ID, nil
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
	for _, chore := range s.chores {
		chores.Go(func() { chore(ctx) })
	}
	<-s.jobs.Stopped()
	chores.Wait()
	return nil
}

// warningsOnly keeps out of the log the counts that River reports every few seconds.
type warningsOnly struct{ slog.Handler }

func (w warningsOnly) Enabled(ctx context.Context, level slog.Level) bool {
	return level >= slog.LevelWarn && w.Handler.Enabled(ctx, level)
}
