package matrixfile

import (
	"cmp"
	"slices"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
)

// A vocabulary is a set of words as sheet.Words gives them.
type vocabulary map[string]bool

func vocabularyOf(spaced string) vocabulary {
	v := vocabulary{}
	for word := range strings.FieldsSeq(spaced) {
		v[word] = true
	}
	return v
}

func (v vocabulary) in(header []string) bool {
	return slices.ContainsFunc(header, func(word string) bool { return v[word] })
}

// These lack some short forms that a list's times may have: in a matrix "m" is a metre, and "u" may be a node.
var (
	secondWords = vocabularyOf("s sec secs second seconds sek sekunden secondes segundos secondi seconden")
	minuteWords = vocabularyOf("min mins minute minutes minuten minutos minuti")
	hourWords   = vocabularyOf("h hr hrs hour hours std stunden heures horas ore uur uren")
)

// timeUnit returns the unit that a word in lower case names, or nothing.
func timeUnit(word string) TimeUnit {
	switch {
	case secondWords[word]:
		return Second
	case minuteWords[word]:
		return Minute
	case hourWords[word]:
		return Hour
	}
	return ""
}

// statedUnit returns the one unit that some headers name, or nothing. A short form such as "m" counts only
// as a header's last word, since it may as well be an initial.
func statedUnit[U ~string](named func(word string) U, headers ...string) U {
	var found U
	for _, header := range headers {
		all := sheet.Words(header)
		for i, word := range all {
			unit := named(word)
			if unit == "" || (len(word) == 1 || word == "mi") && i < len(all)-1 {
				continue
			}
			if found != "" && found != unit {
				return ""
			}
			found = unit
		}
	}
	return found
}

// metresPer returns the size of the file's unit. What the file states beside its numbers wins over the user's
// choice, and that over a word in the file's title.
func (r *reading) metresPer(stated fleet.Unit, title []string) (float64, error) {
	if stated != "" && r.Unit != "" && stated != r.Unit {
		r.note(kindNumbers, "the file states its unit as %s, so it was read in %s and not in %s.", stated, stated, r.Unit)
	}
	unit := cmp.Or(stated, r.Unit, statedUnit(sheet.DistanceUnit, title...))
	if unit == "" {
		return 0, r.ask(FieldUnit, "The file does not state the unit of its distances. Say whether they are in m, km or mi.")
	}
	return unit.Size(), nil
}

// secondsPer is metresPer for times. Times written as 0:12:30, like the sample, need no unit.
func (r *reading) secondsPer(stated TimeUnit, title []string, sample []sheet.Cell) (float64, error) {
	if stated != "" && r.TimeUnit != "" && stated != r.TimeUnit {
		r.note(kindNumbers, "the file states its times in %s, so they were not read in %s.", stated, r.TimeUnit)
	}
	unit := cmp.Or(stated, r.TimeUnit, statedUnit(timeUnit, title...))
	if unit == "" && !slices.ContainsFunc(sample, func(c sheet.Cell) bool { _, ok := parseSpan(c.Text); return ok }) {
		return 0, r.ask(FieldTimeUnit, "The file does not state the unit of its driving times. "+
			"Say whether they are in s, min or h.")
	}
	return unit.seconds(), nil
}
