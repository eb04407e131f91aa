package vrplib

import "math"

const (
	// finestScale keeps six decimals.
	finestScale = 1e6

	// maxQuantity is the largest load, time or limit, scaled or not. The planner's sums stay exact below it.
	maxQuantity = 1e14
)

// whole reports whether a scaled value is a whole number, but for the error of floating point.
func whole(value float64) bool { return math.Abs(value-math.Round(value)) <= 1e-15*value }

// scaleFor returns the least power of ten that makes a value whole, up to finestScale.
func scaleFor(value float64) float64 {
	scale := 1.0
	for scale < finestScale && !whole(value*scale) {
		scale *= 10
	}
	return scale
}

// fit lowers a scale until it keeps the largest value within a limit.
func fit(scale, largest, limit float64) float64 {
	for scale > 1 && largest*scale > limit {
		scale /= 10
	}
	return scale
}

// scaleForAll returns the least scale from least on that makes all values whole, or the finest that they fit.
func scaleForAll(least float64, values []float64) float64 {
	largest := 0.0
	for _, value := range values {
		least, largest = max(least, scaleFor(value)), max(largest, value)
	}
	return fit(least, largest, maxQuantity)
}

// limit scales an upper limit without loosening it. Zero stays zero, which means no limit, and nothing else becomes zero.
func limit(value, scale float64) int64 {
	if value == 0 {
		return 0
	}
	scaled := min(value*scale, maxQuantity)
	if whole(scaled) {
		scaled = math.Round(scaled)
	}
	return max(int64(scaled), 1)
}
