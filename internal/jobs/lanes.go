package jobs

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/riverqueue/river"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

// A Lane is a part of the queue with workers of its own, so that a long sweep never holds up a plan.
type Lane struct {
	Name    string // stored with each job
	Workers int    // in this process
}

// Register says how to run the jobs whose arguments are an A, and in which lane. Call it before Work.
func Register[A river.JobArgs](q *Queue, lane Lane, job func(A) Job) {
	var args A
	q.laneOf[args.Kind()] = lane.Name
	river.AddWorker(q.workers, &worker[A]{queue: q, job: job})
	if slices.Contains(q.laneNames, lane.Name) {
		return
	}
	q.laneNames = append(q.laneNames, lane.Name)
	if err := q.river.Queues().Add(lane.Name, river.QueueConfig{MaxWorkers: min(lane.Workers, river.QueueNumWorkersMax)}); err != nil {
		panic(err) // a lane without a name or workers is a fault of the program
	}
}

type worker[A river.JobArgs] struct {
	river.WorkerDefaults[A]
	queue *Queue
	job   func(A) Job
}

func (w *worker[A]) Work(ctx context.Context, row *river.Job[A]) error {
	return w.queue.supervise(ctx, row.JobRow, w.job(row.Args))
}

// Timeout is none, because the heartbeat tells a long job from a dead one.
func (*worker[A]) Timeout(*river.Job[A]) time.Duration { return -1 }

// Enqueue adds a depot's job within tx, so that it exists exactly when the rows it works on do.
// It answers fleet.Busy if its lane is full.
// The more jobs a depot has open, the lower the priority of its next, so that other depots get their turn.
func (q *Queue) Enqueue(ctx context.Context, tx *db.DB, args river.JobArgs, depotID int64) error {
	return q.enqueue(ctx, tx, depotID, q.config.QueueLimit, args)
}

// EnqueueParts is Enqueue for the parts of one piece of work, which are all taken or all refused.
// Their lane holds five times as many jobs as another before it counts as full.
func (q *Queue) EnqueueParts(ctx context.Context, tx *db.DB, parts []river.JobArgs, depotID int64) error {
	if len(parts) == 0 {
		return nil
	}
	return q.enqueue(ctx, tx, depotID, 5*q.config.QueueLimit, parts...)
}

func (q *Queue) enqueue(ctx context.Context, tx *db.DB, depotID int64, limit int, jobs ...river.JobArgs) error {
	const lowestPriority = 4
	lane, tag := q.laneOf[jobs[0].Kind()], fmt.Sprintf("depot-%d", depotID)
	all, own, err := tx.OpenJobs(ctx, lane, tag)
	switch {
	case err != nil:
		return err
	case all >= limit:
		return fleet.Busy(fmt.Sprintf("The queue of %s is full: its limit is %d. Try again when some have finished.", lane, limit))
	}
	for _, args := range jobs {
		if err := q.insert(ctx, tx, args, river.InsertOpts{Tags: []string{tag}, Priority: min(1+own, lowestPriority)}); err != nil {
			return err
		}
	}
	return nil
}

// EnqueueAlways adds a job within tx however full its lane is, and waits for no other transaction.
// It is for what follows from an event that must not be refused.
func (q *Queue) EnqueueAlways(ctx context.Context, tx *db.DB, args river.JobArgs) error {
	return q.insert(ctx, tx, args, river.InsertOpts{})
}

func (q *Queue) insert(ctx context.Context, tx *db.DB, args river.JobArgs, options river.InsertOpts) error {
	inner, ok := tx.Tx()
	if !ok {
		return errors.New("a job must be queued in a transaction")
	}
	options.Queue, options.MaxAttempts = q.laneOf[args.Kind()], 2*mostCrashes
	if _, err := q.river.InsertTx(ctx, inner, args, &options); err != nil {
		return fmt.Errorf("queue a %s job: %w", args.Kind(), err)
	}
	return nil
}
