package sheet

import (
	"cmp"
	"errors"
	"strconv"
	"strings"
	"unicode"
)

// number reads a row's number of a field, and the unit written with it. ok is false for an empty or faulty cell.
func (l *list) number(row Row, field Field) (value float64, unit string, ok bool) {
	text := l.value(row, field)
	if text == "" {
		return 0, "", false
	}
	cell := l.cell(row, field)
	cell.Text, unit = splitUnit(text)
	value, err := cell.Number(0)
	if errors.Is(err, ErrAmbiguous) && !l.typed {
		value, err = cell.Number(l.markFor(row, field, cell.Text))
	}
	switch {
	case errors.Is(err, ErrAmbiguous) && l.typed:
		l.fault(row, field, "%s.", bothReadings(cell.Text))
	case errors.Is(err, ErrAmbiguous):
		decimal, grouped := Readings(cell.Text)
		l.askAt(row, field, AskDecimal, "%s could be %s or %s, and no other number in the file settles it. Say which sign marks the decimals.", text, decimal, grouped)
	case isFormula(text) && !l.typed:
		l.fault(row, field, "the formula %s was saved without its result. Open the file in a spreadsheet and save it again.", quote(text))
	case err != nil:
		l.fault(row, field, "%s is not a number. Write one such as 12 or 2.5, or leave it empty.", quote(text))
	case value < 0:
		l.fault(row, field, "%s is negative. Write 0 or more.", text)
	default:
		return value, unit, true
	}
	return 0, "", false
}

func isFormula(text string) bool { return strings.HasPrefix(text, "=") }

// Readings words the two values that an ambiguous number such as 1,234 may have.
func Readings(ambiguous string) (decimal, grouped string) {
	whole, rest, _ := strings.Cut(strings.Replace(ambiguous, ",", ".", 1), ".")
	return whole + " and " + cmp.Or(strings.TrimLeft(rest, "0"), "0") + " thousandths", whole + rest
}

var cubed = strings.NewReplacer("m3", "m³", "ft3", "ft³")

// splitUnit parts "12 kg" or "€ 0,45" into the number and its unit in lower case.
func splitUnit(text string) (number, unit string) {
	number = strings.TrimLeftFunc(text, func(r rune) bool { return unicode.Is(unicode.Sc, r) || unicode.IsSpace(r) })
	prefix := text[:len(text)-len(number)]
	number = cubed.Replace(number)
	end := strings.LastIndexAny(number, "0123456789") + 1
	suffix := strings.TrimSuffix(trim(number[end:]), ".")
	if end == 0 || strings.ContainsFunc(suffix, func(r rune) bool { return !unicode.In(r, unicode.L, unicode.Sc, unicode.No) }) {
		return number, ""
	}
	// A letter right after a digit is more often a slip, as in 1O, than a unit.
	if len(number[end:]) == 1 && !unitWords[suffix] {
		return number, ""
	}
	return number[:end], strings.ToLower(trim(prefix) + suffix)
}

// markFor decides an ambiguous number: by its own column, else by the user's answer, else by the rest of the file.
func (l *list) markFor(row Row, field Field, ambiguous string) Mark {
	own := l.provenMark(field)
	if own == Point || own == Comma {
		return own
	}
	mark, usual := own, l.Format.UsualMark(ambiguous)
	for _, other := range l.Fields {
		if l.terms[other].Shape.Numeric() {
			mark = mark.and(l.provenMark(other))
		}
	}
	if mark = mark.and(usual); mark == Point && usual == Point && l.options.Decimal == 0 {
		return Point // plain CSV, which nobody reads otherwise
	}
	l.AmbiguousNumber = cmp.Or(l.AmbiguousNumber, ambiguous)
	if l.options.Decimal != 0 || mark == 0 || mark == bothMarks {
		return l.options.Decimal
	}
	value, _ := ParseNumber(ambiguous, mark) // it has both readings
	l.noteAt(row, field, "decimal", "%s was read as %s, because the rest of the file is written with %q before decimals.",
		ambiguous, strconv.FormatFloat(value, 'f', -1, 64), string(rune(mark)))
	return mark
}

// bothMarks is the verdict on numbers that contradict each other.
const bothMarks Mark = '?'

func (m Mark) and(other Mark) Mark {
	if m != 0 && other != 0 && m != other {
		return bothMarks
	}
	return cmp.Or(m, other)
}

func (l *list) provenMark(field Field) Mark {
	mark, known := l.marks[field]
	if known {
		return mark
	}
	for _, row := range l.rows {
		if cell := l.cell(row, field); !cell.Numeric && cell.Text != "" {
			number, _ := splitUnit(cell.Text)
			mark = mark.and(MarkOf(number))
		}
	}
	l.marks[field] = mark
	return mark
}

// yes reads a cell that answers yes or no. ok is false for an empty or faulty one.
func (l *list) yes(row Row, field Field) (yes, ok bool) {
	text := l.value(row, field)
	word := Normalise(text)
	if text != "" && !yesWords[word] && !noWords[word] {
		l.fault(row, field, "%s is neither yes nor no. Write yes, no, 1 or 0.", quote(text))
	}
	return yesWords[word], yesWords[word] || noWords[word]
}
