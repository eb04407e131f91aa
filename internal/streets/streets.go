// Package streets prepares an OpenStreetMap extract for routing and for finding addresses, and stores the result.
// Neither it nor the packages below it know anything of plans.
package streets

import (
	"context"
	"errors"
	"io"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"github.com/fleetplan/fleetplan/internal/streets/address"
	"github.com/fleetplan/fleetplan/internal/streets/flat"
	"github.com/fleetplan/fleetplan/internal/streets/network"
	"github.com/fleetplan/fleetplan/internal/streets/osmfile"
)

// Format changes with what [Map.Write] writes, and with how a map is prepared. A stored map of another is prepared again.
const Format = 1

// errFormat is returned for a stored map of another [Format].
var errFormat = errors.New("the map was prepared by another release")

// A Map is an extract, prepared. It does not change, and is safe for concurrent use.
type Map struct {
	Network   *network.Network
	Addresses *address.Index
}

// Options narrow and follow a preparation. The zero value keeps the whole extract.
type Options struct {
	// Only what lies within Reach metres north, south, east and west of one of Around is kept, if both are given.
	Around []orb.Point
	Reach  float64

	// Progress is told the share of the work that is done, from 0 to 1.
	Progress func(float64)
}

// Prepare reads an .osm.pbf or .osm file. A fault of the file, or a limit that it exceeds, is an [osmfile.Error].
func Prepare(ctx context.Context, file io.ReadSeeker, options Options) (*Map, error) {
	const readingShare = 0.25
	part := func(from, to float64) func(float64) {
		return func(done float64) {
			if options.Progress != nil {
				options.Progress(from + done*(to-from))
			}
		}
	}
	roads, houses := network.NewBuilder(), address.NewBuilder()
	reading := osmfile.Options{Keep: options.keep(), Progress: part(0, readingShare)}
	if err := osmfile.Read(ctx, file, reading, roads.Visitor(), houses.Visitor()); err != nil {
		return nil, err
	}
	addresses := houses.Index()
	built, err := roads.Build(ctx, part(readingShare, 1))
	if errors.Is(err, network.ErrNoStreets) && reading.Keep != nil {
		return nil, osmfile.Error("The map has no streets within that reach. Is it of the right region?")
	} else if err != nil {
		return nil, err
	}
	return &Map{built, addresses}, nil
}

func (o Options) keep() func(orb.Point) bool {
	if o.Reach == 0 || len(o.Around) == 0 {
		return nil
	}
	var areas []orb.Bound
	for _, centre := range o.Around {
		areas = append(areas, geo.NewBoundAroundPoint(centre, o.Reach))
	}
	return func(p orb.Point) bool {
		return slices.ContainsFunc(areas, func(area orb.Bound) bool {
			if area.Left() > area.Right() { // it spans the 180th meridian
				return p.Lat() >= area.Bottom() && p.Lat() <= area.Top() && (p.Lon() >= area.Left() || p.Lon() <= area.Right())
			}
			return area.Contains(p)
		})
	}
}

// Write stores the map for [Load].
func (m *Map) Write(w io.Writer) error {
	addresses, err := m.Addresses.MarshalBinary()
	if err != nil {
		return err
	}
	c := flat.Writing(w)
	flat.Slice(c, &[]uint32{Format})
	flat.Slice(c, &addresses)
	m.Network.Code(c)
	return c.Err()
}

// Load reads what [Map.Write] wrote.
func Load(r io.Reader) (*Map, error) {
	c := flat.Reading(r)
	var format []uint32
	if flat.Slice(c, &format); c.Err() == nil && !slices.Equal(format, []uint32{Format}) {
		return nil, errFormat
	}
	m := &Map{new(network.Network), new(address.Index)}
	var addresses []byte
	flat.Slice(c, &addresses)
	if m.Network.Code(c); c.Err() != nil {
		return nil, c.Err()
	}
	if err := m.Addresses.UnmarshalBinary(addresses); err != nil {
		return nil, err
	}
	return m, nil
}
