package draw

import (
	"context"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// Streets are what a page's map takes from the street map. The zero value stands for none.
type Streets struct {
	Atlas  fleet.Atlas
	Tiles  string // the template of their address
	Credit string
}

// A StreetSource returns the streets around a depot. It is asked only when a map is drawn, which most pages never do.
type StreetSource func(fleet.Depot) Streets

type streetsKey struct{}

// WithStreets returns a context in which every RouteMap has streets beneath it, and routes that follow them.
func WithStreets(ctx context.Context, source StreetSource) context.Context {
	return context.WithValue(ctx, streetsKey{}, source)
}

func (m Map) onStreets(ctx context.Context) Map {
	if source, ok := ctx.Value(streetsKey{}).(StreetSource); ok {
		streets := source(fleet.Depot{Place: m.Depot, Driving: m.Driving})
		if m.tiles, m.credit = streets.Tiles, streets.Credit; !m.Straight {
			m.Atlas = streets.Atlas
		}
	}
	return m
}
