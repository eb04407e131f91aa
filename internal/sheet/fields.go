package sheet

import (
	"fmt"
	"slices"
	"strings"
)

// A Field is what a column means. Its value is also the header that Fleetplan writes, less any unit.
type Field string

// The fields of a list of stops.
const (
	Ignored     Field = "ignore"
	ID          Field = "id"
	Name        Field = "name"
	Address     Field = "address" // several columns are joined
	Latitude    Field = "lat"
	Longitude   Field = "lon"
	Position    Field = "position" // latitude and longitude in one cell
	Load        Field = "load"
	Service     Field = "service"
	WindowStart Field = "window_start"
	WindowEnd   Field = "window_end"
	Window      Field = "window" // both ends in one cell
	Note        Field = "note"   // several columns are joined
	Date        Field = "date"
	DepotMark   Field = "is_depot"
)

// The fields of a list of vehicles, besides Name.
const (
	Type       Field = "type"
	Count      Field = "count"
	Capacity   Field = "capacity"
	Dmax       Field = "dmax"
	Shift      Field = "shift"
	ShiftStart Field = "shift_start"
	ShiftEnd   Field = "shift_end"
	CostPerKm  Field = "cost_per_km"
	CostPerDay Field = "cost_per_day"
	Returns    Field = "returns"
	OneWay     Field = "one_way"
)

var fieldLabels = map[Field]string{
	Ignored: "Not imported", ID: "Id", Name: "Name", Address: "Address", Latitude: "Latitude", Longitude: "Longitude",
	Position: "Latitude, longitude", Load: "Load", Service: "Service time", WindowStart: "Window from", WindowEnd: "Window to",
	Window: "Window", Note: "Driver's note", Date: "Date", DepotMark: "Depot mark",
	Type: "Type", Count: "Number of vehicles", Capacity: "Capacity", Dmax: "Dmax", Shift: "Shift length",
	ShiftStart: "Shift from", ShiftEnd: "Shift to", CostPerKm: "Cost per distance", CostPerDay: "Cost per day",
	Returns: "Returns to the depot", OneWay: "Ends at its last stop",
}

// Label returns the field's name on a page.
func (f Field) Label() string { return fieldLabels[f] }

// JoinsColumns reports whether several columns may have this field.
func (f Field) JoinsColumns() bool { return f == Address || f == Note }

// ParseField reads a field's name, as a user gives it to correct a column.
func ParseField(name string) (Field, error) {
	var names []string
	for field := range fieldLabels {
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
	meanings map[string]meaning // by normalised header
	identity []Field            // a list needs one of these
}

// A meaning is a header's field. Of two columns with one field, the lower rank is read.
type meaning struct {
	field Field
	rank  int
}

// looserMatch is added to the rank of a header that is known only without its qualifiers.
const looserMatch = 1000

// A term lists a field's normalised headers, the most telling first.
type term struct {
	field   Field
	headers string
}

func newVocabulary(identity []Field, terms []term) vocabulary {
	v := vocabulary{meanings: map[string]meaning{}, identity: identity}
	for _, term := range terms {
		v.fields = append(v.fields, term.field)
		for rank, header := range strings.Fields(term.headers) {
			v.meanings[header] = meaning{term.field, rank}
		}
	}
	return v
}

// lookUp tries a header as it is, then without its unit and filler words, and then without its qualifiers too.
func (v vocabulary) lookUp(header string) (meaning, bool) {
	const longestHeader = 100
	if len(header) > longestHeader {
		return meaning{}, false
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
			if i == len(tries)-1 {
				found.rank += looserMatch
			}
			return found, true
		}
	}
	return meaning{}, false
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
