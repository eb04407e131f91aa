package fleet

import (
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

// FindsPlace looks in a place's ref, name and address.
func (s Search) FindsPlace(p Place) bool { return s.Finds(p.Ref, p.Name, p.Address) }

func folded(text string) string {
	plain := strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFD.String(text))
	return strings.ReplaceAll(plain, "ß", "ss")
}
