package sheet

import (
	"slices"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// The columns that scripts may count on stay in their places. Any others follow them.
const (
	firstStopColumns    = "id name address lat lon load service window_start window_end note is_depot date"
	firstVehicleColumns = "name type capacity dmax shift cost_per_km cost_per_day returns"
)

// WriteStops writes a list that [ReadStops] reads back unchanged. It has a date column if any row has a date.
func WriteStops(w Writer, stops []StopRow) {
	table := StopFields
	if len(StopList{Stops: stops}.Dates()) == 0 {
		table = slices.DeleteFunc(slices.Clone(table), func(p Property[StopRow]) bool { return p.Terms[0].Field == Date })
	}
	writeList(w, table, firstStopColumns, stops, fleet.Kilometre)
}

// WriteVehicles writes a list that [ReadVehicles] reads back unchanged, with Dmax in the given unit.
func WriteVehicles(w Writer, vehicles []fleet.Vehicle, unit fleet.Unit) {
	writeList(w, VehicleFields, firstVehicleColumns, vehicles, unit)
}

func writeList[R any](w Writer, table Table[R], first string, records []R, unit fleet.Unit) {
	order, of := []Field{}, map[Field]func(*R) value{}
	headers := map[Field]string{}
	for field := range strings.FieldsSeq(first) {
		order = append(order, Field(field))
	}
	for _, p := range table {
		for _, term := range p.Terms {
			of[term.Field], headers[term.Field] = p.of, inUnit(term.Header, unit)
			if !slices.Contains(order, term.Field) {
				order = append(order, term.Field)
			}
		}
	}
	order = slices.DeleteFunc(order, func(field Field) bool { return headers[field] == "" })
	cells := make([]Cell, len(order))
	for i, field := range order {
		cells[i] = Text(headers[field])
	}
	w.Write(cells...)
	for _, record := range records {
		for i, field := range order {
			cells[i] = of[field](&record).cell(field, unit)
		}
		w.Write(cells...)
	}
}
