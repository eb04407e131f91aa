package distances

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/roads"
)

// HasRouter reports whether the operator has set a road router.
func (s *Service) HasRouter() bool { return s.config.OSRMURL != "" }

const noRouter = "No road router is set. The operator can name one with --osrm-url."

// RouterStatus says what a fetch would do for a depot, and how the last one went.
func (s *Service) RouterStatus(ctx context.Context, depotID int64) (fleet.RouterStatus, error) {
	places, err := depotPlaces(ctx, s.db, depotID)
	if err != nil {
		return fleet.RouterStatus{}, err
	}
	placed := withPositions(places)
	status := fleet.RouterStatus{Places: len(placed), Unplaced: len(places) - len(placed), Obstacle: s.obstacleToFetch(places)}

	previous, previousID, err := s.lastSurvey(ctx, depotID)
	if err != nil {
		return fleet.RouterStatus{}, err
	}
	status.Stale = len(previous.Stale(placed))
	latest, err := s.db.LatestMatrix(ctx, depotID)
	if err != nil && !errors.Is(err, fleet.ErrNotFound) {
		return fleet.RouterStatus{}, err
	}
	status.Current = previousID != 0 && latest.ID == previousID
	if status.Fetch, err = s.db.LatestFetch(ctx, depotID); err != nil && !errors.Is(err, fleet.ErrNotFound) {
		return fleet.RouterStatus{}, err
	}
	return status, nil
}

func withPositions(places []fleet.Place) []fleet.Place {
	return slices.DeleteFunc(slices.Clone(places), func(p fleet.Place) bool { return p.Position == nil })
}

func (s *Service) obstacleToFetch(places []fleet.Place) string {
	switch placed := len(withPositions(places)); {
	case !s.HasRouter():
		return noRouter
	case places[0].Position == nil:
		return "The depot has no coordinates. Enter them in its settings first."
	case placed < 2:
		return "No customer has coordinates yet. Import or enter some first."
	case placed > roads.MaxPlaces:
		return fmt.Sprintf("The depot has %d places, and a matrix can have %d. Archive former customers first.", placed, roads.MaxPlaces)
	}
	return ""
}

// lastSurvey returns the places, but not the cells, of the router's latest matrix. Without one it is empty, with ID zero.
func (s *Service) lastSurvey(ctx context.Context, depotID int64) (survey roads.Survey, id int64, err error) {
	v, err := s.db.LatestMatrixFrom(ctx, depotID, fleet.FromOSRM)
	if errors.Is(err, fleet.ErrNotFound) {
		return roads.Survey{}, 0, nil
	}
	if err == nil {
		survey, err = s.surveyOf(ctx, v.ID)
	}
	return survey, v.ID, err
}

// StartFetch queues the job that builds a depot's next matrix from the road router. Unless afresh is set,
// as after a change of the router's map, it asks only about the places that were added or moved.
func (s *Service) StartFetch(ctx context.Context, depotID int64, afresh bool) (fleet.Fetch, error) {
	status, err := s.RouterStatus(ctx, depotID)
	switch {
	case err != nil:
		return fleet.Fetch{}, err
	case status.Obstacle != "":
		return fleet.Fetch{}, fleet.Invalid{{Message: status.Obstacle}}
	case status.UpToDate() && !afresh:
		return fleet.Fetch{}, fleet.Conflict("The latest matrix already has every customer where they are now.")
	}
	fetch := fleet.Fetch{DepotID: depotID, Afresh: afresh, State: fleet.Queued, CreatedBy: fleet.Actor(ctx)}
	err = s.db.InTx(ctx, func(tx *db.DB) (err error) {
		if fetch.ID, err = tx.InsertFetch(ctx, fetch); err != nil {
			return err
		}
		return s.queue.Enqueue(ctx, tx, fetchArgs{fetch.ID}, depotID)
	})
	return fetch, err
}

// Fetch returns a fetch with its progress.
func (s *Service) Fetch(ctx context.Context, id int64) (fleet.Fetch, error) {
	return s.db.Fetch(ctx, id)
}

// StopFetch ends a fetch without a matrix. One that has ended already stays as it is.
func (s *Service) StopFetch(ctx context.Context, id int64) error {
	fetch, err := s.db.Fetch(ctx, id)
	if err != nil {
		return err
	}
	fetch.State, fetch.Failure = fleet.Cancelled, ""
	_, err = s.db.UpdateFetch(ctx, fetch)
	return err
}
