// Package distances keeps a depot's matrix versions, fetches new ones from a road router, and gives a plan its roads,
// from those or from the street map.
package distances

import (
	"context"

	"golang.org/x/sync/semaphore"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/jobs"
	"github.com/fleetplan/fleetplan/internal/streetmaps"
)

// Config holds what an operator may set.
type Config struct {
	// OSRMURL is the address of a road router. Without one, distances come from files or are estimated.
	OSRMURL string
}

// A Service stores matrices and reads from them.
type Service struct {
	db     *db.DB
	queue  *jobs.Queue
	maps   *streetmaps.Service
	config Config

	// wholeMatrices are of unknown size, so they are counted and not weighed.
	wholeMatrices *semaphore.Weighted
}

// New returns the service of a database, and registers its jobs.
func New(database *db.DB, queue *jobs.Queue, maps *streetmaps.Service, config Config) *Service {
	s := &Service{db: database, queue: queue, maps: maps, config: config, wholeMatrices: semaphore.NewWeighted(2)}
	jobs.Register(queue, jobs.Lane{Name: "roads", Workers: 2}, s.fetchJob)
	queue.Hourly(s.expireMeasured)
	return s
}

// holdWholeMatrix waits for a turn to hold a matrix of unknown size, so that many requests at once cannot use up the memory.
func (s *Service) holdWholeMatrix(ctx context.Context) (release func(), err error) {
	if err := s.wholeMatrices.Acquire(ctx, 1); err != nil {
		return nil, err
	}
	return func() { s.wholeMatrices.Release(1) }, nil
}
