// Package dispatch holds Fleetplan's use cases, such as importing a day or starting a plan, and their background jobs.
// Pages and the API call it and have no logic of their own.
package dispatch

import (
	"context"
	"fmt"
	"sync"

	"github.com/jackc/pgx/v5"
	"github.com/riverqueue/river"

	"github.com/fleetplan/fleetplan/db"
)

// A Service carries out use cases on one database. It is safe for concurrent use.
type Service struct {
	db     *db.DB
	config Config
	jobs   *river.Client[pgx.Tx]

	capacity *capacity

	// freshness remembers whether plans are out of date.
	freshness sync.Map
}

// New returns a Service that can queue jobs at once, and runs them while Work is called.
func New(database *db.DB, config Config) (*Service, error) {
	config = config.withDefaults()
	s := &Service{db: database, config: config, capacity: newCapacity(config)}
	if err := s.openQueue(); err != nil {
		return nil, fmt.Errorf("set up the job queue: %w", err)
	}
	return s, nil
}

// Ping reports whether the database answers.
func (s *Service) Ping(ctx context.Context) error { return s.db.Ping(ctx) }

// Unavailable reports whether a use case failed because the database could not be reached.
func Unavailable(err error) bool { return db.Unavailable(err) }
