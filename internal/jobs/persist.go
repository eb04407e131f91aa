package jobs

import (
	"context"
	"time"

	"github.com/fleetplan/fleetplan/db"
)

// A SaveFunc writes finished work in a transaction.
type SaveFunc func(ctx context.Context, tx *db.DB) error

// Persist runs a transaction that saves finished work. It goes on after a stop, and waits out an outage of
// the database unless the process shuts down. A commit may succeed unseen, so save must be safe to repeat.
func Persist(ctx context.Context, store *db.DB, save SaveFunc) error {
	const patience = 5 * time.Minute
	for {
		try, cancel := context.WithTimeout(context.WithoutCancel(ctx), patience)
		err := store.InTx(try, func(tx *db.DB) error { return save(try, tx) })
		cancel()
		if err == nil || !db.Unavailable(err) {
			return err
		}
		select {
		case <-shutdownOf(ctx):
			return err
		case <-time.After(retryInterval):
		}
	}
}
