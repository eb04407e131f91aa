package words

import (
	"fmt"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// Loads writes loads in a depot's units, and leaves out the kinds of which there is nothing: 12 crates, 140 kg.
// If there is nothing at all, it writes the first kind: 0 crates.
func Loads(loads fleet.Loads, depot fleet.Depot) string {
	var parts []string
	for kind, load := range loads {
		if load != 0 {
			parts = append(parts, LoadOfKind(load, kind, depot))
		}
	}
	if len(parts) == 0 {
		return LoadOfKind(0, 0, depot)
	}
	return strings.Join(parts, ", ")
}

// LoadOfKind writes a load of one kind, counted from 0: 140 kg. Without a unit the first kind is a bare number,
// and any other says which it is: 140 (load 2).
func LoadOfKind(load fleet.Load, kind int, depot fleet.Depot) string {
	switch unit := Carried(depot.LoadUnits()[kind]); {
	case !unit.IsVague() && load.Float() == 1:
		return "1 " + singular(unit)
	case !unit.IsVague():
		return Load(load) + " " + string(unit)
	case kind == 0:
		return Load(load)
	}
	return Load(load) + " (" + LoadKind(kind, depot) + ")"
}

// Carried names what is carried of a unit. That is the unit itself, except that nobody collects a seat.
func Carried(unit fleet.LoadUnit) fleet.LoadUnit {
	if unit == fleet.Seats {
		return "passengers"
	}
	return unit
}

// LoadKind names a kind of load, counted from 0: crates, weight, or else load 2.
func LoadKind(kind int, depot fleet.Depot) string {
	switch unit := depot.LoadUnits()[kind]; {
	case unit != "":
		return string(unit)
	case kind == 0:
		return "load"
	}
	return fmt.Sprint("load ", kind+1)
}

// singular knows the usual English units. A name of the depot's own may be in any language, and stays as it is.
func singular(unit fleet.LoadUnit) string {
	switch name := string(unit); name {
	case "boxes":
		return "box"
	case "children":
		return "child"
	case "bags", "bottles", "cages", "cartons", "cases", "crates", "gallons", "items", "kegs", "meals", "packages", "pallets", "parcels",
		"passengers", "pieces", "pupils", "students", "tons", "totes", "trays", "units":
		return strings.TrimSuffix(name, "s")
	default:
		return name
	}
}
