package roads

import (
	"fmt"
	"math"
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
)

func note(kind, format string, args ...any) fleet.Note {
	return fleet.Note{Kind: kind, Message: fmt.Sprintf(format, args...)}
}

// length writes a distance for a message, in miles for a depot that uses them.
func length(metres float64, unit fleet.Unit) string {
	if unit != fleet.Mile {
		unit = fleet.Kilometre
	}
	switch value := metres / unit.Size(); {
	case value < 1 && unit == fleet.Kilometre:
		return fmt.Sprintf("%.0f m", metres)
	case value < 1:
		return fmt.Sprintf("%.2g mi", math.Round(value*1e4)/1e4)
	case value < 100:
		return fmt.Sprintf("%.1f %s", value, unit)
	default:
		return words.Grouped(fmt.Sprintf("%.0f", value)) + " " + string(unit)
	}
}

// Unplaced lists the places that have no position.
func Unplaced(places []fleet.Place) *words.List {
	return mentions(slices.DeleteFunc(slices.Clone(places), func(p fleet.Place) bool { return p.Position != nil }))
}

func mentions(places []fleet.Place) *words.List {
	list := &words.List{}
	for _, place := range places {
		list.Add(place.Mention())
	}
	return list
}
