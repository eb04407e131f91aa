package dispatch

import (
	"context"
	"errors"
	"fmt"

	"github.com/riverqueue/river"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

// Each queue has its own workers, so a long sweep never holds up a plan.
const (
	planQueue   = "plans"
	sweepQueue  = "sweeps"
	remedyQueue = "remedies"
	roadQueue   = "roads"
)

func (s *Service) queues() map[string]river.QueueConfig {
	return map[string]river.QueueConfig{
		planQueue:   {MaxWorkers: s.config.Searches},
		sweepQueue:  {MaxWorkers: max(1, s.config.Searches/2)},
		remedyQueue: {MaxWorkers: 1},
		roadQueue:   {MaxWorkers: 2},
	}
}

// enqueueSupervised adds a depot's job within tx, so that it exists exactly when the rows it works on do.
// It answers fleet.Busy if the queue is full.
// The more jobs a depot has open, the lower the priority of its next, so that other depots get their turn.
func (s *Service) enqueueSupervised(ctx context.Context, tx *db.DB, args river.JobArgs, queue string, depotID int64) error {
	const lowestPriority = 4
	inner, ok := tx.Tx()
	if !ok {
		return errors.New("a job must be queued in a transaction")
	}
	tag := fmt.Sprintf("depot-%d", depotID)
	all, own, err := tx.OpenJobs(ctx, queue, tag)
	switch {
	case err != nil:
		return err
	case all >= s.config.QueueLimit:
		return fleet.Busy(fmt.Sprintf("The queue of %s is full: its limit is %d. Try again when some have finished.", queue, s.config.QueueLimit))
	}
	_, err = s.jobs.InsertTx(ctx, inner, args, &river.InsertOpts{
		Queue: queue, Tags: []string{tag}, Priority: min(1+own, lowestPriority), MaxAttempts: 2 * mostCrashes,
	})
	if err != nil {
		return fmt.Errorf("queue a %s job: %w", args.Kind(), err)
	}
	return nil
}
