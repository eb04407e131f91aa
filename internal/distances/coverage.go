package distances

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/roads"
)

// surveyOf returns a version's labels and waypoints, without its cells.
func (s *Service) surveyOf(ctx context.Context, matrixID int64) (survey roads.Survey, err error) {
	survey.Matrix.Refs, survey.Waypoints, err = s.db.MatrixWaypoints(ctx, matrixID)
	return survey, err
}

// Lacking returns the places of an input that its matrix does not have, or has elsewhere.
func (s *Service) Lacking(ctx context.Context, in fleet.Input) ([]fleet.Place, error) {
	survey, err := s.surveyOf(ctx, in.MatrixID)
	if err != nil {
		return nil, err
	}
	known, lacking := survey.Matrix.Index(), survey.Moves(in.Places()).Moved
	for _, place := range in.Places() {
		if _, ok := known[place.Ref]; !ok {
			lacking = append(lacking, place)
			known[place.Ref] = roads.Absent
		}
	}
	return lacking, nil
}

// versionOf returns the matrix that an input names.
func (s *Service) versionOf(ctx context.Context, in fleet.Input) (fleet.MatrixVersion, roads.Survey, error) {
	v, err := s.db.Matrix(ctx, in.MatrixID)
	if errors.Is(err, fleet.ErrNotFound) || err == nil && v.DepotID != in.Depot.ID {
		err = refusal("This depot has no such matrix. Choose one of its versions.")
	}
	if err != nil {
		return v, roads.Survey{}, err
	}
	survey, err := s.surveyOf(ctx, v.ID)
	return v, survey, err
}

func refusal(message string) error {
	return fleet.Invalid{{Field: roads.FieldMatrix, Message: message}}
}

func refusalOfMoved(moved []fleet.Place) error {
	return refusal(roads.Moves{Moved: moved}.Notes()[0].Message)
}

// Admit refuses a new plan on a matrix that is withdrawn, or on distances that are stale and may not be estimated.
func (s *Service) Admit(ctx context.Context, in fleet.Input) error {
	if in.MatrixID == 0 {
		return nil
	}
	v, survey, err := s.versionOf(ctx, in)
	if err != nil {
		return err
	}
	if v.Withdrawn {
		return refusal(fmt.Sprintf("Version %d of the distances has been withdrawn. Choose another.", v.Version))
	}
	if moved := survey.Moves(in.Places()).Moved; len(moved) > 0 && in.Detour == 0 {
		return refusalOfMoved(moved)
	}
	return nil
}

// Between returns the matrix of an input: its depot first, then its stops. A place that has moved counts as lacking.
func (s *Service) Between(ctx context.Context, in fleet.Input) (fleet.Matrix, error) {
	places := in.Places()
	switch in.MatrixID {
	case 0:
		return roads.Select(nil, places, in.Detour)
	case fleet.ByMap:
		return s.betweenOnMap(ctx, in)
	}
	_, survey, err := s.versionOf(ctx, in)
	if err != nil {
		return fleet.Matrix{}, err
	}
	refs, moved := roads.Refs(places), survey.Moves(places).Moved
	if in.Detour > 0 {
		stale := (&fleet.Matrix{Refs: roads.Refs(moved)}).Index()
		refs = slices.DeleteFunc(refs, func(ref string) bool { _, ok := stale[ref]; return ok })
	} else if err := s.refuseUnlessPlanned(ctx, in.MatrixID, moved); err != nil {
		return fleet.Matrix{}, err
	}
	stored, err := s.db.MatrixCells(ctx, in.MatrixID, refs)
	if err != nil {
		return fleet.Matrix{}, err
	}
	return roads.Select(&stored, places, in.Detour)
}

// refuseUnlessPlanned spares the plans that were saved before matrices knew their places, so that they can still be edited.
func (s *Service) refuseUnlessPlanned(ctx context.Context, matrixID int64, moved []fleet.Place) error {
	for _, place := range moved {
		if planned, err := s.db.PlannedAt(ctx, matrixID, place.Ref, *place.Position); err != nil || !planned {
			return cmp.Or(err, refusalOfMoved(moved))
		}
	}
	return nil
}

// Warnings returns what a plan must say about its distances, which are m.
func (s *Service) Warnings(ctx context.Context, in fleet.Input, m *fleet.Matrix) ([]fleet.Note, error) {
	places, unit := in.Places(), in.Depot.Unit
	if in.MatrixID == 0 {
		return fleet.MatrixVersion{Health: roads.Check(m, places, unit)}.Warnings(), nil
	}
	v, survey, err := s.versionOf(ctx, in)
	if err != nil {
		return nil, err
	}
	if v.Source == fleet.FromMap {
		return append(survey.FarSnaps(places, unit), survey.CutOff(m, places)...), nil
	}
	// The plan takes these places' cells from its matrix, though they may be stale.
	doubts := roads.Moves{Readdressed: survey.Moves(places).Readdressed}.Notes()
	return fleet.MatrixVersion{Notes: doubts, Health: roads.Check(m, places, unit)}.Warnings(), nil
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
