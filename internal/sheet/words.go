package sheet

import (
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Normalise reduces a header to its letters and digits, in lower case and without accents, so that
// " Längen-Grad " is "langengrad" and "Distance (km)" is "distancekm".
func Normalise(header string) string { return strings.Join(Words(header), "") }

// MeansTotal reports whether a label is just a word such as "Total" or "Summe".
func MeansTotal(label string) bool { return totalWords[Normalise(label)] }

// Words splits a header into normalised words, at punctuation and where the case or the kind of sign changes:
// "TotalTime_min" is "total", "time" and "min".
func Words(header string) []string {
	var spaced strings.Builder
	last := ' '
	for _, r := range norm.NFKD.String(header) {
		switch {
		case unicode.Is(unicode.Mn, r):
			continue
		case !unicode.IsLetter(r) && !unicode.IsDigit(r):
			r = ' '
		case unicode.IsLower(last) && unicode.IsUpper(r), unicode.IsDigit(last) != unicode.IsDigit(r):
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(unicode.ToLower(r))
		last = r
	}
	return strings.Fields(strings.ReplaceAll(spaced.String(), "ß", "ss"))
}

// oneLine makes single spaces of the line breaks and runs of space in a text.
func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

// quote puts a value in quotation marks for a message, and shortens a long one.
func quote(text string) string {
	const longest = 60
	if runes := []rune(text); len(runes) > longest {
		text = string(runes[:longest]) + "…"
	}
	return strconv.Quote(text)
}
