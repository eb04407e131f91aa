package network

import (
	"slices"

	"github.com/paulmach/osm"

	"github.com/fleetplan/fleetplan/internal/streets/hierarchy"
)

// passableBarriers let a van through unless their tags say otherwise. Every other barrier stops it.
var passableBarriers = []string{
	"", "no", "gate", "lift_gate", "swing_gate", "sliding_gate", "toll_booth", "border_control", "cattle_grid", "entrance",
	"sally_port", "arch", "height_restrictor", "bump_gate", "checkpoint",
}

// obstacle is what a node's tags mean to a van that passes it.
type obstacle struct {
	access  access
	limit   hierarchy.Size
	signals bool
}

var noObstacle = obstacle{access: open, limit: hierarchy.Unlimited}

// parts says whether a street must be cut in two here.
func (o obstacle) parts() bool { return o.access != open || o.limit != hierarchy.Unlimited }

func readObstacle(tags osm.Tags) obstacle {
	o := obstacle{access: open, limit: readLimit(tags), signals: tags.Find("highway") == "traffic_signals"}
	barrier, kerb := tags.Find("barrier"), tags.Find("kerb")
	if barrier == "" {
		return o
	}
	a, known := stated(tags, "", modes...)
	if !known {
		a, known = stated(tags, "", "access")
	}
	width, narrow := metres(tags.Find("maxwidth"))
	switch {
	case narrow && width < narrowestVan:
		o.access = closed
	case known:
		o.access = a
	case tags.Find("locked") == "yes", barrier == "bollard" && tags.Find("bollard") == "rising":
		o.access = destinationOnly
	case barrier == "kerb" && (kerb == "lowered" || kerb == "flush" || tags.Find("highway") == "crossing"):
	case !slices.Contains(passableBarriers, barrier):
		o.access = closed
	}
	return o
}
