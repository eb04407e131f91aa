package api

import (
	"bytes"
	"encoding/json"
	"errors"
	"strings"

	"github.com/danielgtaylor/huma/v2"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
)

// ByNumber is the order that a path names.
type ByNumber struct {
	ByID
	Number string `path:"number" doc:"Your own number of the order."`
	Date   string `query:"date" format:"date" doc:"Needed only if several days have an order with this number."`
}

// An Order is a saved order with its customer's id and place.
type Order struct{ record }

// NewOrder returns an order of a date as JSON.
func NewOrder(date fleet.Date, o fleet.Order) Order {
	r := newRecord(StopRow{}, sheet.StopFields.Cells(sheet.StopRow{Place: o.Customer.Place, Delivery: o.Delivery}, fleet.Kilometre))
	r.members[string(sheet.Date)] = date.String()
	return Order{r}
}

// TransformSchema implements [huma.SchemaTransformer].
func (Order) TransformSchema(_ huma.Registry, s *huma.Schema) *huma.Schema {
	s = describeRecord(StopRow{}, s)
	s.Properties[string(sheet.Date)], s.Required = &huma.Schema{Type: huma.TypeString, Format: "date"}, append(s.Required, string(sheet.Date))
	return s
}

// Orders are a page of a day's orders.
type Orders struct {
	Orders []Order `json:"orders" nullable:"false" doc:"Newest first."`
	Page
}

// An OrderEditRequest changes the members that it has. Null empties one.
type OrderEditRequest struct{ changes map[string]any }

// UnmarshalJSON implements [json.Unmarshaler].
func (r *OrderEditRequest) UnmarshalJSON(body []byte) error { return json.Unmarshal(body, &r.changes) }

// TransformSchema implements [huma.SchemaTransformer].
func (OrderEditRequest) TransformSchema(_ huma.Registry, s *huma.Schema) *huma.Schema {
	s.Properties = map[string]*huma.Schema{}
	for _, term := range members(sheet.OrderFields.Terms()) {
		s.Properties[term.Header] = describeMember(term)
		s.Properties[term.Header].Nullable = true
	}
	return s
}

// Over returns a saved order of a depot with the request's changes. They are read as the cells of a file are.
func (r OrderEditRequest) Over(saved fleet.Delivery, depot fleet.Depot) (fleet.Delivery, error) {
	row := newRecord(StopRow{}, sheet.StopFields.Cells(sheet.StopRow{Place: fleet.Place{Ref: "any"}, Delivery: saved}, depot.Unit)).members
	for name, member := range r.changes {
		row[strings.ToLower(name)] = member
	}
	file, err := writeTable[StopRow]([]map[string]any{row})
	if err != nil {
		return saved, err
	}
	list, err := sheet.ReadStops("", bytes.NewReader(file), sheet.ListOptions{Decimal: sheet.Point, Zone: depot.Zone(), LoadUnits: depot.LoadUnits()})
	if faults, ok := errors.AsType[fleet.Invalid](err); ok {
		for i, fault := range faults {
			faults[i] = fleet.Fault{Field: fault.Column, Message: fault.Message}
		}
		return saved, faults
	}
	if err != nil {
		return saved, err
	}
	return list.Stops[0].Delivery, nil
}
