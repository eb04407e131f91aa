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
	if unplaced := m.unplaced(); unplaced.Count > 0 {
		return nil, refusal(fmt.Sprintf("The street map cannot measure to %v without a position. Give each an address or coordinates, and settle the doubtful addresses.", &unplaced))
	}
	return m, nil
}

func (m *measuring) unplaced() (unplaced roads.List) {
	for _, place := range m.places {
		if place.Position == nil {
			unplaced.Add(place.Mention())
		}
	}
	return unplaced
}

func (m *measuring) complete() bool { return m != nil && m.unplaced().Count == 0 }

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
