package sheet

import (
	"fmt"
	"regexp"
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
)

// A Doubt is a sign that a list was misread in a way that can make a plan wrong. No list of headers is complete, so most
// come from the shape of the values. The preview asks, and the command line warns beside its verdict.
type Doubt struct {
	Message string
	Answers []Answer // none, if it is only a warning

	// Fault is the message of the fault that the list also has, if it cannot be used without an answer.
	Fault string
}

// An Answer settles a Doubt by giving a field to one or more columns.
type Answer struct {
	Label   string
	Columns []Column
	Field   Field
}

// NoteDoubt is the Kind of the note that a Doubt becomes where nobody can be asked.
const NoteDoubt = "doubt"

func (l *list) doubt(answers []Answer, format string, args ...any) {
	l.Doubts = append(l.Doubts, Doubt{Message: fmt.Sprintf(format, args...), Answers: answers})
}

func leaveOut(columns ...Column) Answer {
	if len(columns) > 1 {
		return Answer{"None of them", columns, Ignored}
	}
	return Answer{"Leave it out", columns, Ignored}
}

// doubtUnread looks through the columns that are not read for what seems to be a limit.
func (l *list) doubtUnread() {
	for i := range l.Columns {
		column := &l.Columns[i]
		switch {
		case !column.unread():
		case column.countsRows:
			l.note("ids", "column %s only counts the rows, so it is not read as the id. Choose Id for it if your matrix uses these numbers.", quote(column.Header))
		case l.holdsClocks(column):
			l.doubt(append(l.answersFor(column, Time, Period, Span), leaveOut(*column)),
				"column %s holds times such as %s, and is not read. Plans will not keep to them.", quote(column.Header), quote(column.Samples[0]))
		case l.namesALimit(column):
			l.doubt(slices.Concat(l.answersFor(column, Figure, Span, Time, Period), l.rulesFor(column), []Answer{leaveOut(*column)}),
				"column %s seems to be a limit, and is not read. Plans will not keep to it.", quote(column.Header))
		case hasWord(column.Header, notLoadWords) || namesCurrency(column.Header) || l.countsRows(column) && len(l.rows) > 3:
		case l.mostly(column, isLikelyLoad):
			l.figures = append(l.figures, *column)
		}
	}
}

func (r Reading) isFleet() bool { return slices.Contains(r.Fields, Capacity) }

// namesALimit reports whether a header has a word of a limit, or the unit of one that the list does not give otherwise.
func (l *list) namesALimit(column *Column) bool {
	timed := hasWord(column.Header, spanWords) && l.mostly(column, Span.fits)
	if !l.isFleet() {
		needs := hasWord(column.Header, needWords) && slices.ContainsFunc(l.values(column), func(text string) bool { return !noWords[Normalise(text)] })
		severalDepots := depotWords[column.Key] && len(column.Samples) > 1 && !l.mostly(column, Tick.fits)
		return hasWord(column.Header, windowWords) || timed && !l.Has(Service) || needs || severalDepots
	}
	holds := l.Has(Capacity) && !headerLoadUnit(column.Header).IsVague() && !hasWord(column.Header, notLoadWords) && l.mostly(column, Figure.fits)
	far := hasWord(column.Header, rangeWords) && !hasWord(column.Header, notLoadWords) && l.mostly(column, Figure.fits)
	return hasWord(column.Header, limitWords) || timed && !l.Has(Shift, ShiftEnd) || far && !l.Has(Dmax) || holds
}

// isLikelyLoad tells a load from the likes of a phone number or a postal code.
func isLikelyLoad(text string) bool {
	const longest = 6
	return Figure.fits(text) && text[0] != '+' && text[0] != '-' && (!allDigits(text) || len(text) <= longest && (text[0] != '0' || text == "0"))
}

var plainlyAClock = regexp.MustCompile(`(?i)\d:\d\d|\dh\d\d|\d ?(?:[ap]m|uhr)\b`)

// holdsClocks spots times of day. Those with a date are more often a record of what has happened, and count only under a header that looks ahead.
func (l *list) holdsClocks(column *Column) bool {
	return !hasWord(column.Header, pastWords) && l.mostly(column, func(text string) bool {
		if _, clock := cutTime(text); clock != "" && !hasWord(column.Header, aheadWords) && !Period.fits(text) {
			return false
		}
		return plainlyAClock.MatchString(text) && (Time.fits(text) || Period.fits(text))
	})
}

// answersFor offers the fields of some shapes that have no column yet, and that a column's values would fit.
func (l *list) answersFor(column *Column, shapes ...Shape) (answers []Answer) {
	for _, shape := range shapes {
		for _, field := range l.Fields {
			term := l.terms[field]
			if term.Shape == shape && fleet.RuleHours.Has(term.Rule) && field != Count && !l.Has(field) && l.mostly(column, shape.fits) {
				answers = append(answers, Answer{"Read it as " + quote(term.Label), []Column{*column}, field})
			}
		}
	}
	return answers
}

