package address

import (
	"sync"

	"github.com/paulmach/orb"
)

// An Index holds the addresses of a map. It is safe for concurrent use.
type Index struct {
	contents contents

	// lookup is made at the first search and never stored, so that a stored index gains from a later release's vocabulary.
	lookup func() *lookup
	bound  func() (orb.Bound, bool)
}

// contents is what is stored. Its lists refer to each other by position.
type contents struct {
	Version    int
	Streets    []street
	Localities []locality
	Places     []place
	Towns      []string // the first is empty, for no town
	Numbers    []number
	Regions    []string // countries and states, which an address may name but which tell nothing apart
}

// A street is everything of one name on the map, in whatever town.
type street struct {
	Names     []string // the first is its own, the rest are those in other languages
	Stretches []stretch
}

// A stretch is the part of a street that lies in one locality.
type stretch struct {
	Locality  int32
	Middle    point // on the street
	Low, High point // the corners of a box around it
	Houses    []house
}

type house struct {
	Number int32
	At     point
	Source source
}

// A source is how the map gives a house number. The more direct come first.
type source uint8

const (
	tagged       source = iota
	inRange             // a building has a range of numbers with this one in it
	interpolated        // it is counted along a short line
	estimated           // it is counted along a long line, or may not exist
)

// A locality is what the map says of the town and postcode at some spot.
type locality struct {
	Town     int32
	Areas    []int32 // the further towns and districts that it lies in
	Postcode string
	Borrowed bool // the postcode is a neighbour's
}

// A place is a town or a district that the map marks with a point.
type place struct {
	Names []string
	At    point
	Kind  string // the value of its tag "place"
}

// gap returns the metres between the boxes of two stretches.
func (s *stretch) gap(other *stretch) float64 {
	low, high := s.Low.max(other.Low), s.High.min(other.High)
	return low.metres(low.min(high))
}

func newIndex(c contents) *Index {
	return &Index{c, sync.OnceValue(func() *lookup { return newLookup(&c) }), sync.OnceValues(c.bound)}
}

// Len counts the house numbers in the index.
func (ix *Index) Len() int {
	n := 0
	for _, street := range ix.contents.Streets {
		for _, stretch := range street.Stretches {
			n += len(stretch.Houses)
		}
	}
	return n
}

// Bound returns the box around all streets, and whether there are any.
func (ix *Index) Bound() (orb.Bound, bool) { return ix.bound() }

func (c *contents) bound() (bound orb.Bound, ok bool) {
	for _, street := range c.Streets {
		for _, s := range street.Stretches {
			if !ok {
				bound, ok = s.Low.orb().Bound(), true
			}
			bound = bound.Extend(s.Low.orb()).Extend(s.High.orb())
		}
	}
	return bound, ok
}
