package api

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/danielgtaylor/huma/v2"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/imports"
	"github.com/fleetplan/fleetplan/internal/sheet"
)

// A Row is an item of a list that is sent as JSON. The list is written as a table and read like any file,
// so that both are held to the same rules. Its members come from the table of fields.
type Row interface {
	// members returns the columns, of which the first is required.
	members() []sheet.Term

	// filler returns a header and a cell that keep a sparse row from looking like a remark or a total.
	filler() (header, cell string)
}

// A StopRow is an order.
type StopRow struct{}

func (StopRow) members() []sheet.Term {
	return members(sheet.PlaceFields.Terms(), sheet.OrderFields.Terms())
}

func (StopRow) filler() (header, cell string) { return string(sheet.DepotMark), "no" }

// TransformSchema implements [huma.SchemaTransformer].
func (r StopRow) TransformSchema(_ huma.Registry, s *huma.Schema) *huma.Schema { return describe(r, s) }

// A CustomerRow is a customer, with their usual delivery and their standing order.
type CustomerRow struct{ StopRow }

func (r CustomerRow) members() []sheet.Term {
	standing := sheet.StandingFields.Terms()
	for i, term := range standing {
		standing[i].Header, standing[i].Doc = string(term.Field), "The quantity on that day of a standing order, if it is not the usual load."
		if term.Field == sheet.Weekdays {
			standing[i].Doc = "The days of a standing order, such as Mon, Wed or Mon-Fri."
		}
	}
	return append(r.StopRow.members(), standing...)
}

// TransformSchema implements [huma.SchemaTransformer].
func (r CustomerRow) TransformSchema(_ huma.Registry, s *huma.Schema) *huma.Schema {
	return describe(r, s)
}

// A VehicleRow is one vehicle. A limit that is left out means none.
type VehicleRow struct{}

func (VehicleRow) members() []sheet.Term { return members(sheet.VehicleFields.Terms()) }

func (VehicleRow) filler() (header, cell string) { return string(sheet.Count), "1" }

// TransformSchema implements [huma.SchemaTransformer].
func (r VehicleRow) TransformSchema(_ huma.Registry, s *huma.Schema) *huma.Schema {
	return describe(r, s)
}

// members keeps the columns that Fleetplan writes. Distances are in the depot's unit, so their names state none.
func members(tables ...[]sheet.Term) (written []sheet.Term) {
	for _, term := range slices.Concat(tables...) {
		if term.Header = strings.TrimSuffix(term.Header, "_{unit}"); term.Header != "" {
			written = append(written, term)
		}
	}
	return written
}

func describe(row Row, s *huma.Schema) *huma.Schema {
	s.Properties = map[string]*huma.Schema{}
	for i, term := range row.members() {
		member := describeMember(term)
		if i == 0 {
			s.Required, member.Pattern, member.PatternDescription = []string{term.Header}, `\S`, "not empty"
		}
		s.Properties[term.Header] = member
	}
	return s
}

func describeMember(term sheet.Term) *huma.Schema {
	member := &huma.Schema{Type: huma.TypeString, Description: term.Doc}
	switch {
	case term.Shape == sheet.Tick:
		member.Type = huma.TypeBoolean
	case term.Shape.Numeric():
		member.Type, member.Format = huma.TypeNumber, "double"
	}
	return member
}

// FromArray returns the import of a file for one whose content is a JSON array of rows.
func FromArray(request imports.Request) (_ imports.Request, err error) {
	convert := asTable[StopRow]
	switch request.Kind {
	case imports.Customers:
		convert = asTable[CustomerRow]
	case imports.Vehicles:
		convert = asTable[VehicleRow]
	default:
	}
	// Columns is not nil, so that no corrections remembered from a file with the same headers apply.
	request.Layout = imports.Layout{Columns: map[string]sheet.Field{}, Decimal: sheet.Point}
	request.Content, err = convert(request.Content)
	return request, err
}

// asTable writes CSV with a column for each member that any row has. Without "returns", a vehicle does.
func asTable[R Row](body []byte) ([]byte, error) {
	rows, err := decodeRows[R](body)
	if err != nil {
		return nil, err
	}
	return writeTable[R](rows)
}

func writeTable[R Row](rows []map[string]any) ([]byte, error) {
	var kind R
	members := slices.DeleteFunc(kind.members(), func(term sheet.Term) bool {
		return (term.Shape != sheet.Tick || term.Rule != 0) && !slices.ContainsFunc(rows, func(row map[string]any) bool { return row[term.Header] != nil })
	})
	header, filler := kind.filler()
	cells := sheet.Texts(header)
	for _, term := range members {
		cells = append(cells, sheet.Text(term.Header))
	}

	var file bytes.Buffer
	w := sheet.NewCSV(&file, sheet.Plain)
	w.Write(cells...)
	cells[0] = sheet.Text(filler)
	for _, row := range rows {
		for i, term := range members {
			cells[1+i] = cellOf(row[term.Header])
		}
		w.Write(cells...)
	}
	err := w.Close()
	return file.Bytes(), err
}

func cellOf(member any) sheet.Cell {
	switch value := member.(type) {
	case string:
		return sheet.Text(clean(value))
	case float64:
		return sheet.Float(value)
	case bool:
		return sheet.Text(strconv.FormatBool(value))
	}
	return sheet.Cell{}
}

func decodeRows[R Row](body []byte) (rows []map[string]any, err error) {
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
	for _, row := range rows { // as everywhere in the API, a name may have any case
		for name, member := range maps.Clone(row) {
			row[strings.ToLower(name)] = member
		}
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
