package words

import (
	"slices"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// Days lists days that come latest first in the order of the calendar, and says which are published.
func Days(days []fleet.DaySummary) string {
	var dates []string
	for _, day := range slices.Backward(days) {
		dates = append(dates, Date(day.Date))
		if day.Published {
			dates[len(dates)-1] += " (published)"
		}
	}
	return strings.Join(dates, ", ")
}
