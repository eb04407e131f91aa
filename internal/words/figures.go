// Package words writes numbers, units, plurals and lists as sentences need them.
package words

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// Number writes a figure with fixed decimals and grouped thousands: 12,345.6.
func Number(value float64, decimals int) string {
	return Grouped(strconv.FormatFloat(value, 'f', decimals, 64))
}

// Grouped puts commas between the thousands of a number: 12,345.6.
func Grouped(number string) string {
	digits, negative := strings.CutPrefix(number, "-")
	for i := strings.IndexByte(digits+".", '.') - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	if negative && strings.Trim(digits, "0.") != "" {
		return "−" + digits
	}
	return digits
}

// Count writes a whole number: 2,750.
func Count(n int) string { return Grouped(strconv.Itoa(n)) }

// Plural writes a count of a noun whose plural ends in s: 1 stop, 2,750 stops.
func Plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Count(n) + " " + noun
}

// Percent writes a share of one: 87%.
func Percent(share float64) string { return Number(100*share, 0) + "%" }

// Distance writes a distance with its unit: 1,234.5 km.
func Distance(d fleet.Metres, unit fleet.Unit) string {
	return DistanceFigure(d, unit) + " " + string(unit)
}

// DistanceFigure writes a distance without its unit. It has one decimal, or three where one would show a real distance as zero.
func DistanceFigure(d fleet.Metres, unit fleet.Unit) string {
	value := unit.Of(d)
	if d != 0 && math.Abs(value) < 0.05 {
		return Number(value, 3)
	}
	return Number(value, 1)
}

// Limit writes a distance that someone chose, such as Dmax: 436 km, 17.466 km, 225.11 mi. Kilometres are exact.
// Miles are rounded up to a hundredth, so that what fits within the limit also fits within the figure.
func Limit(d fleet.Metres, unit fleet.Unit) string {
	if unit == fleet.Mile {
		d = unit.Metres(math.Ceil(100*(float64(d)-0.5)/unit.Size()) / 100)
	}
	return Grouped(unit.Exact(d)) + " " + string(unit)
}

// Load writes a load with just the decimals it has.
func Load(load fleet.Load) string { return Grouped(load.String()) }

// Duration writes a span to the second below ten minutes, and to the minute above: 45 s, 2 min 30 s, 2 h 05 min.
func Duration(span fleet.Seconds) string {
	minutes := (span + 30) / 60
	switch {
	case span < 0:
		return "−" + Duration(-span)
	case span > 0 && span < 60:
		return fmt.Sprintf("%d s", span)
	case span < 600 && span%60 != 0:
		return fmt.Sprintf("%d min %d s", span/60, span%60)
	case minutes < 60:
		return fmt.Sprintf("%d min", minutes)
	case minutes%60 == 0:
		return Count(int(minutes/60)) + " h"
	default:
		return fmt.Sprintf("%s h %02d min", Count(int(minutes/60)), minutes%60)
	}
}

// Money writes an amount with the depot's currency, if it has one: 1,234.50 EUR.
func Money(amount fleet.Money, currency string) string {
	return strings.TrimSpace(Number(float64(amount), 2) + " " + currency)
}

// Date writes a date for a list: Tue 3 Mar 2026.
func Date(date fleet.Date) string { return date.Time().Format("Mon 2 Jan 2006") }

// LongDate writes a date for a heading: Tuesday 3 March 2026.
func LongDate(date fleet.Date) string { return date.Time().Format("Monday 2 January 2006") }

// Moment writes when something happened, on a depot's clocks: 3 Mar 2026, 08:15.
func Moment(t time.Time, zone *time.Location) string { return t.In(zone).Format("2 Jan 2006, 15:04") }

// Window writes a span of the day, or nothing if it is open at both ends: 08:00–12:00, from 14:00, 22:00–02:00 next day.
func Window(w fleet.Window) string {
	var text string
	switch {
	case w.IsZero():
		return ""
	case w.To == 0:
		text = "from " + w.From.String()
	case w.From == 0:
		text = "by " + closingClock(w.To)
	default:
		text = w.From.String() + "–" + closingClock(w.To)
	}
	if w.From >= fleet.FullDay || w.To > fleet.FullDay {
		text += " next day"
	}
	return text
}

func closingClock(c fleet.Clock) string {
	if c == fleet.FullDay {
		return "24:00"
	}
	return c.String()
}

// ClockOn writes a moment's clock, and how many days it is after a date: 08:15, 01:30 +1.
func ClockOn(date fleet.Date, moment time.Time) string {
	clock := moment.Format("15:04")
	if days := int(fleet.DateOf(moment).Time().Sub(date.Time()).Hours() / 24); days > 0 {
		clock += " +" + Count(days)
	}
	return clock
}

// Dmax writes a plan's limit: Dmax 400 km, No Dmax.
func Dmax(dmax fleet.Metres, unit fleet.Unit) string {
	if dmax == 0 {
		return "No Dmax"
	}
	return "Dmax " + Limit(dmax, unit)
}

// FleetDmax is like Dmax, but does not deny a limit where the vehicles have their own.
func FleetDmax(dmax fleet.Metres, own bool, unit fleet.Unit) string {
	if dmax == 0 && own {
		return "Own Dmax of each vehicle"
	}
	return Dmax(dmax, unit)
}

// Hours writes when a route leaves and is back: 08:00–14:30.
func Hours(date fleet.Date, route fleet.Route) string {
	return ClockOn(date, route.Start) + "–" + ClockOn(date, route.End)
}
