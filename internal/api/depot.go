package api

import (
	"math"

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
	LoadUnit string     `json:"load_unit,omitempty" example:"kg" doc:"What loads and capacities count in. By default the first list that states a unit sets it."`

	MoreLoadUnits []string `json:"more_load_units,omitempty" maxItems:"3" doc:"Those of load_2, load_3 and load_4."`
}

// Depot returns the depot that the request describes.
func (r DepotRequest) Depot() (fleet.Depot, error) {
	var faults fleet.Invalid
	depot := fleet.Depot{
		Place: fleet.Place{Ref: clean(r.Ref), Name: clean(r.Name), Address: clean(r.Address)},
		Unit:  r.Unit, TimeZone: clean(r.TimeZone), Speed: speedIn(r.Unit, r.Speed), LoadUnit: sheet.ParseLoadUnit(clean(r.LoadUnit)),
		Hours: fleet.Window{From: parseClock(&faults, "opens", r.Opens), To: parseClock(&faults, "closes", r.Closes)},
	}
	if r.Lat != nil && r.Lon != nil {
		depot.Position = &fleet.Position{Lat: *r.Lat, Lon: *r.Lon}
	}
	depot.MoreLoadUnits = parseLoadUnits(r.MoreLoadUnits)
	return depot, faults.Err()
}

func parseLoadUnits(names []string) (units [fleet.LoadKinds - 1]fleet.LoadUnit) {
	for i, name := range names[:min(len(names), len(units))] {
		units[i] = sheet.ParseLoadUnit(clean(name))
	}
	return units
}

// A DepotEditRequest changes the members that it has, which mean what they do in a DepotRequest.
type DepotEditRequest struct {
	Version  int         `json:"version" minimum:"1" doc:"The version that was read. The edit is refused if the depot has changed since."`
	Ref      *string     `json:"ref,omitempty"`
	Name     *string     `json:"name,omitempty"`
	Address  *string     `json:"address,omitempty"`
	Lat      *float64    `json:"lat,omitempty" dependentRequired:"lon"`
	Lon      *float64    `json:"lon,omitempty" dependentRequired:"lat"`
	Unit     *fleet.Unit `json:"unit,omitempty" enum:"km,mi"`
	TimeZone *string     `json:"time_zone,omitempty" example:"Europe/Brussels"`
	Opens    *string     `json:"opens,omitempty" example:"07:30" doc:"Empty removes it."`
	Closes   *string     `json:"closes,omitempty" example:"18:00" doc:"Empty removes it."`
	Speed    *float64    `json:"speed,omitempty" minimum:"0" maximum:"300" doc:"In the unit an hour. Zero removes it."`
	LoadUnit *string     `json:"load_unit,omitempty" example:"kg" doc:"Saved figures are not converted."`

	MoreLoadUnits []string `json:"more_load_units,omitempty" maxItems:"3" doc:"Replaces them all."`
}

// Over returns a saved depot with the request's changes.
func (r DepotEditRequest) Over(depot fleet.Depot) (fleet.Depot, error) {
	var faults fleet.Invalid
	depot.Version = r.Version
	for saved, given := range map[*string]*string{&depot.Ref: r.Ref, &depot.Name: r.Name, &depot.Address: r.Address, &depot.TimeZone: r.TimeZone} {
		if given != nil {
			*saved = clean(*given)
		}
	}
	if r.Lat != nil && r.Lon != nil {
		depot.Position = &fleet.Position{Lat: *r.Lat, Lon: *r.Lon}
	}
	override(&depot.Unit, r.Unit)
	if r.Opens != nil {
		depot.Hours.From = parseClock(&faults, "opens", *r.Opens)
	}
	if r.Closes != nil {
		depot.Hours.To = parseClock(&faults, "closes", *r.Closes)
	}
	if r.LoadUnit != nil {
		depot.LoadUnit = sheet.ParseLoadUnit(clean(*r.LoadUnit))
	}
	if r.MoreLoadUnits != nil {
		depot.MoreLoadUnits = parseLoadUnits(r.MoreLoadUnits)
	}
	if r.Speed != nil {
		depot.Speed = speedIn(depot.Unit, *r.Speed)
	}
	return depot, faults.Err()
}

// A Depot is a saved depot.
type Depot struct {
	ID       int64      `json:"id"`
	Version  int        `json:"version" doc:"Rises with each change."`
	Ref      string     `json:"ref" doc:"The depot's label in files and matrices."`
	Name     string     `json:"name"`
	Address  string     `json:"address,omitempty"`
	Lat      *float64   `json:"lat,omitempty"`
	Lon      *float64   `json:"lon,omitempty"`
	Unit     fleet.Unit `json:"unit" enum:"km,mi"`
	TimeZone string     `json:"time_zone"`
	Opens    string     `json:"opens,omitempty" example:"07:30"`
	Closes   string     `json:"closes,omitempty" example:"18:00"`
	Speed    float64    `json:"speed,omitempty" doc:"In the unit an hour."`
	LoadUnit string     `json:"load_unit,omitempty" example:"kg"`

	MoreLoadUnits []string `json:"more_load_units,omitempty" doc:"Those of load_2, load_3 and load_4."`
}

// NewDepot returns a depot as JSON.
func NewDepot(d fleet.Depot) Depot {
	depot := Depot{
		ID: d.ID, Version: d.Version, Ref: d.Ref, Name: d.Name, Address: d.Address, Unit: d.Unit, TimeZone: d.TimeZone,
		Opens: clockText(d.Hours.From), Closes: clockText(d.Hours.To), LoadUnit: string(d.LoadUnit),
	}
	depot.Lat, depot.Lon = coordinates(d.Position)
	kinds := d.Uses().Kinds()
	for _, unit := range d.MoreLoadUnits[:kinds[len(kinds)-1]] {
		depot.MoreLoadUnits = append(depot.MoreLoadUnits, string(unit))
	}
	// Rounding hides the error of converting miles there and back.
	depot.Speed = math.Round(float64(d.Speed/speedIn(d.Unit, 1))*1e6) / 1e6
	return depot
}

// Depots are a page of depots.
type Depots struct {
	Depots []Depot `json:"depots" nullable:"false" doc:"Newest first, without the archived ones."`
	Page
}
