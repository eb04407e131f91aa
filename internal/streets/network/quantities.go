package network

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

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
	// Largest is the most that a vehicle may measure. Limits that allow it are not kept.
	Largest = Vehicle{Metres: 4.5, Tonnes: 44}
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
		Height: uint8(math.Ceil(heightSteps(min(v.Metres, Largest.Metres)))),
		Weight: uint8(math.Ceil(weightSteps(min(v.Tonnes, Largest.Tonnes)))),
	}
}

func readLimit(tags osm.Tags) hierarchy.Size {
	limit := hierarchy.Unlimited
	for _, tag := range tags {
		switch tag.Key {
		case "maxheight", "maxheight:physical":
			if m, ok := metres(tag.Value); ok && m < Largest.Metres {
				limit.Height = min(limit.Height, uint8(heightSteps(m)))
			}
		case "maxweight", "maxweightrating":
			if t, ok := quantity(tag.Value, weightUnits); ok && t < Largest.Tonnes {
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

var (
	lengthUnits = map[string]float64{"": 1, "m": 1, "cm": 0.01, "ft": 0.3048}
	weightUnits = map[string]float64{"": 1, "t": 1, "kg": 0.001, "st": 0.90718, "lt": 1.01605, "lbs": 0.00045359}
	speedUnits  = map[string]float64{"": 1, "km/h": 1, "kmh": 1, "kph": 1, "mph": 1.609344, "knots": 1.852}
)

// quantity reads a positive number and its unit, such as "3,5 t". Of a list, it reads the first.
func quantity(text string, units map[string]float64) (float64, bool) {
	if text == "" {
		return 0, false
	}
	text, _, _ = strings.Cut(strings.TrimSpace(text), ";")
	unit := strings.TrimLeft(text, "0123456789.,")
	number, err := strconv.ParseFloat(strings.Replace(text[:len(text)-len(unit)], ",", ".", 1), 64)
	number *= units[strings.ToLower(strings.TrimSpace(unit))]
	return number, err == nil && number > 0
}

func metres(text string) (float64, bool) {
	if feet, inches, imperial := strings.Cut(text, "'"); imperial {
		f, ok := quantity(feet, lengthUnits)
		i, _ := quantity(strings.Trim(inches, `"' `), lengthUnits)
		return (12*f + i) * 0.0254, ok
	}
	return quantity(text, lengthUnits)
}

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

var (
	clockDuration = regexp.MustCompile(`^(?:(\d{1,3}):)?(\d{1,4})(?::(\d\d))?$`)
	isoDuration   = regexp.MustCompile(`^PT(?:(\d{1,3})H)?(?:(\d{1,4})M)?(?:(\d{1,5})S)?$`)
)

// readDuration reads a ferry's time: "25", "0:25", "00:25:00" or "PT25M". It is zero if there is none.
func readDuration(text string) (total time.Duration) {
	parts := clockDuration.FindStringSubmatch(text)
	if parts == nil {
		parts = isoDuration.FindStringSubmatch(text)
	}
	for i, unit := range []time.Duration{time.Hour, time.Minute, time.Second} {
		if parts != nil {
			n, _ := strconv.Atoi(parts[i+1]) // a part that is left out is zero
			total += time.Duration(n) * unit
		}
	}
	return total
}
