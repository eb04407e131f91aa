package distances

import (
	"context"
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/roads"
)

// History returns a page of a depot's versions, whose health includes the places that have moved since.
func (s *Service) History(ctx context.Context, depot fleet.Depot, offset, limit int) (h fleet.MatrixHistory, err error) {
	all, err := s.db.Matrices(ctx, depot.ID)
	if err != nil {
		return h, err
	}
	h = fleet.MatrixHistory{Total: len(all), Page: all[min(offset, len(all)):min(offset+limit, len(all))]}
	h.Usable = slices.ContainsFunc(all, func(v fleet.MatrixVersion) bool { return v.InUse })
	unused, err := s.db.UnusedMatrices(ctx, depot.ID)
	if err != nil {
		return h, err
	}
	h.Unused = len(unused)
	if depot.Position != nil {
		if h.Map, err = s.maps.Covering(ctx, depot); err != nil {
			return h, err
		}
	}
	if s.HasRouter() {
		router, err := s.RouterStatus(ctx, depot.ID)
		if err != nil {
			return h, err
		}
		h.Router = &router
	}
	return h, s.addChanges(ctx, depot.ID, h.Page)
}

// Report returns a version whose health includes the places that have moved since.
func (s *Service) Report(ctx context.Context, id int64) (fleet.MatrixVersion, error) {
	v, err := s.db.Matrix(ctx, id)
	if err != nil || v.Source == fleet.FromMap {
		return v, err
	}
	versions := []fleet.MatrixVersion{v}
	err = s.addChanges(ctx, v.DepotID, versions)
	return versions[0], err
}

// addChanges brings the findings that need no cells up to date: which places a version lacks, and which have moved.
// They change with every import, so a stored report would soon call a stale matrix healthy.
func (s *Service) addChanges(ctx context.Context, depotID int64, versions []fleet.MatrixVersion) error {
	places, err := depotPlaces(ctx, s.db, depotID)
	if err != nil {
		return err
	}
	for i, v := range versions {
		survey, err := s.surveyOf(ctx, v.ID)
		if err != nil {
			return err
		}
		stored := slices.DeleteFunc(v.Health, func(note fleet.Note) bool { return note.Kind == fleet.NoteLacking })
		versions[i].Health = slices.Concat(survey.Moves(places).Notes(), roads.CheckLacking(&survey.Matrix, places), stored)
	}
	return nil
}

// Withdraw takes a wrong version out of use, so that new plans fall back on the one before. Saved plans keep it.
func (s *Service) Withdraw(ctx context.Context, id int64) (fleet.MatrixVersion, error) {
	return s.setWithdrawn(ctx, id, true)
}

// Reinstate undoes Withdraw.
func (s *Service) Reinstate(ctx context.Context, id int64) (fleet.MatrixVersion, error) {
	return s.setWithdrawn(ctx, id, false)
}

func (s *Service) setWithdrawn(ctx context.Context, id int64, withdrawn bool) (fleet.MatrixVersion, error) {
	if err := s.db.SetMatrixWithdrawn(ctx, id, withdrawn); err != nil {
		return fleet.MatrixVersion{}, err
	}
	return s.db.Matrix(ctx, id)
}

// Confirm says that an uploaded matrix is right for its places as they are now, as when their coordinates or addresses
// were only corrected. That makes a new version, since saved plans may have estimated those places.
func (s *Service) Confirm(ctx context.Context, id int64) (fleet.MatrixVersion, error) {
	v, err := s.db.Matrix(ctx, id)
	if err != nil {
		return v, err
	}
	if v.Source != fleet.FromFile || !v.InUse {
		return v, fleet.Conflict("Only an uploaded matrix that is in use can be confirmed. Go to the latest version.")
	}
	err = s.withWholeMatrix(ctx, id, func(m *fleet.Matrix) (err error) {
		id, _, err = saving{version: v, matrix: m, confirmed: true}.store(ctx, s.db)
		return err
	})
	if err != nil {
		return v, err
	}
	return s.Report(ctx, id)
}

// Prune deletes those of a depot's versions that nothing needs, and returns their number.
func (s *Service) Prune(ctx context.Context, depotID int64) (int, error) {
	return s.db.DeleteUnusedMatrices(ctx, depotID)
}
