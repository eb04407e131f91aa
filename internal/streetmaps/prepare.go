package streetmaps

import (
	"context"
	"errors"
	"math"
	"sync/atomic"

	"github.com/paulmach/orb"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/jobs"
	"github.com/fleetplan/fleetplan/internal/roads/streetmap"
	"github.com/fleetplan/fleetplan/internal/streets"
)

type prepareArgs struct {
	MapID int64 `json:"map_id"`
}

func (prepareArgs) Kind() string { return "prepare_map" }

func (s *Service) prepareJob(args prepareArgs) jobs.Job {
	p := &preparation{maps: s, id: args.MapID}
	return jobs.Job{Run: p.run, Pulse: p.pulse, Fail: p.fail}
}

// Install adds a small extract and prepares it at once, with no job. It is for the demo.
func (s *Service) Install(ctx context.Context, extract Extract) error {
	m, err := s.storeExtract(ctx, extract)
	if err != nil {
		return err
	}
	defer s.discard(ctx, m.ExtractID)
	return s.change(ctx, func(tx *db.DB) (err error) {
		if m.ID, err = tx.InsertStreetMap(ctx, m); err != nil {
			return err
		}
		prepared, err := prepare(ctx, tx, &m, streets.Options{})
		if err != nil {
			return err
		}
		if err := putInUse(ctx, tx, m); err != nil {
			return err
		}
		s.loaded.Store(&Loaded{StreetMap: m.StreetMap, Map: prepared})
		return nil
	})
}

// A preparation is one attempt at preparing a map.
type preparation struct {
	maps     *Service
	id       int64
	permille atomic.Int64

	// finishing ends the pulse's say, which would take a map that is done for one that was stopped.
	finishing atomic.Bool
}

func (p *preparation) run(ctx context.Context) error {
	m, err := p.maps.db.StreetMap(ctx, p.id)
	if err == nil && m.State.Active() {
		err = p.prepare(ctx, &m)
	}
	if stopped := ctx.Err() != nil && !jobs.Interrupted(ctx); stopped {
		return nil
	}
	if err != nil || m.PreparedID == 0 {
		return err
	}
	p.finishing.Store(true)
	for _, do := range p.maps.onReady {
		err = errors.Join(err, do(ctx))
	}
	return err
}

func (p *preparation) prepare(ctx context.Context, m *db.StoredMap) error {
	const storingShare = 0.05
	s := p.maps
	centres, err := s.depotPoints(ctx)
	if err != nil {
		return err
	}
	prepared, err := prepare(ctx, s.db, m, streets.Options{
		Around: centres, Reach: float64(m.Reach),
		Progress: func(done float64) { p.permille.Store(int64(1000 * (1 - storingShare) * done)) },
	})
	if err != nil {
		return err
	}
	defer s.discard(ctx, m.PreparedID)
	p.finishing.Store(true)
	return jobs.Persist(ctx, s.db, func(ctx context.Context, tx *db.DB) error {
		if err := tx.LockStreetMaps(ctx); err != nil {
			return err
		}
		if now, err := tx.StreetMap(ctx, m.ID); err != nil || !now.State.Active() {
			return err
		}
		s.loaded.Store(&Loaded{StreetMap: m.StreetMap, Map: prepared})
		return putInUse(ctx, tx, *m)
	})
}

// prepare reads a map's extract and stores the prepared file. It describes that in m, which it leaves unsaved.
func prepare(ctx context.Context, store *db.DB, m *db.StoredMap, options streets.Options) (*streets.Map, error) {
	extract, err := store.OpenMapFile(ctx, m.ExtractID)
	if err != nil {
		return nil, err
	}
	prepared, err := streets.Prepare(ctx, extract, options)
	if err != nil {
		return nil, asFault("", err)
	}
	if m.PreparedID, _, err = store.InsertMapFile(ctx, prepared.Write); err != nil {
		return nil, err
	}
	bound := prepared.Network.Bound()
	m.SouthWest, m.NorthEast = fleet.Position{Lat: bound.Bottom(), Lon: bound.Left()}, fleet.Position{Lat: bound.Top(), Lon: bound.Right()}
	m.StreetLength, m.Addresses = fleet.Metres(math.Round(1000*prepared.Network.Kilometres())), prepared.Addresses.Len()
	m.State, m.Progress, m.Format = fleet.Done, 1, streets.Format
	return prepared, nil
}

func putInUse(ctx context.Context, tx *db.DB, m db.StoredMap) error {
	if _, err := tx.UpdateStreetMap(ctx, m); err != nil {
		return err
	}
	if err := tx.CancelStreetMaps(ctx); err != nil {
		return err
	}
	return tx.ReleaseStreetMaps(ctx, m.ID)
}

func (s *Service) depotPoints(ctx context.Context) (points []orb.Point, err error) {
	depots, err := s.db.AllDepots(ctx)
	for _, depot := range depots {
		if !depot.Archived && depot.Position != nil {
			points = append(points, streetmap.Point(*depot.Position))
		}
	}
	return points, err
}

func (p *preparation) update(ctx context.Context, state fleet.State, failure string) (active bool, err error) {
	now := fleet.StreetMap{ID: p.id, State: state, Progress: float64(p.permille.Load()) / 1000, Failure: failure}
	return p.maps.db.UpdateStreetMap(ctx, db.StoredMap{StreetMap: now})
}

func (p *preparation) pulse(ctx context.Context) (stop bool, err error) {
	active, err := p.update(ctx, fleet.Running, "")
	return !active && !p.finishing.Load(), err
}

func (p *preparation) fail(ctx context.Context, message string) error {
	_, err := p.update(ctx, fleet.Failed, message)
	return err
}
