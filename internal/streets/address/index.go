package address

import (
	"bytes"
	"encoding/gob"
	"errors"
	"fmt"
	"math"
	"slices"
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

const version = 1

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

// A point is a position in ten-millionths of a degree, as OpenStreetMap has it.
type point struct{ Lon, Lat int32 }

const (
	perDegree       = 1e7
	metresPerDegree = 111_195
)

func pointAt(lon, lat float64) point {
	return point{int32(math.Round(lon * perDegree)), int32(math.Round(lat * perDegree))}
}

func (p point) orb() orb.Point {
	return orb.Point{float64(p.Lon) / perDegree, float64(p.Lat) / perDegree}
}

// metres returns the distance to a point, which is accurate if that is near.
func (p point) metres(q point) float64 {
	a, b := p.orb(), q.orb()
	return metresPerDegree * math.Hypot((a[0]-b[0])*math.Cos(a[1]*math.Pi/180), a[1]-b[1])
}

// towards returns the point at a share of the way to another.
func (p point) towards(q point, share float64) point {
	a, b := p.orb(), q.orb()
	return pointAt(a[0]+(b[0]-a[0])*share, a[1]+(b[1]-a[1])*share)
}

func (p point) min(q point) point { return point{min(p.Lon, q.Lon), min(p.Lat, q.Lat)} }

func (p point) max(q point) point { return point{max(p.Lon, q.Lon), max(p.Lat, q.Lat)} }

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

// MarshalBinary writes the index for [Index.UnmarshalBinary].
func (ix *Index) MarshalBinary() ([]byte, error) {
	var data bytes.Buffer
	err := gob.NewEncoder(&data).Encode(ix.contents)
	return data.Bytes(), err
}

// UnmarshalBinary reads what [Index.MarshalBinary] wrote.
func (ix *Index) UnmarshalBinary(data []byte) error {
	var c contents
	if err := gob.NewDecoder(bytes.NewReader(data)).Decode(&c); err != nil {
		return fmt.Errorf("reading the map's addresses: %w", err)
	}
	if c.Version != version {
		return fmt.Errorf("the map's addresses are in format %d, and this release reads format %d", c.Version, version)
	}
	if !c.whole() {
		return errors.New("the map's addresses are damaged")
	}
	*ix = *newIndex(c)
	return nil
}

// whole reports whether everything that is referred to is there.
func (c *contents) whole() bool {
	outside := func(i int32, n int) bool { return i < 0 || int(i) >= n }
	noTown := func(i int32) bool { return outside(i, len(c.Towns)) }
	badHouse := func(h house) bool { return outside(h.Number, len(c.Numbers)) }
	badStretch := func(s stretch) bool {
		return outside(s.Locality, len(c.Localities)) || slices.ContainsFunc(s.Houses, badHouse)
	}
	return !slices.ContainsFunc(c.Streets, func(s street) bool { return len(s.Names) == 0 || slices.ContainsFunc(s.Stretches, badStretch) }) &&
		!slices.ContainsFunc(c.Localities, func(l locality) bool { return noTown(l.Town) || slices.ContainsFunc(l.Areas, noTown) }) &&
		!slices.ContainsFunc(c.Places, func(p place) bool { return len(p.Names) == 0 })
}
