package address

import (
	"cmp"
	"slices"
	"strings"

	"github.com/paulmach/orb"
)

// A Match says how sure a search is.
type Match string

// The kinds of match.
const (
	Exact    Match = "exact"    // this house, and no other fits
	Doubtful Match = "doubtful" // a best guess, which a person should look at
	None     Match = "none"
)

// A Doubt is why a match is not exact. The command line and the API give these values, so they keep their names.
type Doubt string

// The reasons for doubt.
const (
	Spelling      Doubt = "spelling"       // the street's name is not quite what was typed
	NoNumber      Doubt = "no_number"      // the address has no house number
	UnknownNumber Doubt = "unknown_number" // the map has the street, but not that number
	Estimate      Doubt = "estimate"       // the house is counted along a long line of numbers
	OtherTown     Doubt = "other_town"     // the map puts it in another town
	OtherPostcode Doubt = "other_postcode" // the map gives it another postcode
	UnknownTown   Doubt = "unknown_town"   // the map cannot confirm the town or postcode
	Several       Doubt = "several"        // more than one place fits
	Unconfirmed   Doubt = "unconfirmed"    // another source offers places, but [Confirm] accepts none
)

var reasons = map[Doubt]string{
	Spelling:      "The map spells the street differently.",
	NoNumber:      "The address has no house number.",
	UnknownNumber: "The map has the street, but not this number.",
	Estimate:      "The map gives only a range of numbers here.",
	OtherTown:     "The map has this street only in another town.",
	OtherPostcode: "The map gives this house another postcode.",
	UnknownTown:   "The map cannot confirm the town.",
	Several:       "More than one place fits.",
	Unconfirmed:   "Only the address server found something, and it differs from the address.",
}

// A Result is what a search found.
type Result struct {
	Match      Match
	Doubt      Doubt       // of the first candidate, if the match is doubtful
	Candidates []Candidate // the best first; one for an exact match, and none for no match

	// Town is the middle of the town that an address without a match names, if the map has that.
	Town *orb.Point
}

// Reason says in a sentence why the match is not exact.
func (r Result) Reason() string {
	if r.Match == None {
		return "The map has no such street."
	}
	return reasons[r.Doubt]
}

// A Candidate is a place that an address may mean.
type Candidate struct {
	Point  orb.Point
	Street string // as the map spells it
	Label  string // the whole address, as the map has it
}

const maxCandidates = 6

// Find looks for an address, written in one line or several.
func (ix *Index) Find(address string) Result {
	tokens := tokenize(address)
	if len(tokens) > maxTokens {
		return Result{Match: None}
	}
	l := ix.lookup()
	options := l.options(l.readings(tokens))
	sure := slices.DeleteFunc(slices.Clone(options), func(o option) bool { return o.doubt != "" })
	if len(sure) > 0 && !slices.ContainsFunc(sure, func(o option) bool { return o.at.metres(sure[0].at) > oneHouse }) {
		return Result{Match: Exact, Candidates: []Candidate{l.candidate(sure[0])}}
	}

	options = append(options, l.options(l.guessedReadings(tokens))...)
	if len(options) == 0 {
		return Result{Match: None, Town: l.townMiddle(tokens)}
	}
	slices.SortStableFunc(options, func(a, b option) int { return cmp.Or(a.cost-b.cost, a.numbersOff-b.numbersOff) })
	return Result{Match: Doubtful, Doubt: cmp.Or(options[0].doubt, Several), Candidates: l.candidates(options)}
}

// candidates takes the best options that are at different places, and none that is far worse than the first.
func (l *lookup) candidates(options []option) []Candidate {
	var taken []option
	var candidates []Candidate
	for _, o := range options {
		if len(taken) == maxCandidates || o.cost > options[0].cost+costOtherTown {
			break
		}
		repeats := func(t option) bool {
			sameStreet := t.street == o.street && l.Localities[t.Locality].Town == l.Localities[o.Locality].Town
			return t.at.metres(o.at) <= oneHouse && (sameStreet || t.number == o.number) || sameStreet && !o.found
		}
		if !slices.ContainsFunc(taken, repeats) {
			taken, candidates = append(taken, o), append(candidates, l.candidate(o))
		}
	}
	return candidates
}

// candidate writes the address in the order in which it was typed.
func (l *lookup) candidate(o option) Candidate {
	street, locality := l.Streets[o.street].Names[0], l.Localities[o.Locality]
	town, postcode := l.Towns[locality.Town], locality.Postcode
	if locality.Borrowed {
		postcode = ""
	}
	house, place := street+" "+o.number.String(), postcode+" "+town
	if o.numberFirst {
		house, place = o.number.String()+" "+street, town+" "+postcode
	}
	label := strings.TrimSuffix(strings.TrimSpace(house)+", "+strings.TrimSpace(place), ", ")
	if !o.found && o.number != "" {
		label += " (nearest number)"
	}
	return Candidate{Point: o.at.orb(), Street: street, Label: label}
}

// townMiddle returns the point of the last town in an address that only one place is named for.
func (l *lookup) townMiddle(tokens []token) *orb.Point {
	for _, s := range slices.Backward(spans(tokens)) {
		if places := l.places.find(newName(tokens[s.from:s.to])); len(places) == 1 {
			return new(l.Places[places[0]].At.orb())
		}
	}
	return nil
}
