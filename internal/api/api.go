// Package api holds the JSON that /api/v1 takes and gives, and converts it to and from the domain's types.
// The OpenAPI document is generated from these types, so a name that has been released must never change.
package api

import (
	"cmp"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
)

// A Page is the part of a list that leads on.
type Page struct {
	Next string `json:"next,omitempty" doc:"The path and query of the next page. The last page has none."`
}

// ParseDate reads the date in a field. An empty one is the zero Date.
func ParseDate(field, text string) (fleet.Date, error) {
	if text == "" {
		return fleet.Date{}, nil
	}
	date, err := fleet.ParseDate(text)
	if err != nil {
		return date, fleet.Invalid{{Field: field, Message: err.Error()}}
	}
	return date, nil
}

// parseClock reads the time of day in a field. An empty one leaves its end of a window open.
func parseClock(faults *fleet.Invalid, field, text string) fleet.Clock {
	if text == "" {
		return 0
	}
	c, err := sheet.ParseClock(text)
	if err != nil {
		faults.Add(field, "%q is not a time of day. Write it like 08:30.", text)
	}
	return c
}

// clockText is the reverse of parseClock.
func clockText(c fleet.Clock) string {
	if c == 0 {
		return ""
	}
	return sheet.FormatClock(c)
}

// coordinates returns those of a position, or none.
func coordinates(p *fleet.Position) (lat, lon *float64) {
	if p == nil {
		return nil, nil
	}
	return &p.Lat, &p.Lon
}

// clean drops the one character that Postgres cannot store, and the space that no form would keep.
func clean(text string) string { return strings.TrimSpace(strings.ReplaceAll(text, "\x00", "")) }

// override replaces a value if another was given.
func override[T any](value, given *T) {
	if given != nil {
		*value = *given
	}
}

// speedIn converts a speed in a unit an hour.
func speedIn(unit fleet.Unit, speed float64) fleet.Speed {
	return fleet.Speed(speed * unit.Size() / fleet.Kilometre.Size())
}

// capacityOf reads a capacity that may be left out.
func capacityOf(faults *fleet.Invalid, field string, value float64) fleet.Load {
	capacity, err := fleet.NewLoad(value)
	if err != nil {
		faults.Add(field, "%s", err)
	}
	if value == 0 {
		return 0
	}
	return cmp.Or(capacity, 1) // zero would lift the limit
}

// metresOf converts distances in a unit.
func metresOf(unit fleet.Unit, distances []float64) (metres []fleet.Metres) {
	for _, distance := range distances {
		metres = append(metres, unit.Metres(distance))
	}
	return metres
}
