package api

import (
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
)

// A DepotRequest describes a new depot.
type DepotRequest struct {
	Ref      string     `json:"ref" doc:"The depot's label in files and matrices."`
	Name     string     `json:"name"`
	Address  string     `json:"address,omitempty"`
	Lat      *float64   `json:"lat,omitempty" dependentRequired:"lon"`
	Lon      *float64   `json:"lon,omitempty" dependentRequired:"lat"`
	Unit     fleet.Unit `json:"unit,omitempty" enum:"km,mi" doc:"The unit of every distance of this depot; by default km."`
	TimeZone string     `json:"time_zone,omitempty" example:"Europe/Brussels" doc:"By default UTC."`
	Opens    string     `json:"opens,omitempty" example:"07:30" doc:"When routes leave."`
	Closes   string     `json:"closes,omitempty" example:"18:00" doc:"When routes must be back. 26:00 is 02:00 on the next day."`
	Speed    float64    `json:"speed,omitempty" minimum:"1" maximum:"300" doc:"In the unit an hour, for a matrix without driving times."`
}

// Depot returns the depot that the request describes.
func (r DepotRequest) Depot() (fleet.Depot, error) {
	var faults fleet.Invalid
	clock := func(field, text string) fleet.Clock {
		if text == "" {
			return 0
		}
		c, err := sheet.ParseClock(text)
		if err != nil {
			faults.Add(field, "%q is not a time of day. Write it like 08:30.", text)
		}
		return c
	}
	depot := fleet.Depot{
		Place: fleet.Place{Ref: clean(r.Ref), Name: clean(r.Name), Address: clean(r.Address)},
		Unit:  r.Unit, TimeZone: clean(r.TimeZone), Speed: speedIn(r.Unit, r.Speed),
		Hours: fleet.Window{From: clock("opens", r.Opens), To: clock("closes", r.Closes)},
	}
	if r.Lat != nil && r.Lon != nil {
		depot.Position = &fleet.Position{Lat: *r.Lat, Lon: *r.Lon}
	}
	return depot, faults.Err()
}

// A Depot is a saved depot.
type Depot struct {
	ID       int64      `json:"id"`
	Ref      string     `json:"ref" doc:"The depot's label in files and matrices."`
	Name     string     `json:"name"`
	Address  string     `json:"address,omitempty"`
	Lat      *float64   `json:"lat,omitempty"`
	Lon      *float64   `json:"lon,omitempty"`
	Unit     fleet.Unit `json:"unit" enum:"km,mi"`
	TimeZone string     `json:"time_zone"`
}

// NewDepot returns a depot as JSON.
func NewDepot(d fleet.Depot) Depot {
	depot := Depot{ID: d.ID, Ref: d.Ref, Name: d.Name, Address: d.Address, Unit: d.Unit, TimeZone: d.TimeZone}
	if d.Position != nil {
		depot.Lat, depot.Lon = &d.Position.Lat, &d.Position.Lon
	}
	return depot
}

// Depots are a page of depots.
type Depots struct {
	Depots []Depot `json:"depots" nullable:"false" doc:"Newest first, without the archived ones."`
	Page
}
