package network

import (
	"strings"

	"github.com/paulmach/osm"

	"github.com/fleetplan/fleetplan/internal/streets/hierarchy"
)

// Class is how important a street is. It decides what is drawn on a small scale.
type Class uint8

// The classes, most important first.
const (
	Motorway Class = iota
	Main
	Ferry
	Through
	Local
	Lane
)

type kind struct {
	class Class
	kmh   float64 // the usual speed where no limit is mapped
}

var highways = map[string]kind{
	"motorway": {Motorway, 90}, "motorway_link": {Motorway, 45},
	"trunk": {Main, 85}, "trunk_link": {Main, 40},
	"primary": {Main, 65}, "primary_link": {Main, 30},
	"secondary": {Through, 55}, "secondary_link": {Through, 25},
	"tertiary": {Through, 40}, "tertiary_link": {Through, 20},
	"unclassified": {Local, 25}, "residential": {Local, 25}, "road": {Local, 20},
	"living_street": {Local, 10}, "service": {Lane, 15},
}

// byPermission are the ways that are closed to a van unless their tags let it in.
var byPermission = map[string]kind{
	"track": {Lane, 10}, "pedestrian": {Lane, 7}, "busway": {Lane, 20},
	"footway": {Lane, 5}, "cycleway": {Lane, 7}, "path": {Lane, 5},
}

var ferry = kind{Ferry, 10}

// modes name a delivery van in access tags, the most exact first.
var modes = []string{"goods", "motorcar", "motor_vehicle", "vehicle"}

type access uint8

const (
	closed access = iota
	// destinationOnly may be entered to reach a stop, and not to pass through.
	destinationOnly
	open
)

var accessValues = map[string]access{
	"yes": open, "permissive": open, "designated": open, "official": open, "discouraged": open,
	"destination": destinationOnly, "delivery": destinationOnly, "customers": destinationOnly, "private": destinationOnly,
	"permit": destinationOnly, "residents": destinationOnly,
	"no": closed, "agricultural": closed, "forestry": closed, "emergency": closed, "psv": closed, "bus": closed, "military": closed,
}

// stated reads the first of the keys that has a known value. Of a list such as "agricultural;delivery", the most open counts.
func stated(tags osm.Tags, suffix string, keys ...string) (result access, known bool) {
	for _, key := range keys {
		text := ""
		if suffix != "" {
			text = tags.Find(key + suffix)
		}
		if text == "" {
			text = tags.Find(key)
		}
		for value := range strings.SplitSeq(text, ";") {
			if a, ok := accessValues[strings.TrimSpace(value)]; ok {
				result, known = max(result, a), true
			}
		}
		if known {
			break
		}
	}
	return result, known
}

// A direction is along a way's nodes or against them.
const (
	along = iota
	against
)

var directionSuffix = [2]string{":forward", ":backward"}

// road is what a way's tags mean to a van.
type road struct {
	class  Class
	access [2]access
	kmh    [2]float64
	limit  hierarchy.Size
	// aloof is a street that houses seldom open onto.
	aloof bool
}

func readRoad(tags osm.Tags) (road, bool) {
	highway := tags.Find("highway")
	k, usual := highways[highway]
	if route := tags.Find("route"); !usual && (route == "ferry" || route == "shuttle_train") {
		k, usual = ferry, true
	} else if !usual {
		k = byPermission[highway]
	}
	if k.kmh == 0 || impassable(tags) {
		return road{}, false
	}
	tunnel := tags.Find("tunnel")
	r := road{class: k.class, limit: readLimit(tags), aloof: k.class == Motorway || tunnel == "yes"}
	for d, suffix := range directionSuffix {
		a, known := stated(tags, suffix, modes...)
		if !known && (usual || highway == "track") {
			a, known = stated(tags, suffix, "access")
		}
		if !known && usual {
			a = open
		}
		r.access[d], r.kmh[d] = a, readSpeed(tags, k, suffix)
	}
	switch oneway(tags) {
	case "yes", "true", "1":
		r.access[against] = closed
	case "-1", "reverse":
		r.access[along] = closed
	case "reversible": // its direction depends on the hour
		return road{}, false
	}
	return r, r.access != [2]access{}
}

func impassable(tags osm.Tags) bool {
	width, known := metres(tags.Find("maxwidth"))
	return known && width < narrowestVan || tags.Find("area") == "yes" || tags.Find("impassable") == "yes" ||
		tags.Find("smoothness") == "impassable" || tags.Find("service") == "emergency_access"
}

func oneway(tags osm.Tags) string {
	if value := forVan(tags, "oneway"); value != "" {
		return value
	}
	if junction := tags.Find("junction"); junction == "roundabout" || junction == "circular" || tags.Find("highway") == "motorway" {
		return "yes"
	}
	return "no"
}

// forVan reads a key such as "oneway", unless one such as "oneway:motorcar" overrules it.
func forVan(tags osm.Tags, key string) string {
	for _, mode := range modes {
		if value := tags.Find(key + ":" + mode); value != "" {
			return value
		}
	}
	return tags.Find(key)
}
