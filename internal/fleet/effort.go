package fleet

import (
	"math"
	"slices"
)

// An Effort is a time of search that the form offers.
type Effort struct {
	Name    string
	Seconds float64

	// usualUpTo is the most stops for which it is the default, unless a shorter one is.
	usualUpTo int
}

// Efforts are in rising order.
var Efforts = []Effort{{"Quick", 5, 150}, {"Normal", 20, 1000}, {"Thorough", 60, math.MaxInt}, {"Deep", 300, 0}}

// UsualSeconds returns how long a plan of this many stops is searched for by default.
func UsualSeconds(stops int) float64 {
	return Efforts[slices.IndexFunc(Efforts, func(e Effort) bool { return stops <= e.usualUpTo })].Seconds
}
