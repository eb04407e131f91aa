package dispatch

import (
	"context"

	"github.com/riverqueue/river"
)

// idleArgs is a job that does nothing: River refuses to start without a worker.
type idleArgs struct{}

func (idleArgs) Kind() string { return "idle" }

func addIdleWorker(config *river.Config) {
	river.AddWorker(config.Workers, river.WorkFunc(func(context.Context, *river.Job[idleArgs]) error { return nil }))
}
