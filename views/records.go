package views

import (
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/views/ui"
	"github.com/fleetplan/fleetplan/views/urls"
)

// A List is one page of the records that a search found.
type List[T any] struct {
	Items  []T
	Paging ui.Paging
	Query  string

	// Archived says that the page lists the archived records. All and AllArchived count before any search.
	Archived         bool
	All, AllArchived int
}

func archivedBadge(archived bool) string { return when(archived, "Archived") }

func coordinates(p *fleet.Position) string {
	if p == nil {
		return ""
	}
	return degrees(p.Lat) + ", " + degrees(p.Lon)
}

func rateWords(r fleet.Rates, depot fleet.Depot) string {
	per := func(amount fleet.Money, what string) string {
		return unlessZero(amount, func(m fleet.Money) string { return words.Money(m, depot.Currency) + "/" + what })
	}
	return words.Dotted(per(r.PerKm*fleet.Money(depot.Unit.Kilometres()), string(depot.Unit)), per(r.PerDay, "day"))
}

func depotOptions(depots []fleet.Depot) (options []ui.Option) {
	for _, depot := range depots {
		options = append(options, ui.Option{Value: urls.ID(depot.ID), Label: depot.Label()})
	}
	return options
}
