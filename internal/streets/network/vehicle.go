package network

import (
	"math"

	"github.com/paulmach/osm"

	"github.com/fleetplan/fleetplan/internal/streets/hierarchy"
)

// Vehicle is what decides where a vehicle may go. A field of zero means that of [Van].
type Vehicle struct {
	Metres float64 // height
	Tonnes float64 // gross weight
}

var (
	// Van is a usual delivery van.
	Van = Vehicle{Metres: 2.5, Tonnes: 3.5}
	// largestVehicle is the most that a vehicle may measure. Limits that allow it are not kept.
	largestVehicle = Vehicle{Metres: 4.5, Tonnes: 44}
)

const narrowestVan = 1.9 // metres

// lightOnly is the limit of what is closed to heavy goods vehicles.
var lightOnly = hierarchy.Size{Height: hierarchy.Unlimited.Height, Weight: uint8(weightSteps(3.5))}

// Heights are kept in steps of 5 cm. Weights are kept in steps of 100 kg, and above 20 t of 500 kg.
func heightSteps(metres float64) float64 { return math.Round(metres*1000) / 50 }

func weightSteps(tonnes float64) float64 {
	kg := math.Round(tonnes * 1000)
	return min(kg, 20_000)/100 + max(kg-20_000, 0)/500
}

// size rounds up, and readLimit rounds down, so a doubt is settled on the safe side.
func (v Vehicle) size() hierarchy.Size {
	if !(v.Metres > 0) {
		v.Metres = Van.Metres
	}
	if !(v.Tonnes > 0) {
		v.Tonnes = Van.Tonnes
	}
	return hierarchy.Size{
		Height: uint8(math.Ceil(heightSteps(min(v.Metres, largestVehicle.Metres)))),
		Weight: uint8(math.Ceil(weightSteps(min(v.Tonnes, largestVehicle.Tonnes)))),
	}
}

func readLimit(tags osm.Tags) hierarchy.Size {
	limit := hierarchy.Unlimited
	for _, tag := range tags {
		switch tag.Key {
		case "maxheight", "maxheight:physical":
			if m, ok := metres(tag.Value); ok && m < largestVehicle.Metres {
				limit.Height = min(limit.Height, uint8(heightSteps(m)))
			}
		case "maxweight", "maxweightrating":
			if t, ok := quantity(tag.Value, weightUnits); ok && t < largestVehicle.Tonnes {
				limit.Weight = min(limit.Weight, uint8(weightSteps(t)))
			}
		case "hgv":
			if tag.Value == "no" {
				limit = limit.And(lightOnly)
			}
		}
	}
	return limit
}
