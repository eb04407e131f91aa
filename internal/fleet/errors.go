package fleet

import (
	"errors"
	"fmt"
	"strings"
)

// ErrNotFound means that the record asked for does not exist.
var ErrNotFound = errors.New("not found")

// A Missing error is an ErrNotFound that says what was looked for. Its text is fit to show.
type Missing string

func (m Missing) Error() string { return string(m) }

// Unwrap returns ErrNotFound.
func (Missing) Unwrap() error { return ErrNotFound }

// A Conflict is a request that clashes with the present state, such as an edit of something
// that another person has changed meanwhile. Its text is fit to show.
type Conflict string

func (c Conflict) Error() string { return string(c) }

// A Busy error is a request that is fine but must wait, as when the queue is full. Its text is fit to show.
type Busy string

func (b Busy) Error() string { return string(b) }

// A Fault is one thing wrong with what a user gave, and where it is.
type Fault struct {
	// File, Row and Column place a fault in a file. Rows count from 1, as in a spreadsheet.
	File   string
	Row    int
	Column string

	// Field places a fault in a form or a JSON body.
	Field string

	// Message gives the value, the cause and the way out.
	Message string
}

// String puts the place in a file before the message.
func (f Fault) String() string {
	place := f.File
	if f.Row > 0 {
		place = strings.TrimSpace(fmt.Sprintf("%s row %d", place, f.Row))
	}
	if f.Column != "" {
		place = strings.TrimPrefix(fmt.Sprintf("%s, column %q", place, f.Column), ", ")
	}
	if place == "" {
		return f.Message
	}
	return place + ": " + f.Message
}

// Invalid is the error for bad input. It lists every fault found.
type Invalid []Fault

func (v Invalid) Error() string {
	lines := make([]string, len(v))
	for i, fault := range v {
		lines[i] = fault.String()
	}
	return strings.Join(lines, "\n")
}

// Add records a fault of a field.
func (v *Invalid) Add(field, format string, args ...any) {
	*v = append(*v, Fault{Field: field, Message: fmt.Sprintf(format, args...)})
}

// For returns the message of a field's first fault, or nothing.
func (v Invalid) For(field string) string {
	for _, fault := range v {
		if fault.Field == field {
			return fault.Message
		}
	}
	return ""
}

// Err returns the faults as an error, or nil if there are none.
func (v Invalid) Err() error {
	if len(v) == 0 {
		return nil
	}
	return v
}

// A Note explains or warns. Unlike a Fault it stops nothing.
type Note struct {
	Kind    string
	Message string

	// Facts, if there are any, are stored in place of the Message, which is worded from them on every reading.
	Facts *Facts `json:"-"`
}

// Facts are the ids, numbers and keywords that a sentence is made from. The kind of the sentence says what each means.
// They hold no customer's details, so erasure need not look at them.
type Facts struct {
	IDs     []string
	Numbers []int64
	Words   []string // such as skills
}
