package network

import (
	"math"

	"github.com/paulmach/orb"
)

const (
	perDegree = 1e7
	// metresPerUnit is along a meridian, on a sphere of the Earth's mean radius.
	metresPerUnit = 6_371_008.8 * math.Pi / 180 / perDegree
)

// A point is in ten-millionths of a degree.
type point struct{ lon, lat int32 }

func pointAt(p orb.Point) point {
	return point{int32(math.Round(p.Lon() * perDegree)), int32(math.Round(p.Lat() * perDegree))}
}

func (p point) orb() orb.Point {
	return orb.Point{float64(p.lon) / perDegree, float64(p.lat) / perDegree}
}

// A plane measures in metres east and north of its origin. It is exact enough within some kilometres.
type plane struct {
	origin point
	east   float64
}

func planeAt(origin point) plane {
	return plane{origin, metresPerUnit * math.Cos(float64(origin.lat)/perDegree*math.Pi/180)}
}

func (pl plane) place(p point) (x, y float64) {
	return (float64(p.lon) - float64(pl.origin.lon)) * pl.east, (float64(p.lat) - float64(pl.origin.lat)) * metresPerUnit
}

// nearest finds the point from a to b that is nearest the origin: how far it is, and its share of the way.
func (pl plane) nearest(a, b point) (metres, share float64) {
	ax, ay := pl.place(a)
	bx, by := pl.place(b)
	dx, dy := bx-ax, by-ay
	if squared := dx*dx + dy*dy; squared > 0 {
		share = min(max(-(ax*dx+ay*dy)/squared, 0), 1)
	}
	return math.Hypot(ax+share*dx, ay+share*dy), share
}

func between(a, b point, share float64) point {
	mix := func(a, b int32) int32 { return int32(math.Round(float64(a) + share*(float64(b)-float64(a)))) }
	return point{mix(a.lon, b.lon), mix(a.lat, b.lat)}
}

func distance(a, b point) float64 {
	pl := planeAt(between(a, b, 0.5))
	ax, ay := pl.place(a)
	bx, by := pl.place(b)
	return math.Hypot(bx-ax, by-ay)
}

func length(shape []point) (metres float64) {
	for i := 1; i < len(shape); i++ {
		metres += distance(shape[i-1], shape[i])
	}
	return metres
}

// heading is the direction, in degrees, in which a shape leaves its first point or, against it, its last.
// It looks some metres ahead, since the first step is often only a mapper's rounding of the corner.
func heading(shape []point, direction uint32) float32 {
	const lookAhead = 10
	i, step := 0, 1
	if direction == against {
		i, step = len(shape)-1, -1
	}
	pl := planeAt(shape[i])
	var x, y float64
	for i += step; i >= 0 && i < len(shape) && math.Hypot(x, y) < lookAhead; i += step {
		x, y = pl.place(shape[i])
	}
	return float32(math.Atan2(x, y) * 180 / math.Pi)
}

// hilbert is a point's place on a curve that fills the world and keeps near points near.
func hilbert(p point) (place uint64) {
	x, y := uint32(p.lon)^1<<31, uint32(p.lat)^1<<31
	for bit := 31; bit >= 8; bit-- {
		right, up := x>>bit&1, y>>bit&1
		place = place<<2 | uint64(3*right^up)
		if up == 0 {
			if right == 1 {
				x, y = ^x, ^y
			}
			x, y = y, x
		}
	}
	return place
}
