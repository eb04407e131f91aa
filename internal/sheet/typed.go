package sheet

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// An Input is the control of a column on a form. Its label and unit may hold {unit} or {currency}.
type Input struct {
	Name              string
	Label, Hint, Unit string
	Choices           []Choice // if it has any, nothing else can be entered
	Leads             bool     // it begins a row, so that it stands beside the control that follows

	// Shape and Rule are those of its term.
	Shape Shape
	Rule  fleet.Rule
}

// A Choice is a value that an Input offers.
type Choice struct{ Value, Label string }

// Inputs returns the controls of a record's form at a depot.
func (t Table[R]) Inputs(depot fleet.Depot) (inputs []Input) {
	terms := strings.NewReplacer("{unit}", string(depot.Unit), "{currency}", depot.Currency)
	for _, term := range t.Terms() {
		in := term.input
		in.Label, in.Unit, in.Shape, in.Rule = terms.Replace(cmp.Or(in.Label, term.Label)), terms.Replace(in.Unit), term.Shape, term.Rule
		if unit := term.unit(depot.LoadUnits()); !unit.IsVague() {
			if in.Unit = string(unit); depot.Uses() != 0 {
				in.Label, in.Hint, in.Leads = strings.TrimRight(in.Label, " 234")+" in "+in.Unit, "", kindOf(term.Field) == 0
			}
		}
		if in.Name != "" {
			inputs = append(inputs, in)
		}
	}
	return inputs
}

// Fill returns the names and texts, in turn, that [Table.ReadTyped] reads as the record.
func (t Table[R]) Fill(record R, depot fleet.Depot) (pairs []string) {
	for _, p := range t {
		for _, term := range p.Terms {
			if term.input.Name == "" {
				continue
			}
			text := p.of(&record).typed(term.Field, depot.Unit)
			if term.Shape.Numeric() && term.Shape != Angle {
				text = Unambiguous(textIf(text != "0", text))
			}
			pairs = append(pairs, term.input.Name, text)
		}
	}
	return pairs
}

// ReadTyped reads a form as a list of one row, so that forms and files are held to the same rules.
// get returns the text of a control, and a fault names the control as its Field.
func (t Table[R]) ReadTyped(get func(name string) string, depot fleet.Depot) (record R, faults fleet.Invalid) {
	l := newList(ListOptions{Unit: depot.Unit, LoadUnits: depot.LoadUnits()}, newVocabulary(nil, "", t.Terms()))
	l.typed = true
	var row Row
	for _, term := range t.Terms() {
		if term.input.Name != "" {
			l.columns[term.Field] = []*Column{{index: len(row.Cells)}}
			row.Cells = append(row.Cells, Text(get(term.input.Name)))
		}
	}
	l.rows = []Row{row}
	t.read(l, row, &record)
	return record, l.faults
}

// ParsePosition reads a latitude and a longitude in one text, as a file's cell may have them.
func ParsePosition(text string) (*fleet.Position, error) {
	lat, lon := splitPosition(text)
	if lat == "" {
		lat, lon, _ = strings.Cut(text, ",")
	}
	place, faults := PlaceFields.ReadTyped(func(name string) string { return map[string]string{"lat": lat, "lon": lon}[name] }, fleet.Depot{})
	if len(faults) == 0 && place.Position == nil {
		faults.Add("", "%s is not a latitude and a longitude like 48.2082,16.3738.", quote(text))
	}
	return place.Position, faults.Err()
}

// TypedNumber reads a number from least to most, spelt as in a file. No other number settles the likes of 1.250,
// so it is refused if the range has room for 1250.
func TypedNumber(text string, least, most float64) (float64, error) {
	value, err := ParseNumber(text, 0)
	if errors.Is(err, ErrAmbiguous) {
		value, err = ParseNumber(strings.Replace(text, ",", ".", 1), Point)
		if thousands := math.Round(1000 * value); thousands >= least && thousands <= most {
			return 0, errors.New(bothReadings(text))
		}
	}
	switch {
	case err != nil:
		return 0, fmt.Errorf("%s is not a number. Write it like 1250 or 12.5, with no unit", quote(text))
	case value < least:
		return 0, fmt.Errorf("%s is too small. The least is %s", text, Float(least).Text)
	case value > most:
		return 0, fmt.Errorf("%s is too large. The most is %s", text, Float(most).Text)
	}
	return value, nil
}

func bothReadings(ambiguous string) string {
	decimal, _ := strconv.ParseFloat(strings.Replace(ambiguous, ",", ".", 1), 64)
	small, large := Float(decimal).Text, Float(math.Round(1000*decimal)).Text
	return fmt.Sprintf("%s could mean %s or %s. Write %s or %[3]s", quote(ambiguous), small, large, Unambiguous(small))
}

// Unambiguous adds a zero to a number such as 1.125, whose point could be taken for a thousands separator.
func Unambiguous(number string) string {
	if _, err := ParseNumber(number, 0); errors.Is(err, ErrAmbiguous) {
		return number + "0"
	}
	return number
}

// HoursFields are a depot's opening hours on its form.
var HoursFields = Table[fleet.Window]{
	property("Hours", func(w *fleet.Window) *fleet.Window { return w }, asWindow(WindowStart, WindowEnd, Window),
		Term{Field: WindowStart, input: Input{Name: "opens"}}, Term{Field: WindowEnd, input: Input{Name: "closes"}}),
}
