package distances

import (
	"context"
	"errors"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// Usual returns the MatrixID that a day is planned with unless someone chooses. That is the depot's latest matrix while it
// has every stop, and otherwise the street map. The map stays the choice until the depot gets a newer matrix or plans with one.
func (s *Service) Usual(ctx context.Context, in fleet.Input) (int64, error) {
	latest, err := s.db.LatestMatrix(ctx, in.Depot.ID)
	if err != nil && !errors.Is(err, fleet.ErrNotFound) {
		return 0, err
	}
	m, err := s.onMap(ctx, in)
	switch in.MatrixID = latest.ID; {
	case m == nil, latest.ID != 0 && !m.complete():
		return latest.ID, err
	case latest.ID == 0:
		return fleet.ByMap, nil
	}
	if chosen, err := s.db.PlannedOnMapSince(ctx, in.Depot.ID, latest.CreatedAt); chosen || err != nil {
		return fleet.ByMap, err
	}
	if lacking, err := s.Lacking(ctx, in); len(lacking) > 0 || err != nil {
		return fleet.ByMap, err
	}
	return latest.ID, nil
}

// MatrixSince returns the MatrixID for an input that follows an earlier one. It keeps the earlier matrix while that fits the
// places. Otherwise it takes the depot's latest or, if that does not fit either, the street map.
func (s *Service) MatrixSince(ctx context.Context, old, in fleet.Input) (int64, error) {
	if old.MatrixID == 0 {
		return 0, nil
	}
	earlier, err := s.db.Matrix(ctx, old.MatrixID)
	if err != nil {
		return 0, err
	}
	if in.MatrixID = old.MatrixID; earlier.Source != fleet.FromMap {
		if in.MatrixID, err = s.versionSince(ctx, old, in); err != nil || in.Detour != 0 {
			return in.MatrixID, err
		}
	}
	m, err := s.onMap(ctx, in)
	switch {
	case m != nil && !m.complete() && earlier.Source == fleet.FromMap:
		return fleet.ByMap, nil // and measuring names the places that need a position
	case !m.complete():
		return in.MatrixID, err
	case in.MatrixID == 0:
		return fleet.ByMap, nil
	case earlier.Source == fleet.FromMap:
		// If measuring would give the very same matrix, a form need not offer both.
		if same, err := s.db.MatrixHasDigest(ctx, earlier.ID, m.digest()); same || err != nil || in.MovedSince(old) {
			return fleet.ByMap, err
		}
	}
	if lacking, err := s.Lacking(ctx, in); len(lacking) > 0 || err != nil {
		return fleet.ByMap, err
	}
	return in.MatrixID, nil
}

// versionSince keeps an earlier input's matrix, unless it is withdrawn, lacks a place or has one elsewhere.
// Then the depot's latest may know better.
func (s *Service) versionSince(ctx context.Context, old, in fleet.Input) (int64, error) {
	latest, err := s.db.LatestMatrix(ctx, in.Depot.ID)
	if err != nil && !errors.Is(err, fleet.ErrNotFound) {
		return 0, err
	}
	if v, err := s.db.Matrix(ctx, old.MatrixID); err != nil || v.Withdrawn {
		return latest.ID, err
	}
	lacking, err := s.Lacking(ctx, in)
	if err != nil || len(lacking) == 0 && !in.MovedSince(old) {
		return old.MatrixID, err
	}
	in.MatrixID = latest.ID
	if stillLacking, err := s.Lacking(ctx, in); err != nil || len(stillLacking) > len(lacking) {
		return old.MatrixID, err
	}
	return latest.ID, nil
}

// Offered returns the stored matrices that an input may be planned with: the depot's versions and, if it has one from the
// street map, that.
func (s *Service) Offered(ctx context.Context, in fleet.Input) ([]fleet.MatrixVersion, error) {
	offered, err := s.Matrices(ctx, in.Depot.ID)
	if err != nil || in.MatrixID <= 0 {
		return offered, err
	}
	own, err := s.db.Matrix(ctx, in.MatrixID)
	if own.Source == fleet.FromMap {
		offered = append(offered, own)
	}
	return offered, err
}
