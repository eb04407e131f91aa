package export

import (
	"encoding/json"
	"io"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

type (
	featureCollection struct {
		Type     string    `json:"type"`
		Features []feature `json:"features"`
		Credit   string    `json:"attribution,omitempty"`
	}
	feature struct {
		Type       string         `json:"type"`
		Geometry   *geometry      `json:"geometry"` // null for a feature without a place
		Properties map[string]any `json:"properties"`
	}
	geometry struct {
		Type        string `json:"type"`
		Coordinates any    `json:"coordinates"`
	}
)

// GeoJSON writes a line for each route, and a point for each depot and stop. The property "kind" tells them apart.
// Without an atlas the lines join the stops straight.
func (r Routes) GeoJSON(w io.Writer) error {
	if !r.hasPositions() {
		return errNoPositions()
	}
	depot := r.Input.Depot
	features := []feature{pointFeature("depot", depot.Ref, depot.Place)}
	for _, base := range r.Input.Bases {
		features = append(features, pointFeature("depot", base.Ref, base.Place))
	}
	for _, route := range r.Result.Routes {
		features = append(features, r.routeFeature(route))
		for _, p := range r.waypoints(route) {
			if !p.IsDepot {
				features = append(features, r.stopFeature(route, p))
			}
		}
	}
	for _, unserved := range r.Result.Unserved {
		f := pointFeature("unserved", unserved.Stop.ID, unserved.Stop.Place)
		f.Properties["reason"] = unserved.Reason.Message
		features = append(features, f)
	}
	file := featureCollection{Type: "FeatureCollection", Features: features}
	if r.Atlas != nil {
		file.Credit = fleet.MapCredit
	}
	return json.NewEncoder(w).Encode(file)
}

func (r Routes) routeFeature(route fleet.Route) feature {
	unit := unitOf(r.Input)
	f := feature{Type: "Feature", Properties: map[string]any{
		"kind":                     "route",
		"name":                     route.Vehicle.Name,
		"vehicle":                  route.Vehicle.Name,
		"date":                     r.Input.Date.String(),
		"stops":                    len(route.Visits),
		"load":                     route.Load.Float(),
		"distance_" + string(unit): rounded(unit, route.Distance),
		"distances":                Source(r.Result.Estimated),
	}}
	loads, pickups := route.Goods()
	r.addGoods(f, loads, pickups)
	if driver := route.Vehicle.Driver; driver != "" {
		f.Properties["driver"] = driver
	}
	if line := r.line(route); len(line) > 1 {
		f.Geometry = &geometry{"LineString", each(line, lonLat)}
	}
	return f
}

func (r Routes) stopFeature(route fleet.Route, p waypoint) feature {
	f := pointFeature("stop", p.Stop.ID, p.Stop.Place)
	f.Properties["vehicle"] = route.Vehicle.Name
	f.Properties["sequence"] = p.sequence
	f.Properties["load"] = p.Stop.Load.Float()
	f.Properties["note"] = p.Stop.Note
	r.addGoods(f, p.Stop.Loads(), p.Stop.Rules.Pickup)
	if p.cancelled {
		f.Properties["cancelled"] = true
	}
	if r.Result.Timed {
		f.Properties["arrival"] = p.Arrival.Format(time.RFC3339)
		f.Properties["departure"] = p.Departure.Format(time.RFC3339)
	}
	if len(route.Reloads) > 0 {
		f.Properties["trip"] = p.Trip + 1
	}
	if len(p.Breaks) > 0 {
		f.Properties["break"] = breaks(p.Breaks)
	}
	return f
}

// addGoods gives a feature the further loads and the pickups that it has, with their units, named as in routes.csv.
func (r Routes) addGoods(f feature, loads, pickups fleet.Loads) {
	for kind, unit := range r.Input.Depot.LoadUnits() {
		if loads[kind] != 0 {
			f.Properties[fleet.OfKind("load", kind)] = loads[kind].Float()
		}
		if pickups[kind] != 0 {
			f.Properties[fleet.OfKind("pickup", kind)] = pickups[kind].Float()
		}
		if loads[kind]+pickups[kind] != 0 && !unit.IsVague() {
			f.Properties[fleet.OfKind("load", kind)+"_unit"] = unit
		}
	}
}

func pointFeature(kind, id string, place fleet.Place) feature {
	f := feature{Type: "Feature", Properties: map[string]any{"kind": kind, "stop_id": id, "name": place.Label(), "address": place.Address}}
	if place.Position != nil {
		f.Geometry = &geometry{"Point", lonLat(*place.Position)}
	}
	return f
}

func lonLat(p fleet.Position) [2]float64 { return [2]float64{p.Lon, p.Lat} }
