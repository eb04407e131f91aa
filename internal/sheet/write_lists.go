package sheet

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// The columns that scripts may count on stay in their places. Any others follow them.
const (
	firstStopColumns    = "id name address lat lon load service window_start window_end note is_depot date"
	firstVehicleColumns = "name type capacity dmax shift cost_per_km cost_per_day returns"
)

// WriteStops writes a list of a depot that [ReadStops] reads back unchanged. It has a date column if any row has a date,
// the weekdays if any has a standing order, and the columns of the rules that any row has, or that are asked for.
func WriteStops(w Writer, stops []StopRow, depot fleet.Depot, rules fleet.Rule) {
	table := StopFields
	for _, stop := range stops {
		if stop.Standing.Days != 0 {
			table, rules = CustomerFields, rules|stop.Standing.Uses()
		}
	}
	if len(StopList{Stops: stops}.Dates()) == 0 {
		table = slices.DeleteFunc(slices.Clone(table), func(p Property[StopRow]) bool { return p.Terms[0].Field == Date })
	}
	writeList(w, table, firstStopColumns, stops, depot, rules|fleet.UsedBy(stops))
}

// WriteVehicles writes a list of a depot that [ReadVehicles] reads back unchanged, with the columns of the rules that any vehicle has.
func WriteVehicles(w Writer, vehicles []fleet.Vehicle, depot fleet.Depot) {
	writeList(w, VehicleFields, firstVehicleColumns, vehicles, depot, fleet.UsedBy(vehicles))
}

func writeList[R any](w Writer, table Table[R], first string, records []R, depot fleet.Depot, rules fleet.Rule) {
	of := map[Field]func(*R) value{}
	for _, p := range table {
		for _, term := range p.Terms {
			of[term.Field] = p.of
		}
	}
	rules |= depot.Uses()
	terms := slices.DeleteFunc(rulesLast(table.Terms()), func(term Term) bool { return term.Header == "" || !rules.Has(term.Rule) })
	order := strings.Fields(first)
	place := func(term Term) uint { return uint(slices.Index(order, string(term.Field))) } //nolint:gosec // Those that it lacks come last.
	slices.SortStableFunc(terms, func(a, b Term) int { return cmp.Compare(place(a), place(b)) })

	cells := make([]Cell, len(terms))
	for i, term := range terms {
		cells[i] = Text(inUnit(term.Header, depot.Unit))
		if unit := term.unit(depot.LoadUnits()); unit != "" && term.Rule != 0 {
			cells[i] = Text(fmt.Sprintf("%s (%s)", term.Header, unit))
		}
	}
	w.Write(cells...)
	for _, record := range records {
		for i, term := range terms {
			cells[i] = of[term.Field](&record).cell(term.Field, depot.Unit)
		}
		w.Write(cells...)
	}
}
