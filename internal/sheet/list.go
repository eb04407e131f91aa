package sheet

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// ListOptions hold the user's corrections and answers. The zero value detects what it can.
type ListOptions struct {
	Options

	// Columns gives fields to columns, which it names by their header, their Key or their letters.
	Columns map[string]Field

	Decimal   Mark      // for the likes of 1,234
	DateOrder DateOrder // for the likes of 03/04/2026

	Unit fleet.Unit     // of a vehicle's Dmax where the file states none; kilometres by default
	Zone *time.Location // to convert times that state their own zone; if nil they are taken as written

	// Orders lets rows repeat an id if they agree on the place. Otherwise an id twice on one date is a fault.
	Orders bool

	// Standing reads the columns of standing orders, which only a list of customers has.
	Standing bool

	// LastingIDs says that the ids outlive the file, so that a column which only counts the rows cannot serve.
	LastingIDs bool

	// LoadUnits are what loads and capacities count in elsewhere. They choose between columns, and the file's are converted to them.
	LoadUnits fleet.LoadUnits

	// Infer also reads the rules that a list only hints at: a load in a unit that LoadUnits lack is a further kind, a column
	// such as "Chilled" is a skill, a stop's "Driver" is its usual one, an order whose status is cancelled is left out, and a break
	// with just a length is due after the usual time.
	// It is for lists whose reading someone will see, and that are paired with the other side later.
	Infer bool
}

// A fault that an option can answer has one of these as its Field.
const (
	AskSheet     = "sheet"
	AskColumn    = "column"
	AskDecimal   = "decimal"
	AskDateOrder = "date-order"
)

// A Reading is how a list was understood. It comes with the faults too, so that the user can correct it.
type Reading struct {
	File      string
	Format    Format
	HeaderRow int // zero if the list has no header
	Columns   []Column
	Fields    []Field // what a column of this kind of list can be
	Notes     []fleet.Note
	Doubts    []Doubt
	LoadUnits fleet.LoadUnits // what its loads or capacities count in, as they were read

	// AmbiguousNumber and AmbiguousDate are examples of values that their own column does not settle.
	AmbiguousNumber, AmbiguousDate string

	implied []Field  // those that the column of another field gives too
	offers  []Column // those that could be the load or the capacity, the likeliest first
	figures []Column // those of numbers that are not read
}

// Has reports whether any of the fields has a column.
func (r Reading) Has(fields ...Field) bool {
	return slices.ContainsFunc(r.Columns, func(c Column) bool { return slices.Contains(fields, c.Field) })
}

// Header returns the header of a field's first column, or nothing.
func (r Reading) Header(field Field) string {
	for _, column := range r.Columns {
		if column.Field == field {
			return column.Header
		}
	}
	return ""
}

// Label returns a field's name on a page, with its unit if the list has several kinds of load.
func (r Reading) Label(field Field) string {
	if unit := knownTerms[field].unit(r.LoadUnits); unit != "" && r.LoadUnits != (fleet.LoadUnits{r.LoadUnits[0]}) {
		return fmt.Sprintf("%s (%s)", field.Label(), unit)
	}
	return field.Label()
}

// A list is a Reading under way. It gathers faults and goes on, so that all are reported at once.
type list struct {
	Reading
	options     ListOptions
	typed       bool // the one row is a form
	terms       map[Field]Term
	order       *DateOrder         // what its dates prove, once that is known
	dates       []string           // see dateTexts
	windowDates map[int]fleet.Date // by the number of the row
	rows        []Row
	columns     map[Field][]*Column
	marks       map[Field]Mark
	units       map[Field]string
	noted       map[string]bool
	faults      fleet.Invalid
}

func newList(options ListOptions, known vocabulary) *list {
	l := &list{options: options, terms: known.terms, columns: map[Field][]*Column{}, marks: map[Field]Mark{}, units: map[Field]string{}, noted: map[string]bool{}}
	l.windowDates = map[int]fleet.Date{}
	l.Fields = known.fields
	return l
}

