package views

import (
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
	"github.com/fleetplan/fleetplan/internal/words"
)

// loadUnit returns the unit to show beside a depot's loads, if it has one worth showing.
func loadUnit(depot fleet.Depot) string {
	if sheet.IsVague(depot.LoadUnit) {
		return ""
	}
	return string(depot.LoadUnit)
}

// loadIn writes a load with its unit, which after an import may not be the one that the dispatcher wrote.
func loadIn(load fleet.Load, depot fleet.Depot) string {
	return strings.TrimSpace(words.Load(load) + " " + loadUnit(depot))
}

// loadHead adds the unit to the label of bare loads.
func loadHead(label string, depot fleet.Depot) string {
	if unit := loadUnit(depot); unit != "" {
		return label + ", " + unit
	}
	return label
}
