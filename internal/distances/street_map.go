package distances

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/roads"
	"github.com/fleetplan/fleetplan/internal/roads/streetmap"
	"github.com/fleetplan/fleetplan/internal/words"
)

// A measuring is an input's places on the street map in use. Its matrix is stored for the plans that are made with it, so a newer
// map leaves those as they are. It is none of the depot's versions.
type measuring struct {
	streetMap fleet.StreetMap
	router    *streetmap.Router
	depot     fleet.Depot   // with its Driving as it is now
	places    []fleet.Place // each once, in the order of their refs
}

// onMap is nil unless there is a map that the input's depot lies on.
func (s *Service) onMap(ctx context.Context, in fleet.Input) (*measuring, error) {
	if in.Depot.Position == nil {
		return nil, nil
	}
	loaded, err := s.maps.Around(ctx, in.Depot)
	if loaded == nil {
		return nil, err
	}
	now, err := s.db.Depot(ctx, in.Depot.ID)
	if err != nil {
		return nil, err
	}
	m := &measuring{streetMap: loaded.StreetMap, router: loaded.Router(now.Driving), depot: in.Depot, places: in.Places()}
	if m.depot.Driving = now.Driving; m.router.Snap(m.depot.Place) == fleet.OffMap {
		return nil, nil
	}
	slices.SortStableFunc(m.places, func(a, b fleet.Place) int { return strings.Compare(a.Ref, b.Ref) })
	m.places = slices.CompactFunc(m.places, func(a, b fleet.Place) bool { return a.Ref == b.Ref })
	return m, nil
}

// ready is onMap for an input that is to be planned on the map.
func (s *Service) ready(ctx context.Context, in fleet.Input) (*measuring, error) {
	m, err := s.onMap(ctx, in)
	switch {
	case err != nil:
		return nil, err
	case m == nil:
		return nil, refusal("There is no street map that the depot lies on. Add one, or choose other distances.")
	case len(m.places) > roads.MaxPlaces:
		return nil, refusal(fmt.Sprintf("A plan on the street map can have %s, and this has %s.", words.Plural(roads.MaxPlaces, "place"), words.Count(len(m.places))))
	}
	if unplaced := roads.Unplaced(m.places); unplaced.Count > 0 {
		return nil, refusal(fmt.Sprintf("The street map cannot measure to %v without a position. Give each an address or coordinates, and settle the doubtful addresses.", unplaced))
	}
	return m, nil
}

func (m *measuring) complete() bool { return m != nil && roads.Unplaced(m.places).Count == 0 }

// digest is of all that decides the cells.
func (m *measuring) digest() []byte {
	digest := sha256.New()
	fmt.Fprintln(digest, m.streetMap.ID, m.depot.Driving)
	for _, place := range m.places {
		fmt.Fprintf(digest, "%q %q %v\n", place.Ref, place.Address, *place.Position)
	}
	return digest.Sum(nil)
}

func (m *measuring) survey(ctx context.Context) (roads.Survey, error) {
	return new(roads.Survey).Renew(ctx, m.router, m.places, nil)
}

// betweenOnMap is Between for an input whose matrix is yet to be measured.
func (s *Service) betweenOnMap(ctx context.Context, in fleet.Input) (fleet.Matrix, error) {
	m, err := s.ready(ctx, in)
	if err != nil {
		return fleet.Matrix{}, err
	}
	survey, err := m.survey(ctx)
	if err != nil {
		return fleet.Matrix{}, err
	}
	return roads.Select(&survey.Matrix, in.Places(), 0)
}

// Measure gives an input whose MatrixID is fleet.ByMap a stored matrix, and leaves any other as it is.
// The same places on the same map share one.
func (s *Service) Measure(ctx context.Context, in *fleet.Input) error {
	if in.MatrixID != fleet.ByMap {
		return nil
	}
	m, err := s.ready(ctx, *in)
	if err != nil {
		return err
	}
	in.Depot.Driving, in.Detour = m.depot.Driving, 0
	if in.MatrixID, err = s.db.ClaimMapMatrix(ctx, in.Depot.ID, m.digest()); !errors.Is(err, fleet.ErrNotFound) {
		return err
	}
	release, err := s.holdWholeMatrix(ctx)
	if err != nil {
		return err
	}
	defer release()
	survey, err := m.survey(ctx)
	if err != nil {
		return err
	}
	v := fleet.MatrixVersion{
		DepotID: in.Depot.ID, Name: m.streetMap.Name, Source: fleet.FromMap, CreatedBy: fleet.Actor(ctx),
		Notes: survey.FarSnaps(m.places, in.Depot.Unit), Health: survey.CutOff(&survey.Matrix, in.Places()),
	}
	in.MatrixID, err = s.db.InsertMapMatrix(ctx, v, m.digest(), &survey.Matrix, survey.Waypoints)
	return err
}

// MapOutlook says what the street map would make of an input. It is nil unless the depot lies on one.
func (s *Service) MapOutlook(ctx context.Context, in fleet.Input) (*fleet.MapOutlook, error) {
	m, err := s.onMap(ctx, in)
	if m == nil {
		return nil, err
	}
	placed := withPositions(m.places)
	survey := roads.Survey{Matrix: fleet.Matrix{Refs: roads.Refs(placed)}}
	for _, place := range placed {
		survey.Waypoints = append(survey.Waypoints, fleet.Waypoint{Snap: m.router.Snap(place)})
	}
	return &fleet.MapOutlook{Name: m.streetMap.Name, Notes: survey.FarSnaps(placed, in.Depot.Unit)}, nil
}

// Atlas returns what draws a plan's routes along the streets. It is nil without a map, and for a plan on straight lines.
func (s *Service) Atlas(ctx context.Context, plan fleet.Plan) (fleet.Atlas, error) {
	if plan.Result == nil || plan.Result.Estimated {
		return nil, nil
	}
	loaded, err := s.maps.Around(ctx, plan.Input.Depot)
	if loaded == nil {
		return nil, err
	}
	return loaded.Router(plan.Input.Depot.Driving), nil
}

// SetDriving states a depot's vehicles for the street map. Saved plans keep their distances.
func (s *Service) SetDriving(ctx context.Context, depotID int64, d fleet.Driving) error {
	if err := d.Check().Err(); err != nil {
		return err
	}
	return s.db.SetDriving(ctx, depotID, d)
}

// expireMeasured deletes the map's matrices whose plans were refused or have been pruned.
func (s *Service) expireMeasured(ctx context.Context) error {
	return s.db.DeleteUnusedMapMatrices(ctx, time.Hour)
}