// openList finds a list's columns and rows. After an error the rows cannot be read, but the Reading is of use.
func openList(name string, file io.Reader, options ListOptions, known vocabulary) (*list, error) {
	t, err := loadTable(name, file, options.Options, known)
	l := newList(options, known)
	l.File, l.Format, l.Notes = name, t.format, t.notes
	if err != nil {
		return l, err
	}
	if len(t.rivals) > 1 {
		l.ask(AskSheet, "the sheets %s look alike. Choose the one to read.", strings.Join(t.rivals, ", "))
	} else if len(t.format.Sheets) > 1 && options.Sheet == "" {
		l.note("sheet", "of its %d sheets, %q was read.", len(t.format.Sheets), t.format.Sheet)
	}
	header, body := known.splitHeader(t.rows)
	l.HeaderRow, l.rows = header.Number, body
	l.findColumns(header, known)
	l.checkShape(known)
	if len(l.faults) > 0 {
		return l, l.faults
	}
	l.keepRecords(header)
	l.doubtUnread()
	l.doubtRows()
	switch {
	case len(l.rows) > MaxListRows:
		return l, tooManyRows(name)
	case len(l.rows) == 0 && len(l.faults) == 0:
		return l, refuse(name, l.HeaderRow, "there are no rows below the header.")
	}
	return l, nil
}

func (l *list) checkShape(known vocabulary) {
	switch {
	case l.Has(known.identity...):
	case l.HeaderRow == 0:
		l.ask(AskColumn, "the list has no header row. Say what its columns mean, or add a row with headers such as %s.", joinFields(known.identity))
	default:
		l.ask(AskColumn, "none of the headers %s is known as one of %s. Say what the columns mean, or rename them.", headers(l.Columns), joinFields(known.identity))
	}
	if l.Has(Latitude) != l.Has(Longitude) {
		l.ask(AskColumn, "the columns %s have only one of latitude and longitude. Say which is the other.", headers(l.Columns))
	}
	unread := slices.DeleteFunc(slices.Clone(l.Columns), func(c Column) bool { return !c.unread() })
	if len(unread) > 0 {
		l.note(NoteColumns, "these columns were not read: %s.", headers(unread))
	}
}

// NoteColumns is the Kind of the note that lists the columns which were not read.
const NoteColumns = "columns"

func joinFields(fields []Field) string {
	names := make([]string, len(fields))
	for i, field := range fields {
		names[i] = string(field)
	}
	return strings.Join(names, ", ")
}

// cell returns a row's cell of a field, which is empty if the field has no column.
func (l *list) cell(row Row, field Field) Cell {
	if columns := l.columns[field]; len(columns) > 0 {
		return row.Cell(columns[0].index)
	}
	return Cell{}
}

// value returns the text of a cell that holds a number, a time or a date, where a dash means none.
func (l *list) value(row Row, field Field) string {
	if text := l.cell(row, field).Text; !blankWords[strings.ToLower(text)] {
		return text
	}
	return ""
}

// text joins a row's cells of a field.
func (l *list) text(row Row, field Field, separator string) string {
	var parts []string
	for _, column := range l.columns[field] {
		if text := row.Cell(column.index).Text; text != "" {
			parts = append(parts, text)
		}
	}
	return strings.Join(parts, separator)
}

func (l *list) fault(row Row, field Field, format string, args ...any) {
	if l.typed {
		message := fmt.Sprintf(format, args...)
		l.faults.Add(l.terms[field].input.Name, "%s", strings.ToUpper(message[:1])+message[1:])
		return
	}
	l.faults = append(l.faults, fleet.Fault{File: l.File, Row: row.Number, Column: l.Header(field), Message: fmt.Sprintf(format, args...)})
}

// ask records a fault of the whole file that an option can answer.
func (l *list) ask(option, format string, args ...any) {
	l.faults = append(l.faults, fleet.Fault{File: l.File, Field: option, Message: fmt.Sprintf(format, args...)})
}

// askAt is ask for a cell. One answer serves every cell, so it asks once.
func (l *list) askAt(row Row, field Field, option, format string, args ...any) {
	if l.faults.For(option) == "" {
		l.fault(row, field, format, args...)
		l.faults[len(l.faults)-1].Field = option
	}
}

func (l *list) note(kind, format string, args ...any) {
	l.Notes = append(l.Notes, fleet.Note{Kind: kind, Message: l.File + ": " + fmt.Sprintf(format, args...)})
}

// noteAt explains how a cell was read. The first cell of a column stands for the others.
func (l *list) noteAt(row Row, field Field, kind, format string, args ...any) {
	if key := kind + string(field); !l.noted[key] {
		l.noted[key] = true
		at := fleet.Fault{File: l.File, Row: row.Number, Column: l.Header(field), Message: fmt.Sprintf(format, args...)}
		l.Notes = append(l.Notes, fleet.Note{Kind: kind, Message: at.String()})
	}
}

// err returns the faults in the order of their rows.
func (l *list) err() error {
	slices.SortStableFunc(l.faults, func(a, b fleet.Fault) int { return cmp.Compare(a.Row, b.Row) })
	return l.faults.Err()
}
