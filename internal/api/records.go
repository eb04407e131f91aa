package api

import (
	"encoding/json"
	"slices"

	"github.com/danielgtaylor/huma/v2"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
	"github.com/fleetplan/fleetplan/internal/words"
)

// A record is a saved customer, order or vehicle as JSON. It has the members of the Row that uploads it, so it can be sent again.
type record struct{ members map[string]any }

// MarshalJSON implements [json.Marshaler].
func (r record) MarshalJSON() ([]byte, error) { return json.Marshal(r.members) }

// alwaysGiven are the members that a record has even if they are zero.
var alwaysGiven = []sheet.Field{sheet.Load, sheet.Service}

func newRecord(row Row, cells map[sheet.Field]sheet.Cell) record {
	r := record{map[string]any{}}
	for _, term := range row.members() {
		switch text := cells[term.Field].Text; {
		case (text == "" || text == "0" && term.Rule != 0 && term.Shape.Numeric()) && !slices.Contains(alwaysGiven, term.Field):
		case term.Shape == sheet.Tick && (text == "yes" || term.Rule == 0):
			r.members[term.Header] = text == "yes"
		case term.Shape.Numeric():
			r.members[term.Header], _ = sheet.ParseNumber(text, sheet.Point) // an empty cell is zero
		case term.Shape != sheet.Tick:
			r.members[term.Header] = text
		}
	}
	return r
}

// describeRecord is describe for an answer.
func describeRecord(row Row, s *huma.Schema) *huma.Schema {
	s = describe(row, s)
	for _, term := range row.members() {
		if slices.Contains(alwaysGiven, term.Field) {
			s.Required = append(s.Required, term.Header)
		}
	}
	return s
}

// A Customer is a saved customer with their usual delivery and their standing order.
type Customer struct{ record }

// NewCustomer returns a customer as JSON.
func NewCustomer(c fleet.Customer) Customer {
	cells := sheet.CustomerFields.Cells(sheet.StopRow{Place: c.Place, Delivery: c.Usual, Standing: c.Standing}, fleet.Kilometre)
	cells[sheet.Weekdays] = sheet.Text(words.Weekdays(c.Standing.Days))
	for day := range fleet.DaysInWeek {
		if c.Standing.On(day)[0] == 0 { // a file has a tick there, which is no number
			delete(cells, sheet.Field(fleet.StandingField(day, 0)))
		}
	}
	return Customer{newRecord(CustomerRow{}, cells)}
}

// TransformSchema implements [huma.SchemaTransformer].
func (Customer) TransformSchema(_ huma.Registry, s *huma.Schema) *huma.Schema {
	delete(describeRecord(CustomerRow{}, s).Properties, string(sheet.OrderNumber))
	return s
}

// Customers are a page of a depot's customers.
type Customers struct {
	Customers []Customer `json:"customers" nullable:"false" doc:"Newest first, without the archived ones."`
	Page
}

// A Vehicle is a saved vehicle with the limits and costs of its type.
type Vehicle struct{ record }

// NewVehicle returns a vehicle as JSON, with its Dmax in a unit.
func NewVehicle(v fleet.Vehicle, unit fleet.Unit) Vehicle {
	return Vehicle{newRecord(VehicleRow{}, sheet.VehicleFields.Cells(v, unit))}
}

// TransformSchema implements [huma.SchemaTransformer].
func (Vehicle) TransformSchema(_ huma.Registry, s *huma.Schema) *huma.Schema {
	return describeRecord(VehicleRow{}, s)
}

// Vehicles are a page of a depot's vehicles.
type Vehicles struct {
	Vehicles []Vehicle `json:"vehicles" nullable:"false" doc:"Newest first, without the archived ones."`
	Page
}
