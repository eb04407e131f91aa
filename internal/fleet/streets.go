package fleet

import (
	"fmt"
	"time"
)

// Driving is what decides a depot's ways and times on a street map. A field of zero means that of a usual van.
type Driving struct {
	Height     float64 // in metres
	Weight     float64 // gross, in tonnes
	TimeFactor float64 // on driving times
}

// Check lists the values that no vehicle on a public road has.
func (d Driving) Check() Invalid {
	var faults Invalid
	within := func(field, what string, value, least, most float64) {
		if value != 0 && !(value >= least && value <= most) {
			faults = append(faults, Fault{Field: field, Message: fmt.Sprintf("%g is not %s from %g to %g.", value, what, least, most)})
		}
	}
	within("height", "a height in metres", d.Height, 1, 4.5)
	within("weight", "a weight in tonnes", d.Weight, 0.1, 44)
	within("time_factor", "a factor", d.TimeFactor, 0.5, 5)
	return faults
}

// MapCredit must be shown with whatever is drawn from a street map.
const MapCredit = "© OpenStreetMap contributors"

// An Atlas draws from a street map. It is only for drawing: every figure comes from the matrix.
type Atlas interface {
	// Leg is the line along the streets from one place to another, or nil if the map has none.
	Leg(from, to Place) []Position

	// Streets lists those between two corners, the most important first, in the detail that so many pixels across can show.
	Streets(southWest, northEast Position, pixels float64) []Street
}

// A Street is a stretch of street to draw.
type Street struct {
	Kind StreetKind
	Name string
	Line []Position
}

// A StreetKind decides how a street is drawn.
type StreetKind string

// The values of StreetKind.
const (
	MainRoad    StreetKind = "main"
	ThroughRoad StreetKind = "through"
	LocalStreet StreetKind = "local"
	FerryRoute  StreetKind = "ferry"
)

// Trace is the line through some places, which all have a position. It follows the streets as far as the atlas, which may be nil, has them.
func Trace(atlas Atlas, places ...Place) []Position {
	var line []Position
	for i, place := range places {
		if i > 0 && atlas != nil {
			line = append(line, atlas.Leg(places[i-1], place)...)
		}
		line = append(line, *place.Position)
	}
	return line
}

// A StreetMap describes an OpenStreetMap extract that was added, and how its preparation went.
// The newest that is Done is the one in use, for all depots.
type StreetMap struct {
	ID    int64
	Name  string
	Bytes int64

	// Reach, if not zero, is how far around the depots the extract is kept.
	Reach Metres

	State    State
	Progress float64 // from 0 to 1
	Failure  string  // fit to show

	// These are known once it is Done.
	StreetLength         Metres
	Addresses            int
	SouthWest, NorthEast Position

	CreatedBy string
	CreatedAt time.Time
}

// GeneratedMap is the Name of the demo's map. No file is called that, since it has a slash.
const GeneratedMap = "Riverton / generated for the demo"

// Credit is what must be shown with the map: nothing if it owes nothing to OpenStreetMap.
func (m StreetMap) Credit() string {
	if m.Name == GeneratedMap {
		return ""
	}
	return MapCredit
}

// Spans reports whether a position lies between the map's corners, give or take some kilometres.
func (m StreetMap) Spans(p Position) bool {
	const margin = 0.05 // degrees
	return p.Lat >= m.SouthWest.Lat-margin && p.Lat <= m.NorthEast.Lat+margin && p.Lon >= m.SouthWest.Lon-margin && p.Lon <= m.NorthEast.Lon+margin
}

// A MapStatus is all that there is to say about the street map.
type MapStatus struct {
	// InUse is nil if there is no map. Newer is one that was added since, and is being prepared or could not be.
	InUse, Newer *StreetMap

	// Outside are the depots that the map in use has no street near.
	Outside []Depot
}

// ByMap stands in for a MatrixID until a plan is saved: its matrix is to be measured on the street map.
const ByMap int64 = -1

// A MapOutlook says what the street map would make of a plan's places.
type MapOutlook struct {
	Name  string
	Notes []Note // about places that are far from a street, or off the map
}
