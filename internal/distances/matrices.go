package distances

import (
	"context"
	"errors"
	"slices"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/roads"
)

// Matrix returns a stored matrix's description and health report.
func (s *Service) Matrix(ctx context.Context, id int64) (fleet.MatrixVersion, error) {
	return s.db.Matrix(ctx, id)
}

// Matrices returns the versions that a depot's new plans may use, the newest first.
func (s *Service) Matrices(ctx context.Context, depotID int64) ([]fleet.MatrixVersion, error) {
	versions, err := s.db.Matrices(ctx, depotID)
	return slices.DeleteFunc(versions, func(v fleet.MatrixVersion) bool { return v.Withdrawn }), err
}

// LatestMatrix returns the version that a depot's new plans use, or fleet.ErrNotFound if it has none.
func (s *Service) LatestMatrix(ctx context.Context, depotID int64) (fleet.MatrixVersion, error) {
	return s.db.LatestMatrix(ctx, depotID)
}

// CheckMatrix writes a matrix's health report anew, against the depot's customers as they are now.
func (s *Service) CheckMatrix(ctx context.Context, id int64) error {
	v, err := s.db.Matrix(ctx, id)
	if err != nil || v.Source == fleet.FromMap { // its places are those of its plans, which do not change
		return err
	}
	previous, err := s.db.MatrixBefore(ctx, v)
	if err != nil && !errors.Is(err, fleet.ErrNotFound) {
		return err
	}
	return s.withWholeMatrix(ctx, id, func(m *fleet.Matrix) error {
		health, err := healthOf(ctx, s.db, v.DepotID, m, previous.ID)
		if err != nil {
			return err
		}
		return s.db.ReplaceMatrixHealth(ctx, id, health)
	})
}

func (s *Service) withWholeMatrix(ctx context.Context, id int64, use func(*fleet.Matrix) error) error {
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
	return use(&m)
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

// depotPlaces returns a depot, its customers and then its bases, each in the order they were added and without the archived ones.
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
	bases, err := store.AllBases(ctx, depotID)
	for _, base := range bases {
		if !base.Archived {
			places = append(places, base.Place)
		}
	}
	return places, err
}
