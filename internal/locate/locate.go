// Package locate decides which position a depot or a customer has after an edit. It does no I/O.
//
// Forms, imports and the API all go through a [Placer], so they keep the same promises: only a sure match becomes a
// position, an answer is remembered, a pin is never overwritten, and a changed address is looked up again.
package locate

import (
	"github.com/paulmach/orb"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/streets/address"
)

// Position converts a point of the map.
func Position(p orb.Point) fleet.Position { return fleet.Position{Lat: p.Lat(), Lon: p.Lon()} }

// A Placer gives places their positions. The zero value has nowhere to look.
type Placer struct {
	Sources
	pins map[string]fleet.Position // by address.Key
}

// NewPlacer returns a placer that also knows where people have put the addresses of a depot, its customers and its bases.
func NewPlacer(sources Sources, depot fleet.Depot, customers []fleet.Customer, bases ...fleet.Base) Placer {
	p := Placer{Sources: sources.around(depot), pins: map[string]fleet.Position{}}
	remember := func(place fleet.Place) {
		if place.Basis != fleet.Pinned || place.Position == nil {
			return
		}
		if key := address.Key(place.Address); key != "" {
			p.pins[key] = *place.Position
		}
	}
	remember(depot.Place)
	for _, customer := range customers {
		remember(customer.Place)
	}
	for _, base := range bases {
		remember(base.Place)
	}
	return p
}

// Place completes an edit of a place, which was zero if it is new. The edit has a position only if it states one,
// and the basis fleet.Pinned if a person did.
func (p Placer) Place(was, now fleet.Place) fleet.Place {
	same := p.sameAddress(was.Address, now.Address)
	switch {
	case now.Position == nil:
	case was.Position != nil && *now.Position == *was.Position:
		// A form or a download repeats the old position. A list that has always given its own means it.
		if was.Basis == fleet.Given && now.Basis == fleet.Given {
			return now
		}
	case now.Basis == fleet.Given && was.Basis == fleet.Pinned && was.Address != "" && same:
		// The pin was set to correct this very list.
	default:
		// To accept the sure match is not to correct it.
		if now.Basis == fleet.Pinned && p.finds(now.Address, *now.Position) {
			now.Basis = fleet.Matched
		}
		return now
	}

	now.Position, now.Basis = was.Position, was.Basis
	switch {
	case was.Position == nil, !same && was.Basis == fleet.Matched:
		now.Position, now.Basis = nil, fleet.Given
	case !same && was.Basis == fleet.Given:
		now.Basis = fleet.GivenEarlier
	case !same && was.Basis == fleet.Pinned:
		now.Basis = fleet.PinnedEarlier
	}
	return p.Settle(now)
}

// Settle gives an unsettled place the pin that its address has elsewhere, or else a sure match, if there is either.
func (p Placer) Settle(place fleet.Place) fleet.Place {
	if !place.Unsettled() || place.Basis == fleet.PinnedEarlier {
		return place
	}
	if pin, ok := p.pins[address.Key(place.Address)]; ok {
		place.Position, place.Basis = &pin, fleet.Pinned
	} else if result := p.Find(place.Address); result.Match == address.Exact {
		place.Position, place.Basis = new(Position(result.Candidates[0].Point)), fleet.Matched
	}
	return place
}

func (p Placer) finds(text string, at fleet.Position) bool {
	result := p.Find(text)
	return result.Match == address.Exact && Position(result.Candidates[0].Point) == at
}

// sameAddress reports whether a position still holds after an edit of the address, as when a floor is added.
func (p Placer) sameAddress(was, now string) bool {
	if was == now || was == "" || now == "" || address.Key(was) == address.Key(now) {
		return true
	}
	a, b := p.Find(was), p.Find(now)
	return a.Match == address.Exact && b.Match == address.Exact && a.Candidates[0].Point == b.Candidates[0].Point
}
