package ui

import (
	"cmp"
	"maps"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/a-h/templ"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// A Form is the text in a form's fields, as it was typed, and what is wrong with it.
type Form struct {
	Values url.Values
	Faults fleet.Invalid

	// Saved is the record as it is now, if it changed while this form was open.
	Saved url.Values
}

// NewForm returns a form filled with names and values in turn.
func NewForm(pairs ...string) Form {
	form := Form{Values: url.Values{}}
	for i := 0; i+1 < len(pairs); i += 2 {
		form.Values.Add(pairs[i], pairs[i+1])
	}
	return form
}

// Get returns the text of a field.
func (f Form) Get(name string) string { return f.Values.Get(name) }

// Has reports whether a value is among those of a field, as for a group of checkboxes.
func (f Form) Has(name, value string) bool { return slices.Contains(f.Values[name], value) }

// savedInstead words the saved value of a field, or returns nothing if it is what was typed.
func (f Form) savedInstead(name string, options []Option) string {
	saved := f.Saved.Get(name)
	if !f.Saved.Has(name) || saved == strings.TrimSpace(f.Get(name)) {
		return ""
	}
	for _, option := range options {
		if option.Value == saved {
			return option.Label
		}
	}
	return cmp.Or(saved, "nothing")
}

// A Field describes one control of a form.
type Field struct {
	Name        string
	Label       string
	Hint        string
	Unit        string // shown inside the control, after the value
	Placeholder string
	Required    bool

	// Type is an input's type. "number" gives a text input with a numeric keyboard,
	// because browsers discard a decimal comma in a real one.
	Type string

	Attrs templ.Attributes // further attributes of the control
}

// An Option is one choice of a Select or of Choices.
type Option struct {
	Value string
	Label string
	Hint  string // shown by Choices only
}

// FieldID is the id of a field's control, to which its label and its fault link.
func FieldID(name string) string { return "field-" + name }

// attributes ties a control to its label, unit, hint and fault.
func (field Field) attributes(form Form) templ.Attributes {
	id := FieldID(field.Name)
	attrs := templ.Attributes{"id": id, "name": field.Name, "required": field.Required}
	var described []string
	if field.Unit != "" {
		described = append(described, id+"-unit")
	}
	if form.Faults.For(field.Name) != "" {
		attrs["aria-invalid"] = "true"
		described = append(described, id+"-fault")
	}
	if field.Hint != "" {
		described = append(described, id+"-hint")
	}
	if len(described) > 0 {
		attrs["aria-describedby"] = strings.Join(described, " ")
	}
	if field.Placeholder != "" {
		attrs["placeholder"] = field.Placeholder
	}
	maps.Copy(attrs, field.Attrs)
	return attrs
}

func (field Field) inputAttributes(form Form) templ.Attributes {
	attrs := field.attributes(form)
	switch field.Type {
	case "":
		attrs["type"] = "text"
	case "number":
		attrs["type"], attrs["inputmode"], attrs["autocomplete"] = "text", "decimal", "off"
	default:
		attrs["type"] = field.Type
	}
	if field.Type != "password" && field.Type != "file" {
		attrs["value"] = form.Get(field.Name)
	}
	return attrs
}

// NumberValue writes a number for a field, with every decimal that it has. Zero leaves the field empty.
func NumberValue(value float64) string {
	if value == 0 {
		return ""
	}
	return strconv.FormatFloat(value, 'f', -1, 64)
}

// DistanceValue writes a distance for a field, to the metre. Zero leaves the field empty.
func DistanceValue(d fleet.Metres, unit fleet.Unit) string {
	if d == 0 {
		return ""
	}
	return unit.Exact(d)
}

// CheckValue writes the state of a Checkbox.
func CheckValue(checked bool) string {
	if checked {
		return "on"
	}
	return ""
}
