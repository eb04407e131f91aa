package sheet

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// A Field is what a column means. Its value is also the header that Fleetplan writes, less any unit.
type Field string

// Ignored is the field of a column that is not read.
const Ignored Field = "ignore"

var knownTerms = func() map[Field]Term {
	terms := map[Field]Term{Ignored: {Label: "Not imported"}}
	maps.Copy(terms, stopVocabulary.terms)
	maps.Copy(terms, customerVocabulary.terms)
	maps.Copy(terms, vehicleVocabulary.terms)
	return terms
}()

// Label returns the field's name on a page.
func (f Field) Label() string { return knownTerms[f].Label }

// JoinsColumns reports whether several columns may have this field.
func (f Field) JoinsColumns() bool { return knownTerms[f].joins }

// ParseField reads a field's name, as a user gives it to correct a column.
func ParseField(name string) (Field, error) {
	var names []string
	for field := range knownTerms {
		if Normalise(string(field)) == Normalise(name) {
			return field, nil
		}
		names = append(names, string(field))
	}
	slices.Sort(names)
	return "", fmt.Errorf("%q is not a field; use one of %s", name, strings.Join(names, ", "))
}

// OfStops reports whether a list of stops can have this field.
func (f Field) OfStops() bool { return f == Ignored || slices.Contains(stopVocabulary.fields, f) }

// OfVehicles is like OfStops.
func (f Field) OfVehicles() bool { return f == Ignored || slices.Contains(vehicleVocabulary.fields, f) }
