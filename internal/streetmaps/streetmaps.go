// Package streetmaps keeps the installation's street map. It takes extracts, prepares them in the background, and hands the
// prepared map to whichever process needs it.
package streetmaps

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"sync/atomic"

	"golang.org/x/sync/semaphore"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/jobs"
	"github.com/fleetplan/fleetplan/internal/roads/streetmap"
	"github.com/fleetplan/fleetplan/internal/streets"
)

// A Service is one process's access to the street map.
type Service struct {
	db      *db.DB
	queue   *jobs.Queue
	onReady []func(context.Context) error

	loaded  atomic.Pointer[Loaded]
	loading *semaphore.Weighted
}

// New returns the service of a database, and registers its jobs.
func New(database *db.DB, queue *jobs.Queue) *Service {
	s := &Service{db: database, queue: queue, loading: semaphore.NewWeighted(1)}
	jobs.Register(queue, jobs.Lane{Name: "maps", Workers: 1}, s.prepareJob)
	queue.Hourly(s.tidy, s.upgrade)
	return s
}

// OnReady adds work that follows each preparation, in the process that did it. It may run twice. Call it before the queue works.
func (s *Service) OnReady(do func(context.Context) error) { s.onReady = append(s.onReady, do) }

// Loaded is the map in use, in memory.
type Loaded struct {
	fleet.StreetMap
	Map *streets.Map

	routers sync.Map // by fleet.Driving
}

// Router returns the router for a depot's vehicles.
func (l *Loaded) Router(d fleet.Driving) *streetmap.Router {
	router, known := l.routers.Load(d)
	if !known {
		router, _ = l.routers.LoadOrStore(d, streetmap.New(l.Map, d))
	}
	return router.(*streetmap.Router)
}

// Current returns the streets and addresses of the map in use, or nil if there is none.
func (s *Service) Current(ctx context.Context) (*streets.Map, error) {
	l, err := s.Load(ctx)
	if l == nil {
		return nil, err
	}
	return l.Map, nil
}

// Load returns the map in use, or nil if there is none. A process reads each map once.
func (s *Service) Load(ctx context.Context) (*Loaded, error) {
	for previous := int64(0); ; {
		stored, err := s.inUse(ctx)
		if stored == nil {
			if err == nil {
				s.loaded.Store(nil)
			}
			return nil, err
		}
		l, err := s.load(ctx, *stored)
		if !errors.Is(err, fleet.ErrNotFound) {
			return l, err
		}
		// Its file goes when a newer map takes its place.
		if stored.ID == previous {
			return nil, fmt.Errorf("street map %d has lost a part of its file", stored.ID)
		}
		previous = stored.ID
	}
}

// inUse is nil if there is no map, and while one from another release waits to be prepared again.
func (s *Service) inUse(ctx context.Context) (*db.StoredMap, error) {
	stored, err := found(s.db.StreetMapInUse(ctx))
	if stored != nil && stored.Format != streets.Format {
		return nil, nil
	}
	return stored, err
}

func found(m db.StoredMap, err error) (*db.StoredMap, error) {
	switch {
	case errors.Is(err, fleet.ErrNotFound):
		return nil, nil
	case err != nil:
		return nil, err
	}
	return &m, nil
}

func (s *Service) load(ctx context.Context, stored db.StoredMap) (*Loaded, error) {
	if l := s.loaded.Load(); l != nil && l.ID == stored.ID {
		return l, nil
	}
	if err := s.loading.Acquire(ctx, 1); err != nil {
		return nil, err
	}
	defer s.loading.Release(1)
	if l := s.loaded.Load(); l != nil && l.ID == stored.ID {
		return l, nil
	}
	s.loaded.Store(nil)

	// Others may be waiting for this, so it goes on if the first to ask gives up.
	file, err := s.db.OpenMapFile(context.WithoutCancel(ctx), stored.PreparedID)
	if err != nil {
		return nil, err
	}
	m, err := streets.Load(file)
	if err != nil {
		return nil, fmt.Errorf("load street map %d: %w", stored.ID, err)
	}
	l := &Loaded{StreetMap: stored.StreetMap, Map: m}
	s.loaded.Store(l)
	return l, nil
}

// Around returns the map in use, unless a depot lies outside it. It does not load a map only to find that out.
func (s *Service) Around(ctx context.Context, depot fleet.Depot) (*Loaded, error) {
	if m, err := s.Covering(ctx, depot); m == nil {
		return nil, err
	}
	return s.Load(ctx)
}

// Covering is InUse, unless a depot lies outside that map.
func (s *Service) Covering(ctx context.Context, depot fleet.Depot) (*fleet.StreetMap, error) {
	m, err := s.InUse(ctx)
	if m != nil && depot.Position != nil && !m.Spans(*depot.Position) {
		return nil, nil
	}
	return m, err
}

// InUse describes the map in use without loading it. It is nil if there is none.
func (s *Service) InUse(ctx context.Context) (*fleet.StreetMap, error) {
	stored, err := s.inUse(ctx)
	if stored == nil {
		return nil, err
	}
	return &stored.StreetMap, nil
}

// Status says which map is in use, and what became of a newer one.
func (s *Service) Status(ctx context.Context) (status fleet.MapStatus, err error) {
	latest, err := found(s.db.LatestStreetMap(ctx))
	if latest == nil {
		return status, err
	}
	if latest.State != fleet.Done && latest.ExtractID != 0 {
		status.Newer = &latest.StreetMap
	}
	if status.InUse, err = s.InUse(ctx); status.InUse == nil {
		return status, err
	}
	depots, err := s.db.AllDepots(ctx)
	for _, depot := range depots {
		if !depot.Archived && depot.Position != nil && !status.InUse.Spans(*depot.Position) {
			status.Outside = append(status.Outside, depot)
		}
	}
	return status, err
}
