// Package streetmap finds roads on Fleetplan's own street map. It is a roads.Router and a fleet.Atlas.
package streetmap

import (
	"cmp"
	"context"
	"math"
	"sync"

	"github.com/paulmach/orb"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/roads"
	"github.com/fleetplan/fleetplan/internal/streets"
	"github.com/fleetplan/fleetplan/internal/streets/address"
	"github.com/fleetplan/fleetplan/internal/streets/network"
)

// A Router drives one kind of vehicle on one map. It is safe for concurrent use.
type Router struct {
	network    *network.Network
	router     func() *network.Router
	timeFactor float64

	// legs are those drawn lately. The editor draws a plan again after every move.
	legsMu sync.Mutex
	legs   map[[2]end][]fleet.Position
}

// An end is all that decides where a place joins the streets.
type end struct {
	position fleet.Position
	address  string
}

const mostLegs = 20_000

// New returns the router for a depot's vehicles.
func New(m *streets.Map, d fleet.Driving) *Router {
	// Drawing streets needs no router, and the first for each size of vehicle takes a while on a large map.
	router := sync.OnceValue(func() *network.Router { return m.Network.Router(network.Vehicle{Metres: d.Height, Tonnes: d.Weight}) })
	return &Router{network: m.Network, router: router, timeFactor: cmp.Or(d.TimeFactor, 1)}
}

// Point is a position as the street map takes it.
func Point(p fleet.Position) orb.Point { return orb.Point{p.Lon, p.Lat} }

func positions(line orb.LineString) []fleet.Position {
	var converted []fleet.Position
	for _, p := range line {
		converted = append(converted, fleet.Position{Lat: p.Lat(), Lon: p.Lon()})
	}
	return converted
}

func (r *Router) join(place fleet.Place) network.Join {
	if place.Address == "" {
		return r.router().Join(Point(*place.Position), nil)
	}
	return r.router().Join(Point(*place.Position), func(street string) bool { return address.Names(place.Address, street) })
}

// Snap is how far a place is from where it joins the streets, or fleet.OffMap.
func (r *Router) Snap(place fleet.Place) fleet.Metres { return snapOf(r.join(place)) }

func snapOf(j network.Join) fleet.Metres {
	if !j.OnMap() {
		return fleet.OffMap
	}
	return fleet.Metres(math.Round(j.Metres))
}

// Measure fills in the blocks of a survey. Its steps are their rows.
func (r *Router) Measure(ctx context.Context, s *roads.Survey, places []fleet.Place, blocks []roads.Block, progress func(done, total int)) error {
	joins := make([]network.Join, len(places))
	for i, place := range places {
		joins[i] = r.join(place)
		s.Waypoints[i].Snap = snapOf(joins[i])
	}
	pick := func(indexes []int) (picked []network.Join) {
		for _, i := range indexes {
			picked = append(picked, joins[i])
		}
		return picked
	}
	var mu sync.Mutex
	var done, total int
	for _, block := range blocks {
		total += len(block.From)
	}
	for _, block := range blocks {
		err := r.router().Table(ctx, pick(block.From), pick(block.To), func(from int, legs []network.Leg) {
			for to, leg := range legs {
				if leg.Found {
					s.Set(block.From[from], block.To[to], roads.Cell(leg.Metres), roads.Cell(leg.Seconds*r.timeFactor))
				}
			}
			mu.Lock()
			defer mu.Unlock()
			done++
			progress(done, total)
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// Leg is the line of the way that Measure measures.
func (r *Router) Leg(from, to fleet.Place) []fleet.Position {
	key := [2]end{{*from.Position, from.Address}, {*to.Position, to.Address}}
	r.legsMu.Lock()
	line, known := r.legs[key]
	r.legsMu.Unlock()
	if known {
		return line
	}
	line = positions(r.router().Line(r.join(from), r.join(to)))
	r.legsMu.Lock()
	defer r.legsMu.Unlock()
	if r.legs == nil || len(r.legs) >= mostLegs {
		r.legs = map[[2]end][]fleet.Position{}
	}
	r.legs[key] = line
	return line
}

var kinds = map[network.Class]fleet.StreetKind{
	network.Motorway: fleet.MainRoad, network.Main: fleet.MainRoad, network.Ferry: fleet.FerryRoute,
	network.Through: fleet.ThroughRoad, network.Local: fleet.LocalStreet, network.Lane: fleet.LocalStreet,
}

// Streets lists what to draw beneath routes.
func (r *Router) Streets(southWest, northEast fleet.Position, pixels float64) []fleet.Street {
	const most = 60_000
	var listed []fleet.Street
	for _, street := range r.network.Streets(orb.Bound{Min: Point(southWest), Max: Point(northEast)}, pixels, most) {
		listed = append(listed, fleet.Street{Kind: kinds[street.Class], Name: street.Name, Line: positions(street.Line)})
	}
	return listed
}
