package web

import (
	"errors"
	"math"
	"net/http"
	"net/url"
	"strconv"
	"strings"

	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
	"github.com/fleetplan/fleetplan/internal/sheet"
	"github.com/fleetplan/fleetplan/views/ui"
)

// A form reads typed text into values. It keeps the text and collects the faults, so that its Form can be shown again.
// An empty field reads as zero without a fault: use require for those that must be filled in.
type form struct {
	ui.Form
}

// readForm returns the fields of the request's body and query.
func readForm(c echo.Context) *form {
	values, err := c.FormParams()
	f := &form{ui.Form{Values: url.Values{}}}
	if err != nil {
		f.Faults.Add("", "The form did not arrive whole. Send it again.")
	}
	for name, texts := range values {
		for _, text := range texts {
			f.Values.Add(name, fleet.Storable(text))
		}
	}
	return f
}

// err returns the faults found so far, or nil.
func (f *form) err() error { return f.Faults.Err() }

// rejected reports whether err is bad input or a conflict, and if so makes it the form's faults.
func (f *form) rejected(err error) bool {
	if faults, ok := errors.AsType[fleet.Invalid](err); ok {
		f.Faults = faults
		return true
	}
	if conflict, ok := errors.AsType[fleet.Conflict](err); ok {
		f.Faults = fleet.Invalid{{Message: conflict.Error()}}
		return true
	}
	return false
}

// refusal is rejected for a form that may also be told to wait, by a full queue or after too many wrong passwords.
// It returns the status to answer with.
func (f *form) refusal(err error) (status int, refused bool) {
	if busy, ok := errors.AsType[fleet.Busy](err); ok {
		f.Faults = fleet.Invalid{{Message: busy.Error()}}
		return http.StatusTooManyRequests, true
	}
	return http.StatusUnprocessableEntity, f.rejected(err)
}

func (f *form) text(name string) string { return strings.TrimSpace(f.Get(name)) }

func (f *form) checked(name string) bool { return f.Get(name) != "" }

// require records a fault if the field is empty.
func (f *form) require(name, message string) {
	if f.text(name) == "" {
		f.Faults.Add(name, "%s", message)
	}
}

// number reads a number from least to most.
func (f *form) number(name string, least, most float64) float64 {
	return f.numberIn(name, f.text(name), least, most)
}

func (f *form) numberIn(name, text string, least, most float64) float64 {
	if text == "" {
		return 0
	}
	value, err := sheet.TypedNumber(text, least, most)
	if err != nil {
		f.Faults.Add(name, "%s.", err)
	}
	return value
}

// integer reads a whole number from least to most.
func (f *form) integer(name string, least, most int) int {
	value := f.number(name, float64(least), float64(most))
	if value != math.Trunc(value) {
		f.Faults.Add(name, "%s is not a whole number.", f.text(name))
		return 0
	}
	return int(value)
}

// distance reads a limit such as Dmax. It refuses zero, which would otherwise mean no limit.
func (f *form) distance(name string, unit fleet.Unit) fleet.Metres {
	const longest = 1e6
	text := f.text(name)
	if strings.IndexByte(text, '.') > 1 { // 17.466 is copied from a page, since no route has 17466 km
		text = sheet.Unambiguous(text)
	}
	d := unit.Metres(f.numberIn(name, text, -longest, longest))
	f.refuseZero(name, d <= 0)
	return max(d, 0)
}

// refuseZero records a fault if a limit was typed and came to zero or less.
func (f *form) refuseZero(name string, zero bool) {
	if zero && f.text(name) != "" && f.Faults.For(name) == "" {
		f.Faults.Add(name, "A limit of %s allows nothing. Enter more than zero, or leave it empty for no limit.", f.text(name))
	}
}

// capacity reads what a vehicle holds. Like distance, it refuses zero.
func (f *form) capacity(name string) fleet.Load {
	load, err := fleet.NewLoad(max(0, f.number(name, -math.MaxFloat64, math.MaxFloat64)))
	if err != nil {
		f.Faults.Add(name, "%s does not fit: %s.", f.text(name), err)
	}
	f.refuseZero(name, load == 0)
	return load
}

// readFields reads a record of a depot by its table of fields, as a file's row is read.
func readFields[R any](f *form, table sheet.Table[R], depot fleet.Depot) R {
	record, faults := table.ReadTyped(f.text, depot)
	f.Faults = append(f.Faults, faults...)
	return record
}

func (f *form) date(name string) fleet.Date {
	text := f.text(name)
	if text == "" {
		return fleet.Date{}
	}
	date, err := fleet.ParseDate(text)
	if err != nil {
		f.Faults.Add(name, "%s.", err)
	}
	return date
}

// ids reads the records ticked in a group of checkboxes.
func (f *form) ids(name string) []int64 {
	var ids []int64
	for _, text := range f.Values[name] {
		id, err := strconv.ParseInt(text, 10, 64)
		if err != nil {
			f.Faults.Add(name, "%q is not one of the choices. Reload the page and choose again.", text)
			continue
		}
		ids = append(ids, id)
	}
	return ids
}

// id reads the record chosen in a Select or named by a hidden field, or zero.
func (f *form) id(name string) int64 {
	if f.text(name) == "" {
		return 0
	}
	if ids := f.ids(name); len(ids) > 0 {
		return ids[0]
	}
	return 0
}

// pageNumber returns the page of a list that the request asks for, from 1.
func pageNumber(c echo.Context) int {
	const last = 1_000_000
	page, _ := strconv.Atoi(c.QueryParam("page"))
	return min(max(page, 1), last)
}

// timeOfDay reads a time such as 09:15, or nil.
func (f *form) timeOfDay(name string) *fleet.Clock {
	if f.text(name) == "" {
		return nil
	}
	clock, err := sheet.ParseClock(f.text(name))
	if err != nil {
		f.Faults.Add(name, "%s.", err)
	}
	return &clock
}

// dmaxValues reads a list or a range of distances.
func (f *form) dmaxValues(name string, unit fleet.Unit) []fleet.Metres {
	if f.text(name) == "" {
		return nil
	}
	values, err := planning.ParseMetres(f.text(name), unit)
	if err != nil {
		f.Faults.Add(name, "%s", err)
	}
	return values
}

// save runs a use case unless the form has faults already.
func (f *form) save(useCase func() error) error {
	if err := f.err(); err != nil {
		return err
	}
	return useCase()
}
