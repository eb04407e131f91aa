//go:build !unix

package streets_test

import "math"

func cpuSeconds() float64 { return math.NaN() }
