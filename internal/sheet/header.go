package sheet

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Normalise reduces a header to its letters and digits, in lower case and without accents, so that
// " Längen-Grad " is "langengrad" and "Distance (km)" is "distancekm".
func Normalise(header string) string { return strings.Join(Words(header), "") }

// MeansTotal reports whether a label is just a word such as "Total" or "Summe".
func MeansTotal(label string) bool { return totalWords[strings.Join(Words(label), "")] }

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
