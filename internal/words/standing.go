package words

import (
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// Weekdays lists days of the week, and joins runs of three or more: Mon–Wed, Fri.
func Weekdays(days fleet.Weekdays) string {
	var parts []string
	for first := fleet.Weekday(0); first < fleet.DaysInWeek; first++ {
		if !days.Has(first) {
			continue
		}
		part, last := first.String()[:3], first
		for days.Has(last + 1) {
			last++
		}
		if last-first >= 2 {
			part, first = part+"–"+last.String()[:3], last
		}
		parts = append(parts, part)
	}
	return strings.Join(parts, ", ")
}

// StandingOrder says what a customer gets on which days: Mon–Fri: 12 crates; Sat: 20 crates.
func StandingOrder(customer fleet.Customer, depot fleet.Depot) string {
	var amounts []fleet.Loads
	days := map[fleet.Loads]fleet.Weekdays{}
	for day := range fleet.DaysInWeek {
		if loads := customer.OrderOn(day).Loads(); customer.Standing.Days.Has(day) {
			if days[loads] == 0 {
				amounts = append(amounts, loads)
			}
			days[loads] = days[loads].With(day)
		}
	}
	parts := make([]string, len(amounts))
	for i, loads := range amounts {
		if parts[i] = Weekdays(days[loads]); loads != (fleet.Loads{}) {
			parts[i] += ": " + Loads(loads, depot)
		}
	}
	return strings.Join(parts, "; ")
}
