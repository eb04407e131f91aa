package distances

import (
	"context"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// Lacking returns the places of an input that its matrix does not have.
func (s *Service) Lacking(ctx context.Context, in fleet.Input) ([]fleet.Place, error) {
	refs, err := s.db.MatrixRefs(ctx, in.MatrixID)
	known := (&fleet.Matrix{Refs: refs}).Index()
	var lacking []fleet.Place
	for _, place := range in.Places() {
		if _, ok := known[place.Ref]; !ok {
			lacking = append(lacking, place)
			known[place.Ref] = -1
		}
	}
	return lacking, err
}

// MatrixSince keeps an earlier input's matrix, unless it lacks a place or one has moved. Then the depot's latest may know better.
func (s *Service) MatrixSince(ctx context.Context, old, in fleet.Input) (int64, error) {
	if old.MatrixID == 0 {
		return 0, nil
	}
	lacking, err := s.Lacking(ctx, in)
	if err != nil || len(lacking) == 0 && !in.MovedSince(old) {
		return old.MatrixID, err
	}
	latest, err := s.LatestMatrix(ctx, in.Depot.ID)
	if err != nil {
		return 0, err
	}
	in.MatrixID = latest.ID
	if stillLacking, err := s.Lacking(ctx, in); err != nil || len(stillLacking) > len(lacking) {
		return old.MatrixID, err
	}
	return latest.ID, nil
}

// Unfetched counts the places that the router has yet to be asked about, and names the fetch that is under way.
// It is zero for a depot that uploads its own matrices.
func (s *Service) Unfetched(ctx context.Context, in fleet.Input) (places int, fetchID int64, err error) {
	if !s.HasRouter() {
		return 0, 0, nil
	}
	status, err := s.RouterStatus(ctx, in.Depot.ID)
	if err != nil || status.Obstacle != "" || !status.Current && in.MatrixID != 0 {
		return 0, 0, err
	}
	if status.Fetch.State.Active() {
		fetchID = status.Fetch.ID
	}
	return status.Stale, fetchID, nil
}