// rulesFor offers the rule that a column of needs may be.
func (l *list) rulesFor(column *Column) []Answer {
	switch {
	case !hasWord(column.Header, needWords):
	case l.isTicked(column):
		return []Answer{{"It is a skill that vehicles may have", []Column{*column}, Skills}}
	case hasWord(column.Header, wordSet("assigned")) && !l.Has(Usual):
		return []Answer{{"It is the usual vehicle or driver", []Column{*column}, Usual}}
	}
	return nil
}

// doubtUnits compares the unit of a column of loads with that of the other side.
func (l *list) doubtUnits(column *Column, wanted fleet.LoadUnit) {
	fit := agree(column.unit, wanted)
	if fit == alike && measures[wanted].of != "" {
		l.note("unit", "column %s counts in %s, and the other loads and capacities in %s. These were taken to be the same.", quote(column.Header), inWords(column.unit), inWords(wanted))
	}
	if fit <= unstated || column.chosen {
		return
	}
	l.doubt([]Answer{{"They are the same: compare the numbers as they are", []Column{*column}, column.Field}, leaveOut(*column)},
		"column %s counts in %s, and the other loads and capacities in %s. One cannot be converted to the other.", quote(column.Header), inWords(column.unit), inWords(wanted))
	if doubt := &l.Doubts[len(l.Doubts)-1]; fit == clashing {
		doubt.Fault = fmt.Sprintf("%s Give both in one unit, or say that the column is the %s all the same.", doubt.Message, column.Field)
		l.ask(AskColumn, "%s", doubt.Fault)
	}
}

func inWords(unit fleet.LoadUnit) string {
	if unit.IsVague() {
		return "an unnamed unit of " + string(unit)
	}
	return string(unit)
}

// DoubtLoads returns what is doubtful about a list's loads, or its capacities, given that the other side has some:
// there is no column for them, or there are several and no unit says which one counts.
func (r Reading) DoubtLoads() []Doubt {
	field, message := Load, "the vehicles have a capacity, but no column is read as the load."
	if r.isFleet() {
		field, message = Capacity, "the stops have loads, but no column is read as the capacity."
	}
	// A list may have nothing but goods to collect, or a further kind of load.
	if slices.ContainsFunc(r.Columns, func(c Column) bool { return knownTerms[c.Field].goods && len(c.Samples) > 0 }) {
		return doubtRivals(r.offers)
	}
	if len(r.figures) == 0 {
		return []Doubt{{Message: message + " No vehicle will ever count as full."}}
	}
	return []Doubt{{Message: message + " These hold numbers and are not read: " + someHeaders(r.figures) + ".", Answers: append(eachAs(field, r.figures), leaveOut(r.figures...))}}
}

// DoubtRivals returns a doubt if several columns could be the load, and nothing but their headers decided between them.
// It is for a list that has no other side yet, so a column that became a further kind of load is no rival.
func (r Reading) DoubtRivals() []Doubt {
	return doubtRivals(slices.DeleteFunc(slices.Clone(r.offers), func(c Column) bool { return kindOf(c.Field) > 0 }))
}

func doubtRivals(offers []Column) []Doubt {
	if len(offers) < 2 || offers[0].chosen || offers[0].agreement != unstated || offers[0].unit == "" {
		return nil
	}
	taken := offers[0]
	others := slices.DeleteFunc(slices.Clone(offers[1:]), func(c Column) bool { return agree(c.unit, taken.unit) == convertible })
	if len(others) == 0 {
		return nil
	}
	return []Doubt{{
		Message: fmt.Sprintf("column %s is read as the %s, but so could %s be. Loads and capacities must count the same thing.", quote(taken.Header), taken.Field, someHeaders(others)),
		Answers: eachAs(taken.Field, append([]Column{taken}, others...)),
	}}
}

// Unit returns what the column of loads or capacities itself says it counts in.
func (r Reading) Unit() fleet.LoadUnit {
	if len(r.offers) == 0 {
		return ""
	}
	return r.offers[0].unit
}

// DoubtScale returns a doubt if all loads and all capacities are as far apart as tonnes and kilograms, and the list and
// the other side do not both name a unit that would explain it.
func (r Reading) DoubtScale(other fleet.LoadUnit, loads, capacities fleet.Load) []Doubt {
	const emptiest, fullest = 200, 50
	measured := measures[r.Unit()].of != "" || measures[other].of != ""
	if len(r.offers) == 0 || r.offers[0].chosen || !measured || !r.Unit().IsVague() && !other.IsVague() || loads == 0 || capacities == 0 ||
		loads >= capacities/emptiest && loads/fullest <= capacities {
		return nil
	}
	column := r.offers[:1]
	return []Doubt{{
		Message: fmt.Sprintf("the loads add up to %s and the capacities to %s, so they seem to count in different units. "+
			`Name the unit in both headers, as in "Weight (kg)" and "Payload (t)", and they will be converted.`, words.Load(loads), words.Load(capacities)),
		Answers: []Answer{{"They are in one unit: compare the numbers as they are", column, column[0].Field}, leaveOut(column...)},
	}}
}

func eachAs(field Field, columns []Column) (answers []Answer) {
	for _, column := range columns {
		answers = append(answers, Answer{fmt.Sprintf("%s is the %s", quote(column.Header), field), []Column{column}, field})
	}
	return answers
}
