package distances

import (
	"context"
	"slices"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/roads/osrm"
)

// A RoadLine is one route as it runs along the roads.
type RoadLine struct {
	Vehicle string
	Line    []fleet.Position
}

// RoadLines asks the router how a plan's routes run, for its map. A route that no road joins is left out.
// Without a router, or before the plan has routes, the error is fleet.ErrNotFound.
func (s *Service) RoadLines(ctx context.Context, planID int64) ([]RoadLine, error) {
	if !s.HasRouter() {
		return nil, fleet.ErrNotFound
	}
	plan, err := s.db.Plan(ctx, planID)
	if err != nil {
		return nil, err
	}
	if plan.Result == nil {
		return nil, fleet.ErrNotFound
	}
	routes := make([][]fleet.Place, len(plan.Result.Routes))
	for i, route := range plan.Result.Routes {
		routes[i] = placesAlong(plan.Input, route)
	}

	// Someone is waiting, and the map has straight lines to fall back on.
	impatient := &osrm.Router{Address: s.config.OSRMURL, Timeout: 5 * time.Second, Pauses: []time.Duration{250 * time.Millisecond}}
	lines, err := impatient.Lines(ctx, routes)
	var drawn []RoadLine
	for i, line := range lines {
		if len(line) > 0 {
			drawn = append(drawn, RoadLine{plan.Result.Routes[i].Vehicle.Name, line})
		}
	}
	return drawn, err
}

func placesAlong(in fleet.Input, route fleet.Route) []fleet.Place {
	own := in.PlacesOf(route.Vehicle)
	places := []fleet.Place{own.From}
	for i, visit := range route.Visits {
		if slices.ContainsFunc(route.Reloads, func(r fleet.Reload) bool { return r.Before == i }) {
			places = append(places, own.Depot)
		}
		places = append(places, visit.Stop.Place)
	}
	if !route.Vehicle.Type.OneWay {
		places = append(places, own.To)
	}
	return withPositions(places)
}
