package jobs

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"sync"
	"time"

	"github.com/riverqueue/river"
	"github.com/riverqueue/river/rivertype"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

const (
	pulseInterval = 500 * time.Millisecond

	// A job whose process died this often probably causes it, by using up the memory.
	mostCrashes = 5

	retryInterval = 2 * time.Second
)

// A Job is long work that people watch and wait for. It outlives its process and an outage of
// the database, and whatever else goes wrong ends it with a message.
type Job struct {
	// Run does the work. It may be run again, even while an earlier run that was thought dead goes on,
	// so it must save only what is not saved yet. Its context ends on a stop or a shutdown.
	Run func(ctx context.Context) error

	// Pulse, if set, is called twice a second beside Run, to report progress and to learn of a stop.
	Pulse func(ctx context.Context) (stop bool, err error)

	// Fail records that the work cannot be done.
	Fail func(ctx context.Context, message string) error
}

// Later is what a Run returns to be run again after a pause. It frees its worker meanwhile.
func Later(pause time.Duration) error { return river.JobSnooze(pause) }

// heartbeatInterval lets a slow process miss several beats before it is thought dead.
func (q *Queue) heartbeatInterval() time.Duration { return q.config.RescueAfter / 10 }

// supervise runs a job, and returns what River should do with it.
func (q *Queue) supervise(ctx context.Context, row *rivertype.JobRow, job Job) error {
	log := q.config.Logger.With("job", row.ID, "kind", row.Kind)
	err := fleet.Invalid{{Message: fmt.Sprintf("The worker ended %d times during this job, perhaps for lack of memory. "+
		"Try fewer stops, or a machine with more memory.", mostCrashes)}}.Err()
	if row.Attempt <= mostCrashes {
		err = q.runWatched(ctx, row.ID, job)
	}

	// Snoozing uses up no attempt, so attempts count crashes alone.
	switch _, later := errors.AsType[*river.JobSnoozeError](err); {
	case err == nil, later:
		return err
	case ctx.Err() != nil:
		return river.JobSnooze(0)
	case db.Unavailable(err):
		log.WarnContext(ctx, "job waits for the database", "error", err)
		return river.JobSnooze(retryInterval)
	}
	log.ErrorContext(ctx, "job failed", "error", err)
	if failErr := job.Fail(ctx, failureMessage(err, row.ID)); failErr != nil {
		log.ErrorContext(ctx, "job's failure not recorded", "error", failErr)
		return river.JobSnooze(retryInterval)
	}
	return river.JobCancel(err)
}

func failureMessage(err error, jobID int64) string {
	if faults, ok := errors.AsType[fleet.Invalid](err); ok {
		return faults.Error()
	}
	return fmt.Sprintf("A fault in Fleetplan ended this work; your data is unharmed. Try again. "+
		"If it happens again, the server's log has the details under job %d.", jobID)
}

type shutdownKey struct{}

// Interrupted reports that the process is shutting down. A run that then returns an error goes back to the queue.
func Interrupted(ctx context.Context) bool {
	select {
	case <-shutdownOf(ctx):
		return true
	default:
		return false
	}
}

func shutdownOf(ctx context.Context) <-chan struct{} {
	if shutdown, ok := ctx.Value(shutdownKey{}).(<-chan struct{}); ok {
		return shutdown
	}
	return ctx.Done()
}

func (q *Queue) runWatched(ctx context.Context, jobID int64, job Job) (err error) {
	runCtx, stop := context.WithCancel(context.WithValue(ctx, shutdownKey{}, ctx.Done()))
	defer stop()

	var watchers sync.WaitGroup
	defer watchers.Wait()
	finished := make(chan struct{})
	defer close(finished)

	// A failed beat or pulse is no reason to give up a search: the next one tries again.
	watchers.Go(func() {
		every(ctx, q.heartbeatInterval(), finished, func(ctx context.Context) { _ = q.db.BeatJob(ctx, jobID) })
	})
	if job.Pulse != nil {
		watchers.Go(func() {
			every(ctx, pulseInterval, finished, func(ctx context.Context) {
				if stopped, err := job.Pulse(ctx); err == nil && stopped {
					stop()
				}
			})
		})
	}

	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v\n%s", cause, debug.Stack())
		}
	}()
	return job.Run(runCtx)
}

// every calls f at an interval until finished is closed. A call in progress is let finish, within a limit,
// because cancelling a query costs its connection.
func every(ctx context.Context, interval time.Duration, finished <-chan struct{}, f func(context.Context)) {
	const patience = 5 * time.Second
	ticker := time.NewTicker(interval)
	defer ticker.Stop()
	for {
		select {
		case <-finished:
			return
		case <-ticker.C:
			call, cancel := context.WithTimeout(context.WithoutCancel(ctx), patience)
			f(call)
			cancel()
		}
	}
}

// rescueJobs gives the jobs of dead processes back to the queue, until the context ends.
func (q *Queue) rescueJobs(ctx context.Context) {
	reachable := true
	every(ctx, 2*q.heartbeatInterval(), ctx.Done(), func(ctx context.Context) {
		// An outage silences the living too. After one, they get a round in which to be heard again.
		if !reachable {
			reachable = q.db.Ping(ctx) == nil
			return
		}
		rescued, err := q.db.RescueJobs(ctx, q.laneNames, q.config.RescueAfter)
		reachable = err == nil
		if rescued > 0 {
			q.config.Logger.WarnContext(ctx, "rescued the jobs of a dead worker", "jobs", rescued)
		}
	})
}
