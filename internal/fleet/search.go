package fleet

import (
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// A Search is the words that someone is looking for. The empty Search finds everything.
type Search []string

// NewSearch splits typed text into its words.
func NewSearch(text string) Search { return strings.Fields(folded(text)) }

// Finds reports whether every word occurs in one of the texts, whatever their case and accents.
func (s Search) Finds(texts ...string) bool {
	if len(s) == 0 {
		return true
	}
	all := folded(strings.Join(texts, " "))
	for _, word := range s {
		if !strings.Contains(all, word) {
			return false
		}
	}
	return true
}

// FindsPlace looks in a place's ref, name, address and phone, and in further texts.
func (s Search) FindsPlace(p Place, more ...string) bool {
	if len(s) == 0 {
		return true
	}
	texts := append([]string{p.Ref, p.Name, p.Address}, more...)
	// The groups of a long number belong together. As single words, they would be found in most rows.
	if whole := strings.Join(s, " "); phoneLike.MatchString(whole) && len(digitsOf(whole)) >= shortestPhone {
		return dials(p.Phone, whole) || Search{whole}.Finds(texts...) || Search{strings.Join(s, "")}.Finds(texts...)
	}
	return s.Finds(append(texts, p.Phone, digitsOf(p.Phone))...)
}

const shortestPhone = 6 // digits

var (
	phoneLike = regexp.MustCompile(`^[\d ()+./-]+$`)
	phoneRun  = regexp.MustCompile(`\d[\d\s()./-]*`)
	notDigits = regexp.MustCompile(`\(0\)|\D`)
)

// dials reports whether a typed number is part of one in a text, however each is spaced, and whichever has its country's code.
func dials(text, typed string) bool {
	digits := digitsOf(typed)
	for _, run := range phoneRun.FindAllString(text, -1) {
		number := digitsOf(run)
		own, sought := strings.TrimLeft(number, "0"), strings.TrimLeft(digits, "0")
		if strings.Contains(number, digits) ||
			min(len(own), len(sought)) >= shortestPhone && (strings.Contains(own, sought) || strings.HasSuffix(sought, own)) {
			return true
		}
	}
	return false
}

// digitsOf drops the zero of +43 (0)1, which is not dialled.
func digitsOf(text string) string { return notDigits.ReplaceAllString(text, "") }

func folded(text string) string {
	plain := strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFD.String(text))
	return strings.ReplaceAll(plain, "ß", "ss")
}
