package streetmaps

import (
	"context"
	"time"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/streets"
)

// change runs a transaction that has the maps to itself.
func (s *Service) change(ctx context.Context, do func(tx *db.DB) error) error {
	return s.db.InTx(ctx, func(tx *db.DB) error {
		if err := tx.LockStreetMaps(ctx); err != nil {
			return err
		}
		return do(tx)
	})
}

// enqueue queues a map in place of any that is being prepared.
func (s *Service) enqueue(ctx context.Context, tx *db.DB, m db.StoredMap) error {
	if err := tx.CancelStreetMaps(ctx); err != nil {
		return err
	}
	id, err := tx.InsertStreetMap(ctx, m)
	if err != nil {
		return err
	}
	if err := releaseOthers(ctx, tx, id); err != nil {
		return err
	}
	return s.queue.Enqueue(ctx, tx, prepareArgs{id}, 0)
}

// releaseOthers keeps only the files of the map in use, and of the maps named.
func releaseOthers(ctx context.Context, tx *db.DB, keep ...int64) error {
	inUse, err := found(tx.StreetMapInUse(ctx))
	if err != nil {
		return err
	}
	if inUse != nil {
		keep = append(keep, inUse.ID)
	}
	return tx.ReleaseStreetMaps(ctx, keep...)
}

// PrepareAgain prepares a stored extract with another reach, or for depots that are new since.
// That may be one that failed for its size, so it need not be uploaded again.
func (s *Service) PrepareAgain(ctx context.Context, id int64, reach fleet.Metres) error {
	if err := s.checkReach(ctx, reach); err != nil {
		return err
	}
	return s.change(ctx, func(tx *db.DB) error {
		m, err := tx.StreetMap(ctx, id)
		if err != nil {
			return err
		}
		if m.ExtractID == 0 {
			return fleet.Conflict("That map has been replaced or removed. Upload it again.")
		}
		m.Reach, m.ByFlag, m.CreatedBy = reach, false, fleet.Actor(ctx)
		return s.enqueue(ctx, tx, m)
	})
}

// Stop ends the preparation of a map. The one in use stays.
func (s *Service) Stop(ctx context.Context) error {
	return s.change(ctx, func(tx *db.DB) error {
		if err := tx.CancelStreetMaps(ctx); err != nil {
			return err
		}
		return releaseOthers(ctx, tx)
	})
}

// Remove leaves the installation without a map. Saved plans keep their distances.
func (s *Service) Remove(ctx context.Context) error {
	return s.change(ctx, func(tx *db.DB) error {
		if err := tx.CancelStreetMaps(ctx); err != nil {
			return err
		}
		return tx.ReleaseStreetMaps(ctx)
	})
}

// tidy deletes what broken uploads and killed workers have left.
func (s *Service) tidy(ctx context.Context) error { return s.db.DeleteLooseMapFiles(ctx, 6*time.Hour) }

// upgrade queues the map in use again if an earlier release prepared it.
func (s *Service) upgrade(ctx context.Context) error {
	return s.change(ctx, func(tx *db.DB) error {
		m, err := found(tx.StreetMapInUse(ctx))
		if m == nil || m.Format >= streets.Format {
			return err
		}
		if latest, err := tx.LatestStreetMap(ctx); err != nil || latest.State.Active() {
			return err
		}
		m.ByFlag = false
		return s.enqueue(ctx, tx, *m)
	})
}
