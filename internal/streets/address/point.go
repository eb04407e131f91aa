package address

import (
	"math"

	"github.com/paulmach/orb"
)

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

// around returns the corners of the box that reaches some metres from a point.
func (p point) around(metres float64) (low, high point) {
	at, north := p.orb(), metres/metresPerDegree
	east := north / max(math.Cos(at[1]*math.Pi/180), 0.1)
	return pointAt(max(at[0]-east, -180), at[1]-north), pointAt(min(at[0]+east, 180), at[1]+north)
}
