package distances

import (
	"context"
	"errors"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/roads"
)

// Matrix returns a stored matrix's description and health report.
func (s *Service) Matrix(ctx context.Context, id int64) (fleet.MatrixVersion, error) {
	return s.db.Matrix(ctx, id)
}

// Matrices returns a depot's matrix versions, the newest first.
func (s *Service) Matrices(ctx context.Context, depotID int64) ([]fleet.MatrixVersion, error) {
	return s.db.Matrices(ctx, depotID)
}

// LatestMatrix returns the version that a depot's new plans use, or fleet.ErrNotFound if it has none.
func (s *Service) LatestMatrix(ctx context.Context, depotID int64) (fleet.MatrixVersion, error) {
	return s.db.LatestMatrix(ctx, depotID)
}

// Between returns the matrix of an input: its depot first, then its stops.
func (s *Service) Between(ctx context.Context, in fleet.Input) (fleet.Matrix, error) {
	places := in.Places()
	if in.MatrixID == 0 {
		return roads.Select(nil, places, in.Detour)
	}
	switch v, err := s.db.Matrix(ctx, in.MatrixID); {
	case errors.Is(err, fleet.ErrNotFound), err == nil && v.DepotID != in.Depot.ID:
		return fleet.Matrix{}, fleet.Invalid{{Field: roads.FieldMatrix, Message: "This depot has no such matrix. Choose one of its versions."}}
	case err != nil:
		return fleet.Matrix{}, err
	}
	stored, err := s.db.MatrixCells(ctx, in.MatrixID, roads.Refs(places))
	if err != nil {
		return fleet.Matrix{}, err
	}
	return roads.Select(&stored, places, in.Detour)
}

// Save stores m as a depot's next version, with its health report, and returns its ID.
func Save(ctx context.Context, tx *db.DB, depotID int64, name string, m fleet.Matrix) (int64, error) {
	return saveVersion(ctx, tx, fleet.MatrixVersion{DepotID: depotID, Name: name, Source: fleet.FromFile}, &m, nil)
}

func saveVersion(ctx context.Context, tx *db.DB, v fleet.MatrixVersion, m *fleet.Matrix, waypoints []fleet.Waypoint) (int64, error) {
	previous, err := tx.LatestMatrix(ctx, v.DepotID)
	if err != nil && !errors.Is(err, fleet.ErrNotFound) {
		return 0, err
	}
	if v.Health, err = healthOf(ctx, tx, v.DepotID, m, previous.ID); err != nil {
		return 0, err
	}
	v.CreatedBy = fleet.Actor(ctx)
	return tx.InsertMatrix(ctx, v, m, waypoints)
}

// CheckMatrix writes a matrix's health report anew, against the depot's customers as they are now.
func (s *Service) CheckMatrix(ctx context.Context, id int64) error {
	v, err := s.db.Matrix(ctx, id)
	if err != nil {
		return err
	}
	previous, err := s.db.MatrixBefore(ctx, v)
	if err != nil && !errors.Is(err, fleet.ErrNotFound) {
		return err
	}
	refs, err := s.db.MatrixRefs(ctx, id)
	if err != nil {
		return err
	}
	release, err := s.holdWholeMatrix(ctx)
	if err != nil {
		return err
	}
	defer release()
	m, err := s.db.MatrixCells(ctx, id, refs)
	if err != nil {
		return err
	}
	health, err := healthOf(ctx, s.db, v.DepotID, &m, previous.ID)
	if err != nil {
		return err
	}
	return s.db.ReplaceMatrixHealth(ctx, id, health)
}

// healthOf checks a matrix against its depot's places, and against a sample of the version before, if there is one.
func healthOf(ctx context.Context, store *db.DB, depotID int64, m *fleet.Matrix, previousID int64) ([]fleet.Note, error) {
	places, err := depotPlaces(ctx, store, depotID)
	if err != nil {
		return nil, err
	}
	depot, err := store.Depot(ctx, depotID)
	if err != nil {
		return nil, err
	}
	health := roads.Check(m, roads.Complete(m, places), depot.Unit)
	if previousID == 0 {
		return health, nil
	}
	const sample = 200
	previous, err := store.MatrixCells(ctx, previousID, m.Refs[:min(len(m.Refs), sample)])
	if err != nil {
		return nil, err
	}
	return append(roads.CheckAgainst(m, &previous), health...), nil
}

// depotPlaces returns a depot and then its customers in the order they were added, without the archived ones.
func depotPlaces(ctx context.Context, store *db.DB, depotID int64) ([]fleet.Place, error) {
	depot, err := store.Depot(ctx, depotID)
	if err != nil {
		return nil, err
	}
	customers, err := store.AllCustomers(ctx, depotID)
	if err != nil {
		return nil, err
	}
	places := []fleet.Place{depot.Place}
	for _, customer := range customers {
		if !customer.Archived && customer.Ref != depot.Ref {
			places = append(places, customer.Place)
		}
	}
	return places, nil
}
