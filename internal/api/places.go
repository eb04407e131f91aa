package api

import (
	"errors"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// A PlaceRequest describes a further depot, a garage or a home.
type PlaceRequest struct {
	ID      string   `json:"id" doc:"Its label in files and matrices, and in a vehicle's depot, start_place and end_place."`
	Name    string   `json:"name,omitempty"`
	Address string   `json:"address,omitempty"`
	Lat     *float64 `json:"lat,omitempty" dependentRequired:"lon"`
	Lon     *float64 `json:"lon,omitempty" dependentRequired:"lat"`
	Opens   string   `json:"opens,omitempty" example:"07:30"`
	Closes  string   `json:"closes,omitempty" example:"18:00"`
}

// Base returns the place that the request describes, for a depot.
func (r PlaceRequest) Base(depotID int64) (fleet.Base, error) {
	asDepot, err := DepotRequest{Ref: r.ID, Name: r.Name, Address: r.Address, Lat: r.Lat, Lon: r.Lon, Opens: r.Opens, Closes: r.Closes}.Depot()
	return fleet.Base{DepotID: depotID, Place: asDepot.Place, Hours: asDepot.Hours}, err
}

// PlaceFaults returns an error with its faults at the members of a PlaceRequest, which calls a ref its id.
func PlaceFaults(err error) error {
	faults, ok := errors.AsType[fleet.Invalid](err)
	if !ok {
		return err
	}
	for i := range faults {
		if faults[i].Field == "ref" {
			faults[i].Field = "id"
		}
	}
	return faults
}

// A Place is a saved one. It can be sent again as it is.
type Place PlaceRequest

// NewPlace returns a base as JSON.
func NewPlace(b fleet.Base) Place {
	place := Place{ID: b.Ref, Name: b.Name, Address: b.Address, Opens: clockText(b.Hours.From), Closes: clockText(b.Hours.To)}
	place.Lat, place.Lon = coordinates(b.Position)
	return place
}

// Places are a page of a depot's further places.
type Places struct {
	Places []Place `json:"places" nullable:"false" doc:"Newest first, without the archived ones."`
	Page
}
