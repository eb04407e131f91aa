package views

import (
	"strconv"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/streets/address"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/views/draw"
	"github.com/fleetplan/fleetplan/views/ui"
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

// A PlaceMap is what the map that places a customer or a depot shows.
type PlaceMap struct {
	Depot     fleet.Depot
	Customers []fleet.Customer
	Layers    draw.MapLayers

	Area      []fleet.Position // the corners of the street map, if there is one
	CanSearch bool
	Search    *Search // nil unless the form asked for one
}

// doubts are the candidates of the form's search, unless it has one that is sure and has set the pin.
func (p PlaceMap) doubts() address.Result {
	if p.Search == nil || p.Search.Match == address.Exact {
		return address.Result{}
	}
	return p.Search.Result
}

const placedStop = "placed"

// around draws the depot's customers with one of them marked. It reports false if nothing has a position to go by.
func (p PlaceMap) around(marked fleet.Customer) (draw.Map, bool) {
	m := draw.Map{Title: "The depot's customers", Depot: p.Depot.Place, Unit: p.Depot.Unit, Marked: map[string]bool{placedStop: true}}
	for _, customer := range p.Customers {
		if customer.Position != nil && customer.ID != marked.ID {
			m.Unplanned = append(m.Unplanned, fleet.Stop{Place: customer.Place})
		}
	}
	if marked.Position != nil {
		m.Unplanned = append(m.Unplanned, fleet.Stop{ID: placedStop, Place: marked.Place})
	}
	return m, len(m.Unplanned) > 0
}

func archivedBadge(archived bool) string {
	if archived {
		return "Archived"
	}
	return ""
}

func coordinates(p *fleet.Position) string {
	if p == nil {
		return ""
	}
	return degrees(p.Lat) + ", " + degrees(p.Lon)
}

// unlessZero writes a value, or nothing for the zero that means none is stated.
func unlessZero[T comparable](value T, write func(T) string) string {
	var zero T
	if value == zero {
		return ""
	}
	return write(value)
}

func rateWords(r fleet.Rates, depot fleet.Depot) string {
	per := func(amount fleet.Money, what string) string {
		return unlessZero(amount, func(m fleet.Money) string { return words.Money(m, depot.Currency) + "/" + what })
	}
	return words.Dotted(per(r.PerKm*fleet.Money(Kilometres(depot.Unit)), string(depot.Unit)), per(r.PerDay, "day"))
}

func degrees(angle float64) string { return strconv.FormatFloat(angle, 'f', -1, 64) }
