package network

import (
	"strings"

	"github.com/paulmach/osm"
)

// shareOfLimit is how much of a speed limit traffic keeps up on average.
const shareOfLimit = 0.8

// zoneLimits stand for a limit such as "DE:urban". They are the usual ones, not each country's.
var zoneLimits = map[string]float64{
	"urban": 50, "rural": 90, "trunk": 100, "motorway": 120, "none": 130, "living_street": 10, "walk": 7,
	"nsl_single": 96, "nsl_dual": 112, "zone30": 30, "zone:30": 30, "zone20": 20, "zone:20": 20,
}

// roughSurfaces cap the speed, in km/h.
var roughSurfaces = map[string]float64{
	"paving_stones": 60, "compacted": 60, "sett": 40, "unpaved": 40, "gravel": 40, "fine_gravel": 40, "pebblestone": 40,
	"ground": 30, "dirt": 30, "grass": 30, "cobblestone": 30, "earth": 20, "sand": 20, "mud": 10,
}

// fastestVan is in km/h.
const fastestVan = 110

func readSpeed(tags osm.Tags, k kind, suffix string) float64 {
	text := tags.Find("maxspeed" + suffix)
	if text == "" {
		text = tags.Find("maxspeed")
	}
	limit, known := quantity(text, speedUnits)
	if !known {
		limit, known = zoneLimits[text[strings.Index(text, ":")+1:]]
	}
	kmh := k.kmh
	if known {
		kmh = min(max(limit*shareOfLimit, 3), fastestVan)
	}
	if most, rough := roughSurfaces[tags.Find("surface")]; rough {
		kmh = min(kmh, most)
	}
	return kmh
}
