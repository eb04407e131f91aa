package address

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// A token is a word or a number, in lower case.
type token struct {
	// forms holds the two ways to write it without accents: "muhle" and "muehle".
	forms [2]string

	part   int  // counts the commas and line ends before it
	lead   rune // what ties it to the token before: '-', '/', '#', '.' or else ' '
	dotted bool // a full stop or an ordinal's sign follows
	elided bool // an apostrophe follows, as in "l'Église"
}

func (t token) text() string { return t.forms[0] }

func (t token) isNumber() bool { return isDigit(t.text()[0]) }

func (t token) isLetter() bool { return !t.isNumber() && utf8.RuneCountInString(t.text()) == 1 }

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

// respelled holds the letters that are not simply a plain letter with an accent.
var respelled = map[rune][2]string{
	'ä': {"a", "ae"}, 'ö': {"o", "oe"}, 'ü': {"u", "ue"}, 'ø': {"o", "oe"}, 'å': {"a", "aa"},
	'æ': {"ae", "ae"}, 'œ': {"oe", "oe"}, 'ß': {"ss", "ss"}, 'þ': {"th", "th"},
	'ð': {"d", "d"}, 'đ': {"d", "dj"}, 'ħ': {"h", "h"}, 'ł': {"l", "l"}, 'ı': {"i", "i"}, 'ς': {"σ", "σ"},
}

type tokenizer struct {
	tokens []token
	forms  [2][]byte
	part   int
	lead   rune
}

func tokenize(text string) []token {
	t := tokenizer{lead: ' '}
	runes := []rune(strings.ToLower(norm.NFC.String(strings.ReplaceAll(text, "½", " 1/2"))))
	for i, r := range runes {
		switch {
		case strings.ContainsRune(".ºª°", r):
			t.endDotted()
		case strings.ContainsRune("'’‘`´ʼ", r):
			t.apostrophe()
		case unicode.IsLetter(r), unicode.IsDigit(r):
			t.add(r)
		case unicode.In(r, unicode.Mn, unicode.Cf):
		case strings.ContainsRune(",;\n\r\t|()", r):
			t.endPart()
		case unicode.Is(unicode.Pd, r):
			t.dash(runes[:i], runes[i+1:])
		case r == '/', r == '#':
			t.end()
			t.lead = r
		default:
			t.end()
			if t.lead == '.' {
				t.lead = ' '
			}
		}
	}
	t.end()
	return t.tokens
}

func (t *tokenizer) add(r rune) {
	// "Landstrasse12" is two tokens, but the postcode "SW1A" is one.
	if word := t.forms[0]; unicode.IsDigit(r) && len(word) >= 3 && !isDigit(word[0]) && !isDigit(word[len(word)-1]) {
		t.end()
	}
	forms, special := respelled[r]
	for i := range t.forms {
		switch {
		case r < utf8.RuneSelf:
			t.forms[i] = append(t.forms[i], byte(r))
		case special:
			t.forms[i] = append(t.forms[i], forms[i]...)
		default:
			for _, plain := range norm.NFKD.String(string(r)) {
				if unicode.IsLetter(plain) || unicode.IsDigit(plain) {
					t.forms[i] = utf8.AppendRune(t.forms[i], unicode.ToLower(plain))
				}
			}
		}
	}
}

// end closes the token under way, and reports whether there was one.
func (t *tokenizer) end() bool {
	if len(t.forms[0]) == 0 {
		return false
	}
	next := token{forms: [2]string{string(t.forms[0]), string(t.forms[1])}, part: t.part, lead: t.lead}
	t.forms[0], t.forms[1], t.lead = t.forms[0][:0], t.forms[1][:0], ' '

	// "P.za" and "N.W." are one abbreviation each.
	if last := len(t.tokens) - 1; next.lead == '.' && last >= 0 {
		joined := t.tokens[last].text() + next.text()
		if _, known := commonWords[joined]; known {
			t.tokens[last].forms = [2]string{joined, joined}
			return true
		}
	}
	t.tokens = append(t.tokens, next)
	return true
}

func (t *tokenizer) endDotted() {
	if t.end() {
		t.tokens[len(t.tokens)-1].dotted, t.lead = true, '.'
	}
}

func (t *tokenizer) endPart() {
	t.end()
	t.part, t.lead = t.part+1, ' '
}

// apostrophe ends an article, and is ignored within a word such as "O'Donnell".
func (t *tokenizer) apostrophe() {
	if elisions[string(t.forms[0])] && t.end() {
		t.tokens[len(t.tokens)-1].elided = true
	}
}

// dash ties two tokens. Between spaces it parts them as a comma does, except in a range such as "23 - 25".
func (t *tokenizer) dash(before, after []rune) {
	b, a := len(before), len(after)
	spaced := b > 1 && a > 1 && before[b-1] == ' ' && after[0] == ' '
	inRange := spaced && unicode.IsDigit(before[b-2]) && unicode.IsDigit(after[1]) && digitsAtStart(string(after[1:min(a, 6)])) < 4
	if spaced && !inRange {
		t.endPart()
		return
	}
	t.end()
	t.lead = '-'
}

func digitsAtStart(text string) int {
	n := 0
	for n < len(text) && isDigit(text[n]) {
		n++
	}
	return n
}
