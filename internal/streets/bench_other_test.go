//go:build !linux

package streets_test

import "math"

func usage() (cpuSeconds, peakMB float64) { return math.NaN(), math.NaN() }
