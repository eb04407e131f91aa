package fleet

import (
	"math"
	"strconv"
	"time"
)

// Metres is a distance.
type Metres int64

// Seconds is a span of time.
type Seconds int64

// Minutes returns the span in minutes.
func (s Seconds) Minutes() float64 { return float64(s) / 60 }

// Duration returns the span in the terms of package time.
func (s Seconds) Duration() time.Duration { return time.Duration(s) * time.Second }

// Money is an amount in the depot's currency.
type Money float64

// Speed is in kilometres an hour.
type Speed float64

// Time returns how long a distance takes, to the nearest second.
func (v Speed) Time(d Metres) Seconds { return Seconds(math.Round(float64(d) * 3.6 / float64(v))) }

// A Unit is how distances are read and shown.
type Unit string

// The units of distance. A depot shows Kilometre or Mile; a file may also be in Metre.
const (
	Metre     Unit = "m"
	Kilometre Unit = "km"
	Mile      Unit = "mi"
)

// Size returns the length of one unit in metres.
func (u Unit) Size() float64 {
	switch u {
	case Metre:
		return 1
	case Mile:
		return 1609.344
	default:
		return 1000
	}
}

// Kilometres returns the length of one unit in kilometres, which turns a cost per kilometre into one per unit.
func (u Unit) Kilometres() float64 { return u.Size() / Kilometre.Size() }

// Metres converts a value in this unit, to the nearest metre.
func (u Unit) Metres(value float64) Metres { return Metres(math.Round(value * u.Size())) }

// Of returns a distance in this unit.
func (u Unit) Of(d Metres) float64 { return float64(d) / u.Size() }

// PercentOf returns a share of a distance as someone would type it, to a tenth of this unit.
func (u Unit) PercentOf(percent float64, d Metres) Metres {
	return u.Metres(max(1, math.Round(u.Of(d)*percent/10)) / 10)
}

// Exact writes a distance in this unit with just the decimals that read back to the same metre.
func (u Unit) Exact(d Metres) string {
	for decimals := 0; ; decimals++ {
		scale := math.Pow10(decimals)
		if value := math.Round(u.Of(d)*scale) / scale; u.Metres(value) == d || decimals == 4 {
			return strconv.FormatFloat(value, 'f', -1, 64)
		}
	}
}
