package views

import (
	"strconv"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/locate"
	"github.com/fleetplan/fleetplan/internal/streets/address"
	"github.com/fleetplan/fleetplan/views/draw"
	"github.com/fleetplan/fleetplan/views/ui"
)

// A PlaceMap is what the map that places a customer or a depot shows.
type PlaceMap struct {
	Depot     fleet.Depot
	Customers []fleet.Customer
	Layers    draw.MapLayers

	Area      []fleet.Position // the corners of the street map, if there is one
	CanSearch bool
	Search    *Search // nil unless the form asked for one
}

// doubts are the candidates of the form's search, unless it has one that is sure and has set the pin.
func (p PlaceMap) doubts() address.Result {
	if p.Search == nil || p.Search.Match == address.Exact {
		return address.Result{}
	}
	return p.Search.Result
}

const placedStop = "placed"

// around draws the depot's customers with one of them marked. It reports false if nothing has a position to go by.
func (p PlaceMap) around(marked fleet.Customer) (draw.Map, bool) {
	m := draw.Map{Title: "The depot's customers", Depot: p.Depot.Place, Unit: p.Depot.Unit, Marked: map[string]bool{placedStop: true}}
	for _, customer := range p.Customers {
		if customer.Position != nil && customer.ID != marked.ID {
			m.Unplanned = append(m.Unplanned, fleet.Stop{Place: customer.Place})
		}
	}
	if marked.Position != nil {
		m.Unplanned = append(m.Unplanned, fleet.Stop{ID: placedStop, Place: marked.Place})
	}
	return m, len(m.Unplanned) > 0
}

// The customer's ID that stands for the depot, and for any other place that is no saved customer.
const depotItself, newCustomer = 0, -1

// pinMap draws the form's coordinates and a search's candidates among the depot's places, but for the one being placed.
func (p PlaceMap) pinMap(customerID int64, form ui.Form, found address.Result) draw.PinMap {
	m := draw.PinMap{Map: draw.Map{Title: "The pin among the depot's places", Unit: p.Depot.Unit}}
	if customerID != depotItself {
		m.Depot = p.Depot.Place
	}
	for _, customer := range p.Customers {
		if customer.Position != nil && customer.ID != customerID {
			m.Unplanned = append(m.Unplanned, fleet.Stop{Place: customer.Place})
			m.Around = append(m.Around, *customer.Position)
		}
	}
	if m.Depot.Position != nil {
		m.Around = append(m.Around, *m.Depot.Position)
	}
	lat, latErr := strconv.ParseFloat(form.Get("lat"), 64)
	lon, lonErr := strconv.ParseFloat(form.Get("lon"), 64)
	if pin := (fleet.Position{Lat: lat, Lon: lon}); latErr == nil && lonErr == nil && len(fleet.CheckPlace("", &pin)) == 0 {
		m.Pin = &pin
	}
	for _, candidate := range found.Candidates {
		m.Candidates = append(m.Candidates, locate.Position(candidate.Point))
	}
	switch {
	case found.Town != nil:
		const reach = 0.008 // degrees, or about a kilometre
		town := locate.Position(*found.Town)
		m.Around = []fleet.Position{{Lat: town.Lat - reach, Lon: town.Lon - reach}, {Lat: town.Lat + reach, Lon: town.Lon + reach}}
	case len(m.Around) > 0:
	case p.Area != nil:
		m.Around = p.Area
	case p.Layers.Leaflet && p.Layers.Tiles != "":
		m.Around = []fleet.Position{{Lat: -45, Lon: -85}, {Lat: 65, Lon: 85}}
	}
	return m
}

// SetPin fills a form's coordinates.
func SetPin(form ui.Form, at fleet.Position) {
	form.Values.Set("lat", degrees(at.Lat))
	form.Values.Set("lon", degrees(at.Lon))
}
