package export

import (
	"cmp"
	"math"
	"strconv"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

func unitOf(in fleet.Input) fleet.Unit { return cmp.Or(in.Depot.Unit, fleet.Kilometre) }

// Dmax returns a limit as it was typed: 30 miles are kept as 48,280 metres, and must not come back as 29.9998.
func Dmax(unit fleet.Unit, dmax fleet.Metres) float64 { return rounded(unit, dmax) }

// rounded returns a distance with just the decimals that read back to the same metre.
func rounded(unit fleet.Unit, d fleet.Metres) float64 {
	value, _ := strconv.ParseFloat(unit.Exact(d), 64) // Exact always writes a number
	return value
}

// money drops the noise that sums of floating point leave in an amount.
func money(amount fleet.Money) float64 { return math.Round(float64(amount)*1e9) / 1e9 }
