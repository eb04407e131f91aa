package sheet

import (
	"errors"
	"strconv"
	"strings"
)

// A Mark is the sign before a number's decimals. The zero Mark means that it is not known.
type Mark byte

// The decimal marks.
const (
	Point Mark = '.'
	Comma Mark = ','
)

// MarkNamed returns the mark called "point" or "comma", and the zero Mark for any other word.
func MarkNamed(word string) Mark { return map[string]Mark{"point": Point, "comma": Comma}[word] }

// The errors of ParseNumber.
var (
	ErrNotNumber = errors.New("not a number")
	ErrAmbiguous = errors.New("the mark may be a decimal mark or a thousands separator")
)

// ParseNumber reads a finite number in any usual spelling: 1234.5, 1,234.5, 1.234,5, 1 234,5, 1'234.5, 1.2E3.
//
// The mark matters only for the likes of 1,234 and 1.234, which are ErrAmbiguous without one.
func ParseNumber(text string, mark Mark) (float64, error) {
	if value, own, ok := parsePlain(text); ok && (own == 0 || own == mark || !looksGrouped(text)) {
		return value, nil
	}
	point, isPoint := parseWith(text, Point)
	comma, isComma := parseWith(text, Comma)
	switch {
	case isPoint && (!isComma || mark == Point || point == comma):
		return point, nil
	case isComma && (!isPoint || mark == Comma):
		return comma, nil
	case isPoint:
		return 0, ErrAmbiguous
	}
	return 0, ErrNotNumber
}

// MarkOf returns the decimal mark that a text proves, as 0,125 and 1,234.5 do, and 1,234 and 12 do not.
func MarkOf(text string) Mark {
	if _, own, ok := parsePlain(text); ok {
		if looksGrouped(text) {
			return 0
		}
		return own
	}
	_, isPoint := parseWith(text, Point)
	_, isComma := parseWith(text, Comma)
	switch {
	case isPoint == isComma:
		return 0
	case isPoint:
		return Point
	}
	return Comma
}

// UsualMark returns the decimal mark that the delimiter speaks for, if an ambiguous text has that very mark:
// 1.234 between commas and 1,234 between semicolons have decimals. Use it only where no cell proves a mark.
func (f Format) UsualMark(ambiguous string) Mark {
	switch {
	case f.Delimiter == ',' && strings.Contains(ambiguous, "."):
		return Point
	case f.Delimiter == ';' && strings.Contains(ambiguous, ","):
		return Comma
	}
	return 0
}

var powersOfTen = [...]float64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15}

// parsePlain is the fast path for a matrix's millions of cells: digits with at most one mark, taken as decimal.
// Up to 15 digits and their power of ten are exact in a float64, so the one division rounds correctly.
func parsePlain(text string) (value float64, mark Mark, ok bool) {
	if text == "" || len(text) >= len(powersOfTen) {
		return 0, 0, false
	}
	digits, decimals := int64(0), 0
	for i := range len(text) {
		switch b := text[i]; {
		case isDigit(b):
			digits = digits*10 + int64(b-'0')
		case mark == 0 && (b == '.' || b == ',') && i < len(text)-1:
			mark, decimals = Mark(b), len(text)-1-i
		default:
			return 0, 0, false
		}
	}
	return float64(digits) / powersOfTen[decimals], mark, true
}

// looksGrouped reports whether the one mark of a plain number could be a thousands separator.
func looksGrouped(plain string) bool {
	at := len(plain) - 4
	return at >= 1 && at <= 3 && plain[0] != '0' && !isDigit(plain[at])
}

var numberSigns = strings.NewReplacer("\u2212", "-", "\u00a0", " ", "\u202f", " ", "\u2009", " ", "’", "'", "E", "e")

// parseWith reads a number on the assumption that mark is its decimal mark.
func parseWith(text string, mark Mark) (float64, bool) {
	if !strings.ContainsAny(text, "0123456789") {
		return 0, false
	}
	mantissa, exponent, scientific := strings.Cut(numberSigns.Replace(text), "e")
	unsigned := strings.TrimLeft(mantissa, "+-")
	whole, decimals, _ := strings.Cut(unsigned, string(rune(mark)))
	digits, ok := ungroup(whole)
	if !ok || !allDigits(decimals) || scientific && digits != whole {
		return 0, false
	}
	plain := mantissa[:len(mantissa)-len(unsigned)] + digits + "." + decimals
	if scientific {
		plain += "e" + exponent
	}
	value, err := strconv.ParseFloat(plain, 64)
	return value, err == nil
}

// ungroup removes thousands separators that stand where they should.
func ungroup(whole string) (string, bool) {
	at := strings.IndexAny(whole, ".,' ")
	if at < 0 {
		return whole, allDigits(whole)
	}
	groups := strings.Split(whole, whole[at:at+1])
	for i, group := range groups[1:] {
		lakh := len(group) == 2 && whole[at] == ',' && i < len(groups)-2 // 12,34,567
		if len(group) != 3 && !lakh {
			return "", false
		}
	}
	digits := strings.Join(groups, "")
	return digits, at >= 1 && at <= 3 && whole[0] != '0' && allDigits(digits)
}

func isDigit(b byte) bool { return '0' <= b && b <= '9' }

func allDigits(text string) bool {
	for i := range len(text) {
		if !isDigit(text[i]) {
			return false
		}
	}
	return true
}
