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

// A vocabulary knows the headers of one kind of list.
type vocabulary struct {
	fields   []Field
	terms    map[Field]Term
	meanings map[string][]meaning // by normalised header, in the order of the fields
	identity []Field              // a list needs one of these
}

// A meaning is a header's field. Of two columns with one field, the lower rank is read.
type meaning struct {
	field Field
	rank  int
}

// looserMatch is added to the rank of a header that is known only without its qualifiers.
const looserMatch = 1000

func newVocabulary(identity []Field, terms []Term) vocabulary {
	v := vocabulary{terms: map[Field]Term{}, meanings: map[string][]meaning{}, identity: identity}
	for _, term := range terms {
		v.fields, v.terms[term.Field] = append(v.fields, term.Field), term
		for rank, header := range strings.Fields(term.headers) {
			v.meanings[header] = append(v.meanings[header], meaning{term.Field, rank})
		}
	}
	return v
}

// lookUp tries a header as it is, then without its unit and filler words, and then without its qualifiers too.
func (v vocabulary) lookUp(header string) ([]meaning, bool) {
	const longestHeader = 100
	if len(header) > longestHeader {
		return nil, false
	}
	beforeBracket, _, _ := strings.Cut(strings.ReplaceAll(header, "[", "("), "(")
	plain := without(without(Words(beforeBracket), fillerWords), unitWords)
	tries := [][]string{Words(header), Words(beforeBracket), without(Words(header), fillerWords), plain, without(plain, qualifierWords)}
	for i, words := range tries {
		joined := strings.Join(words, "")
		found, ok := v.meanings[joined]
		if !ok { // German typed without umlauts
			found, ok = v.meanings[umlautsSpeltOut.Replace(joined)]
		}
		if ok {
			if found = slices.Clone(found); i == len(tries)-1 {
				for j := range found {
					found[j].rank += looserMatch
				}
			}
			return found, true
		}
	}
	return nil, false
}

var umlautsSpeltOut = strings.NewReplacer("ae", "a", "oe", "o", "ue", "u")

func without(words []string, unwanted map[string]bool) []string {
	return slices.DeleteFunc(words, func(word string) bool { return unwanted[word] })
}

func wordSet(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}
