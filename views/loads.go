package views

import (
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
)

// loadUnit returns the unit to show beside a depot's loads, if it has one worth showing.
func loadUnit(depot fleet.Depot) string {
	if depot.LoadUnit.IsVague() {
		return ""
	}
	return string(depot.LoadUnit)
}

// loadIn writes a load with its unit, which after an import may not be the one that the dispatcher wrote.
func loadIn(load fleet.Load, depot fleet.Depot) string {
	return strings.TrimSpace(words.Load(load) + " " + loadUnit(depot))
}
