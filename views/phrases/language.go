// Package phrases words the driver's page in the languages that imports read.
package phrases

import (
	"fmt"
	"regexp"
	"strings"

	"golang.org/x/text/language"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
)

// A Language is a column of every Phrase. The zero Language is English.
type Language int

// languages are in the order of a Phrase's texts. English writes its dates in words.
var languages = [...]struct {
	tag  language.Tag
	date string
}{
	{language.English, ""}, {language.German, "02.01.2006"}, {language.French, "02/01/2006"}, {language.Spanish, "02/01/2006"},
	{language.Dutch, "02-01-2006"}, {language.Italian, "02/01/2006"}, {language.Portuguese, "02/01/2006"},
}

// A Phrase is one text in each language. It may have the verbs of package fmt.
type Phrase [len(languages)]string

// Choose returns the first language of an Accept-Language header that there are phrases for, or else English.
func Choose(header string) Language {
	wanted, _, _ := language.ParseAcceptLanguage(header) // a broken header gives none
	for _, tag := range wanted {
		base, _, _ := tag.Raw()
		for i, offered := range languages {
			if base.String() == offered.tag.String() {
				return Language(i)
			}
		}
	}
	return 0
}

// Code returns the language as the attribute lang has it.
func (l Language) Code() string { return languages[l].tag.String() }

// Say returns a phrase with its values filled in.
func (l Language) Say(phrase Phrase, values ...any) string { return fmt.Sprintf(phrase[l], values...) }

// Date writes a date for a heading.
func (l Language) Date(date fleet.Date) string {
	if languages[l].date == "" {
		return words.LongDate(date)
	}
	return date.Time().Format(languages[l].date)
}

var (
	figure       = regexp.MustCompile(`\d+([.,]\d+)+`)
	decimalComma = strings.NewReplacer(",", "\u202f", ".", ",")
)

// Figures rewrites the numbers in a text of package words. In all the other languages 1,200 kg is little more than one.
func (l Language) Figures(text string) string {
	if l == 0 {
		return text
	}
	return figure.ReplaceAllStringFunc(text, decimalComma.Replace)
}

// Window writes a span of the day.
func (l Language) Window(w fleet.Window) string {
	switch {
	case w.To == 0:
		return l.Say(From, w.From)
	case w.From == 0:
		return l.Say(Until, w.To)
	}
	return w.From.String() + "–" + w.To.String()
}

// Reason words why a visit failed.
func (l Language) Reason(reason fleet.FailureReason) string { return reasons[reason][l] }
