package api

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"slices"

	"github.com/danielgtaylor/huma/v2"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/imports"
	"github.com/fleetplan/fleetplan/internal/sheet"
)

// A Row is an item of a list that is sent as JSON. The list is written as a table and read like any file,
// so that both are held to the same rules.
type Row interface {
	// cells returns the members under their names. The first keeps a sparse row from looking like a remark or a total.
	cells() []member
}

// A member has a nil cell if it was left out.
type member struct {
	name string
	cell *sheet.Cell
}

func text(name string, value *string) member {
	if value == nil {
		return member{name: name}
	}
	return member{name, new(sheet.Text(clean(*value)))}
}

func number(name string, value *float64) member {
	if value == nil {
		return member{name: name}
	}
	return member{name, new(sheet.Float(*value))}
}

// A StopRow is an order or a customer.
type StopRow struct {
	ID          string   `json:"id" pattern:"\\S" patternDescription:"not empty" doc:"The customer's id. It is text: 0012 is not 12."`
	Name        *string  `json:"name,omitempty"`
	Address     *string  `json:"address,omitempty"`
	Lat         *float64 `json:"lat,omitempty"`
	Lon         *float64 `json:"lon,omitempty"`
	Load        *float64 `json:"load,omitempty"`
	ServiceMin  *float64 `json:"service_min,omitempty" doc:"Minutes at the stop."`
	WindowStart *string  `json:"window_start,omitempty" example:"08:30"`
	WindowEnd   *string  `json:"window_end,omitempty" example:"12:00"`
	Note        *string  `json:"note,omitempty" doc:"For the driver."`
}

func (r StopRow) cells() []member {
	return []member{
		text("is_depot", new("no")), text("id", &r.ID), text("name", r.Name), text("address", r.Address),
		number("lat", r.Lat), number("lon", r.Lon), number("load", r.Load), number("service_min", r.ServiceMin),
		text("window_start", r.WindowStart), text("window_end", r.WindowEnd), text("note", r.Note),
	}
}

// A VehicleRow is one vehicle. A limit that is left out means none.
type VehicleRow struct {
	Name       string   `json:"name" pattern:"\\S" patternDescription:"not empty"`
	Type       *string  `json:"type,omitempty" doc:"Vehicles of one type share their limits and costs."`
	Capacity   *float64 `json:"capacity,omitempty"`
	Dmax       *float64 `json:"dmax,omitempty" doc:"In the depot's unit."`
	ShiftHours *float64 `json:"shift_hours,omitempty"`
	CostPerKm  *float64 `json:"cost_per_km,omitempty"`
	CostPerDay *float64 `json:"cost_per_day,omitempty"`
	Returns    *bool    `json:"returns,omitempty" doc:"False ends its route at the last stop."`
}

func (r VehicleRow) cells() []member {
	var returns string
	if r.Returns != nil {
		returns = map[bool]string{true: "yes", false: "no"}[*r.Returns]
	}
	return []member{
		text("returns", &returns), text("name", &r.Name), text("type", r.Type), number("capacity", r.Capacity), number("dmax", r.Dmax),
		number("shift_hours", r.ShiftHours), number("cost_per_km", r.CostPerKm), number("cost_per_day", r.CostPerDay),
	}
}

// FromArray returns the import of a file for one whose content is a JSON array of rows.
func FromArray(request imports.Request) (_ imports.Request, err error) {
	convert := asTable[StopRow]
	if request.Kind == imports.Vehicles {
		convert = asTable[VehicleRow]
	}
	// Columns is not nil, so that no corrections remembered from a file with the same headers apply.
	request.Layout = imports.Layout{Columns: map[string]sheet.Field{}, Decimal: sheet.Point}
	request.Content, err = convert(request.Content)
	return request, err
}

// asTable writes CSV with a column for each member that any row has.
func asTable[R Row](body []byte) ([]byte, error) {
	rows, err := decodeRows[R](body)
	if err != nil {
		return nil, err
	}
	table := make([][]member, len(rows))
	for i, row := range rows {
		table[i] = row.cells()
	}
	header, columns := []string{}, []int{}
	for column, m := range table[0] {
		if slices.ContainsFunc(table, func(row []member) bool { return row[column].cell != nil }) {
			header, columns = append(header, m.name), append(columns, column)
		}
	}

	var file bytes.Buffer
	w := sheet.NewCSV(&file, sheet.Plain)
	w.Write(sheet.Texts(header...)...)
	for _, row := range table {
		cells := make([]sheet.Cell, len(columns))
		for i, column := range columns {
			override(&cells[i], row[column].cell)
		}
		w.Write(cells...)
	}
	err = w.Close()
	return file.Bytes(), err
}

func decodeRows[R Row](body []byte) (rows []R, err error) {
	// The items are counted before they are decoded, since a body of tiny ones takes many times its size.
	var items []json.RawMessage
	if err := json.Unmarshal(body, &items); err != nil {
		return nil, notAnArray(err)
	}
	if len(items) == 0 || len(items) > sheet.MaxListRows {
		return nil, fleet.Invalid{{Message: fmt.Sprintf("The array has %d items. Send 1 to %d.", len(items), sheet.MaxListRows)}}
	}
	var parsed any
	if err := json.Unmarshal(body, &parsed); err != nil {
		return nil, notAnArray(err)
	}
	if faults := schemaFaults(huma.NewModelValidator().Validate(reflect.TypeFor[[]R](), parsed)); len(faults) > 0 {
		return nil, faults
	}
	if err := json.Unmarshal(body, &rows); err != nil {
		return nil, notAnArray(err)
	}
	return rows, nil
}

func notAnArray(err error) error {
	message := "The body must be a JSON array of objects."
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		message = fmt.Sprintf("The body is not JSON: %s, at byte %d.", syntax, syntax.Offset)
	}
	return fleet.Invalid{{Message: message}}
}

// InArray moves the faults that a reader found in the file of FromArray to the items that its rows came from.
func InArray(err error) error {
	const firstRow = 2 // below the header
	faults, ok := errors.AsType[fleet.Invalid](err)
	if !ok {
		return err
	}
	moved := make(fleet.Invalid, len(faults))
	for i, fault := range faults {
		moved[i] = fleet.Fault{Field: fault.Field, Message: fault.Message}
		if fault.Row >= firstRow {
			moved[i].Field = fmt.Sprintf("[%d]", fault.Row-firstRow)
			if fault.Column != "" {
				moved[i].Field += "." + fault.Column
			}
		}
	}
	return moved
}
