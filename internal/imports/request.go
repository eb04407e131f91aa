// Package imports works out what a list of orders, customers or vehicles would change in a depot's records.
// It does no I/O: the use cases give it the file and the records, show its Preview, and save it once confirmed.
package imports

import (
	"bytes"
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
)

// A Kind is what a list holds.
type Kind string

// The kinds of list. Orders bring their customers with them.
const (
	Orders    Kind = "orders"
	Customers Kind = "customers"
	Vehicles  Kind = "vehicles"
)

// ParseKind reads a kind's name. An empty name means Orders.
func ParseKind(name string) (Kind, error) {
	kind := cmp.Or(Kind(name), Orders)
	if kind != Orders && kind != Customers && kind != Vehicles {
		return "", fleet.Invalid{{Field: "kind", Message: fmt.Sprintf("%q cannot be imported. Choose orders, customers or vehicles.", name)}}
	}
	return kind, nil
}

// A Request is a file to import, and how.
type Request struct {
	Kind     Kind
	DepotID  int64 // zero makes a new depot
	FileName string
	Content  []byte
	Choices
}

// Choices are the user's corrections and answers. The zero value accepts what is detected and proposed.
type Choices struct {
	Layout
	Sheet string

	// Recalled reports that the Layout came from an earlier file with the same headers.
	Recalled bool

	// Date is the day of the orders. Zero means the dates in the file, or else today.
	Date fleet.Date

	// Add keeps the orders that the day has. Otherwise the file replaces them.
	Add bool

	NewDepot NewDepot

	// Answers to the preview's questions are corrections even where they agree with the present reading. Corrected moves them to the Columns.
	Answers map[string]sheet.Field `json:"-"`
}

// A Layout is the choices that also hold for the next file with the same headers.
type Layout struct {
	Columns   map[string]sheet.Field // by Column.Key; only the corrected ones
	Encoding  string
	Decimal   sheet.Mark
	DateOrder sheet.DateOrder
}

// IsZero reports whether nothing was chosen.
func (l Layout) IsZero() bool {
	return len(l.Columns) == 0 && l.Encoding == "" && l.Decimal == 0 && l.DateOrder == ""
}

// NewDepot describes the depot that an import makes.
type NewDepot struct {
	// Row is the id of the depot's row in the file. If it is empty and Typed is nil, a row is proposed.
	Row   string
	Typed *fleet.Place

	TimeZone string
	Unit     fleet.Unit
}

// Recall fills in what has not been chosen from the layout of an earlier file.
func (c *Choices) Recall(earlier Layout) {
	c.Recalled = !earlier.IsZero()
	c.Layout = Layout{
		Columns:   earlier.Columns,
		Encoding:  cmp.Or(c.Encoding, earlier.Encoding),
		Decimal:   cmp.Or(c.Decimal, earlier.Decimal),
		DateOrder: cmp.Or(c.DateOrder, earlier.DateOrder),
	}
}

// Corrected returns the choices that follow when the user submits next.
//
// A form sends a field for every column, but only those that differ from the present reading are corrections.
// A corrected column takes its field away from any other.
func (r Request) Corrected(next Choices, depot fleet.Depot) Choices {
	wanted, answers := map[string]sheet.Field{}, next.Answers
	maps.Copy(wanted, next.Columns)
	maps.Copy(wanted, answers)
	next.Answers = nil
	if next.Columns = nil; next.Sheet != r.Sheet && next.Sheet != r.Reading(depot).Format.Sheet {
		return next // the fields were for other columns
	}
	next.Recalled = r.Recalled
	next.Columns = map[string]sheet.Field{}
	maps.Copy(next.Columns, r.Columns)
	corrections, before := map[string]sheet.Field{}, r.Reading(depot).Columns
	for _, column := range before {
		if field, sent := wanted[column.Key]; sent && (field != column.Field || answers[column.Key] != "") {
			corrections[column.Key] = field
			if field != sheet.Ignored && !field.JoinsColumns() {
				maps.DeleteFunc(next.Columns, func(_ string, other sheet.Field) bool { return other == field })
			}
		}
	}
	maps.Copy(next.Columns, corrections)
	if next.Encoding != r.Encoding {
		r.Choices = next
		next.Columns = rekeyed(next.Columns, before, r.Reading(depot).Columns)
	}
	return next
}

// rekeyed moves corrections to the same columns under their new keys, since another encoding spells headers otherwise.
func rekeyed(fields map[string]sheet.Field, before, after []sheet.Column) map[string]sheet.Field {
	moved := map[string]sheet.Field{}
	for i := range min(len(before), len(after)) {
		if field, ok := fields[before[i].Key]; ok {
			moved[after[i].Key] = field
		}
	}
	return moved
}

// Reading returns how the file is understood at a depot, whatever its faults.
func (r Request) Reading(depot fleet.Depot) sheet.Reading {
	if r.Kind == Vehicles {
		list, _ := r.readVehicles(depot)
		return list.Reading
	}
	list, _ := r.readStops(depot)
	return list.Reading
}

func (r Request) readStops(depot fleet.Depot) (sheet.StopList, error) {
	options := r.options(depot)
	list, err := sheet.ReadStops(r.FileName, bytes.NewReader(r.Content), options)
	if orderKinds(&options, list.Reading) {
		return sheet.ReadStops(r.FileName, bytes.NewReader(r.Content), options)
	}
	return list, err
}

func (r Request) readVehicles(depot fleet.Depot) (sheet.VehicleList, error) {
	options := r.options(depot)
	list, err := sheet.ReadVehicles(r.FileName, bytes.NewReader(r.Content), options)
	if orderKinds(&options, list.Reading) {
		return sheet.ReadVehicles(r.FileName, bytes.NewReader(r.Content), options)
	}
	return list, err
}

// orderKinds gives a depot that has no units yet the kinds of a list in the order of its columns, and reports whether it did.
// The first kind is the one that bare numbers count in, such as those of a standing order.
func orderKinds(options *sheet.ListOptions, reading sheet.Reading) bool {
	if options.LoadUnits != (fleet.LoadUnits{}) {
		return false
	}
	options.LoadUnits = reading.KindsInOrder()
	return options.LoadUnits[0] != ""
}

func (r Request) options(depot fleet.Depot) sheet.ListOptions {
	return sheet.ListOptions{
		Options: sheet.Options{Sheet: r.Sheet, Encoding: r.Encoding},
		Columns: r.Columns, Decimal: r.Decimal, DateOrder: r.DateOrder,
		Unit: depot.Unit, Zone: depot.Zone(), Orders: r.Kind == Orders, Standing: r.Kind == Customers, LastingIDs: true, Infer: true, LoadUnits: depot.LoadUnits(),
	}
}

// Headers returns a text that is the same for files with the same headers, in any order, case or spacing.
func Headers(reading sheet.Reading) string {
	keys := make([]string, len(reading.Columns))
	for i, column := range reading.Columns {
		keys[i] = column.Key
	}
	slices.Sort(keys)
	return strings.Join(keys, ",")
}

// An Upload is a Request that waits to be confirmed. Once it is, it has an Outcome and no Content.
type Upload struct {
	ID int64
	Request
	Outcome *Outcome
}

// An Outcome is what a confirmed import did.
type Outcome struct {
	DepotID int64
	DayID   int64 // the day to plan next; zero unless orders were imported

	Added, Changed int // customers or vehicles
	Orders         int
}
