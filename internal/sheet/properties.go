package sheet

import (
	"cmp"
	"slices"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// A Table declares the values of a record, each once. Import, export, the preview, forms and the API's rows read it.
type Table[R any] []Property[R]

// A Property is one value of a record, and the columns that it can come from: a window has one column, or two.
type Property[R any] struct {
	Label string
	Terms []Term

	of func(*R) value
}

// A Term is one thing that a column can mean.
type Term struct {
	Field Field
	Label string // by default that of its property
	Shape Shape  // by default that of its codec

	// Header is the one that Fleetplan writes, with {unit} for the unit of distance. Without one the column is only read.
	Header string

	// Doc explains the member of the API's rows.
	Doc string

	// Rule is the planning rule that the column belongs to, if any. Downloads and forms leave it out where that is not in use.
	Rule fleet.Rule

	input      Input  // without a name, forms do not have it
	headers    string // normalised, the most telling first
	qualifiers string // words that may stand beside a header and leave its meaning alone
	minor      bool   // no plan depends on it, so of two equal columns the first is read
	joins      bool   // several columns may have it
	goods      bool   // it holds one kind of load
}

// A Shape is what the cells of a column look like.
type Shape int

// The values of Shape.
const (
	Line   Shape = iota + 1 // a short text
	Prose                   // a text that may have several lines
	Figure                  // a number
	Amount                  // of money
	Angle                   // a latitude or longitude
	Span                    // a length of time
	Time                    // a time of day
	Period                  // two times of day
	Day                     // a date
	Tick                    // yes or no
)

// Numeric reports whether Fleetplan writes such cells as numbers.
func (s Shape) Numeric() bool { return s == Figure || s == Amount || s == Angle || s == Span }

// A codec reads, writes and words one type of value. read gets its property's first field, and write the one that is wanted.
type codec[V any] struct {
	shape Shape
	read  func(l *list, row Row, field Field) V
	write func(v V, field Field, unit fleet.Unit) Cell
	typed func(v V, field Field, unit fleet.Unit) string // for forms, where that is not what write gives
	show  func(v V, depot fleet.Depot) string            // for pages; may be nil. A zero value is not shown
}

// property declares a value by its label, its place in the record, its codec and its columns.
func property[R any, V comparable](label string, at func(*R) *V, as codec[V], terms ...Term) Property[R] {
	for i, term := range terms {
		terms[i].Label, terms[i].Shape = cmp.Or(term.Label, label), cmp.Or(term.Shape, as.shape)
	}
	return Property[R]{label, terms, func(record *R) value { return bound[V]{at: at(record), as: &as} }}
}

// composite is like property for a value that is spread over several members of a record.
func composite[R any, V comparable](label string, get func(R) V, put func(*R, V), as codec[V], terms ...Term) Property[R] {
	return Property[R]{label, property(label, func(v *V) *V { return v }, as, terms...).Terms, func(record *R) value {
		v := get(*record)
		return bound[V]{&v, &as, func() { put(record, v) }}
	}}
}

// within makes the table of a part of a record one of the whole.
func within[R, P any](table Table[P], part func(*R) *P) (whole Table[R]) {
	for _, p := range table {
		whole = append(whole, Property[R]{p.Label, p.Terms, func(record *R) value { return p.of(part(record)) }})
	}
	return whole
}

// under makes some properties part of a planning rule.
func under[R any](rule fleet.Rule, properties ...Property[R]) Table[R] {
	for _, p := range properties {
		for i := range p.Terms {
			p.Terms[i].Rule |= rule
		}
	}
	return properties
}

// A value is a place in a record with its codec. It hides their type, so that one table can hold several.
type value interface {
	read(l *list, row Row, field Field)
	cell(field Field, unit fleet.Unit) Cell
	typed(field Field, unit fleet.Unit) string
	show(depot fleet.Depot) string
	set(to value)
	isZero() bool
}

type bound[V comparable] struct {
	at   *V
	as   *codec[V]
	save func() // of a composite, copies the value to its record
}

func (b bound[V]) put(v V) {
	if *b.at = v; b.save != nil {
		b.save()
	}
}

func (b bound[V]) read(l *list, row Row, field Field)     { b.put(b.as.read(l, row, field)) }
func (b bound[V]) cell(field Field, unit fleet.Unit) Cell { return b.as.write(*b.at, field, unit) }
func (b bound[V]) isZero() bool                           { return *b.at == *new(V) }
func (b bound[V]) set(to value)                           { b.put(*to.(bound[V]).at) }

func (b bound[V]) typed(field Field, unit fleet.Unit) string {
	if b.as.typed == nil {
		return b.cell(field, unit).Text
	}
	return b.as.typed(*b.at, field, unit)
}

func (b bound[V]) show(depot fleet.Depot) string {
	if b.as.show == nil || b.isZero() {
		return ""
	}
	return b.as.show(*b.at, depot)
}

// Show words the property of a record for a page. It returns nothing for a value that is not stated.
func (p Property[R]) Show(record R, depot fleet.Depot) string { return p.of(&record).show(depot) }

// Unstated words the value for which Show returns nothing.
func (p Property[R]) Unstated() string {
	switch term := p.Terms[0]; {
	case term.Shape == Tick:
		return "no"
	case len(term.input.Choices) > 0:
		return strings.ToLower(term.input.Choices[0].Label)
	}
	return "none"
}

// Title returns the label in a depot's unit. A kind of load that Show gives a unit needs no number.
func (p Property[R]) Title(depot fleet.Depot) string {
	if term := p.Terms[0]; !term.unit(depot.LoadUnits()).IsVague() {
		return strings.TrimRight(p.Label, " 234")
	}
	return inUnit(p.Label, depot.Unit)
}

// unit returns what a column of loads counts in, and nothing for any other column.
func (t Term) unit(units fleet.LoadUnits) fleet.LoadUnit {
	if !t.goods {
		return ""
	}
	return units[kindOf(t.Field)]
}

func inUnit(text string, unit fleet.Unit) string {
	return strings.ReplaceAll(text, "{unit}", string(unit))
}

// Terms returns the columns of all properties.
func (t Table[R]) Terms() (terms []Term) {
	for _, p := range t {
		terms = append(terms, p.Terms...)
	}
	return terms
}

// rulesLast moves the columns of planning rules behind the others.
func rulesLast(terms []Term) []Term {
	slices.SortStableFunc(terms, func(a, b Term) int { return cmp.Compare(min(a.Rule, 1), min(b.Rule, 1)) })
	return terms
}

// Cells returns what Fleetplan writes for a record, by field.
func (t Table[R]) Cells(record R, unit fleet.Unit) map[Field]Cell {
	cells := map[Field]Cell{}
	for _, p := range t {
		for _, term := range p.Terms {
			if term.Header != "" {
				cells[term.Field] = p.of(&record).cell(term.Field, unit)
			}
		}
	}
	return cells
}

// read fills in a record from a row. A property without a column stays as it is.
func (t Table[R]) read(l *list, row Row, record *R) {
	for _, p := range t {
		if slices.ContainsFunc(p.Terms, func(term Term) bool { return len(l.columns[term.Field]) > 0 || slices.Contains(l.implied, term.Field) }) {
			p.of(record).read(l, row, p.Terms[0].Field)
		}
	}
}

// Overlay takes from a row what its file has columns for, and the rest from a saved record.
func (t Table[R]) Overlay(saved, row R, file Reading) R {
	for _, p := range t {
		if !slices.ContainsFunc(p.Terms, func(term Term) bool { return file.Has(term.Field) || slices.Contains(file.implied, term.Field) }) {
			p.of(&row).set(p.of(&saved))
		}
	}
	return row
}

// Changed returns the properties in which two records differ.
func (t Table[R]) Changed(was, now R) Table[R] {
	return slices.DeleteFunc(slices.Clone(t), func(p Property[R]) bool {
		a, b := p.of(&was), p.of(&now)
		return !slices.ContainsFunc(p.Terms, func(term Term) bool {
			return term.Header != "" && a.cell(term.Field, fleet.Kilometre) != b.cell(term.Field, fleet.Kilometre)
		})
	})
}
