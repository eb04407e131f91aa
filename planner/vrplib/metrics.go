package vrplib

import "math"

// A metric is the distance between two points, as TSPLIB defines it for an EDGE_WEIGHT_TYPE.
type metric func(a, b Point) float64

var metrics = map[string]metric{
	"EUC_2D":   nearestEuclidean,
	"EUC_3D":   nearestEuclidean,
	"EXACT_2D": euclidean,
	"EXACT_3D": euclidean,
	"CEIL_2D":  func(a, b Point) float64 { return math.Ceil(euclidean(a, b)) },
	"FLOOR_2D": func(a, b Point) float64 { return math.Floor(euclidean(a, b)) },
	"MAN_2D":   manhattan,
	"MAN_3D":   manhattan,
	"MAX_2D":   chebyshev,
	"MAX_3D":   chebyshev,
	"ATT":      func(a, b Point) float64 { return math.Ceil(math.Sqrt(squared(a, b) / 10)) },
	"GEO":      geographical,
}

// metric returns the Euclidean distance under a rounding, and the scale that makes it whole.
func (r Rounding) metric() (metric, float64) {
	switch r {
	case None:
		return euclidean, finestScale
	case DIMACS:
		return func(a, b Point) float64 { return math.Floor(euclidean(a, b)*10) / 10 }, 10
	default:
		return nearestEuclidean, 1
	}
}

func squared(a, b Point) float64 {
	x, y, z := a.X-b.X, a.Y-b.Y, a.Z-b.Z
	return x*x + y*y + z*z
}

func euclidean(a, b Point) float64 { return math.Sqrt(squared(a, b)) }

func nearestEuclidean(a, b Point) float64 { return math.Floor(euclidean(a, b) + 0.5) }

func manhattan(a, b Point) float64 {
	return math.Round(math.Abs(a.X-b.X) + math.Abs(a.Y-b.Y) + math.Abs(a.Z-b.Z))
}

func chebyshev(a, b Point) float64 {
	return math.Round(max(math.Abs(a.X-b.X), math.Abs(a.Y-b.Y), math.Abs(a.Z-b.Z)))
}

// geographical takes latitude and longitude as degrees.minutes. The published optima depend on its short value of pi.
func geographical(a, b Point) float64 {
	const pi, earthRadius = 3.141592, 6378.388
	radians := func(value float64) float64 {
		degrees, minutes := math.Modf(value)
		return pi * (degrees + 5*minutes/3) / 180
	}
	q1 := math.Cos(radians(a.Y) - radians(b.Y))
	q2 := math.Cos(radians(a.X) - radians(b.X))
	q3 := math.Cos(radians(a.X) + radians(b.X))
	return math.Floor(earthRadius*math.Acos(max(-1, min(1, ((1+q1)*q2-(1-q1)*q3)/2))) + 1)
}

// span returns the distance across the box that holds all points.
func (m metric) span(points []Point) float64 {
	low, high := points[0], points[0]
	for _, p := range points {
		low = Point{min(low.X, p.X), min(low.Y, p.Y), min(low.Z, p.Z)}
		high = Point{max(high.X, p.X), max(high.Y, p.Y), max(high.Z, p.Z)}
	}
	return m(low, high)
}
