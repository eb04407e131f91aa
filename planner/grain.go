package planner

import "math"

// A Grain is the spacing of round distances. It need not be whole: a tenth of a mile is 160.9344 metres.
// Below 1 it counts as 1.
type Grain float64

// GrainFor returns the precision that suits distances of up to largest: a power of ten in unit that leaves
// three digits, so 1 km for 650 km and 100 m for 46 km. The unit is as in SweepRange.
func GrainFor(largest Distance, unit float64) Grain {
	power := int(math.Floor(math.Log10(float64(max(largest, 1))/unit))) - 2
	if power > 0 { // whole units stay readable one digit longer
		power--
	}
	return Grain(max(math.Pow10(power)*unit, 1))
}

// nth returns the nth round distance.
func (g Grain) nth(n int64) Distance { return Distance(math.Round(float64(n) * float64(max(g, 1)))) }

// count returns how many round distances above zero are at most d.
func (g Grain) count(d Distance) int64 {
	n := int64(float64(d) / float64(max(g, 1)))
	if g.nth(n+1) <= d {
		n++
	}
	return n
}

func (g Grain) down(d Distance) Distance { return g.nth(g.count(d)) }

func (g Grain) up(d Distance) Distance { return g.nth(g.count(d-1) + 1) }
