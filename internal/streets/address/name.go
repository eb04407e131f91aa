package address

import (
	"slices"
	"strings"
)

// maxNameTokens is the most words that a street's or a town's name is looked for in.
const maxNameTokens = 9

// A name is a street's or a town's name, made ready for comparing. Spaces and punctuation play no part in it.
type name struct {
	literal [2]string // the words as they stand, in both forms
	marked  [2]string // with a mark for each common word, and without particles
	full    []string  // for each mark, the word that it replaced, or nothing for an abbreviation
	core    []string  // the words that are not common
}

func nameOf(text string) name { return newName(tokenize(text)) }

func newName(tokens []token) name {
	var n name
	// In "E Street" and "East Street" the first word is the name itself.
	bare := len(tokens) == 2 && commonWords[tokens[1].text()].kind && (tokens[0].isLetter() || !commonWords[tokens[0].text()].kind)
	for i, t := range tokens {
		if digits, ok := ordinal(t); ok {
			n.literal = join(n.literal, t.forms, ";")
			n.marked = join(n.marked, [2]string{digits, digits}, ";")
			n.core = append(n.core, digits)
			continue
		}
		n.literal = join(n.literal, t.forms, "")
		if i > 0 && i < len(tokens)-1 && (t.elided || particles[t.text()]) {
			continue
		}
		stem, word := splitCommon(t)
		if _, common := commonWords[t.text()]; common && bare && i == 0 {
			stem, word = t.forms, commonWord{}
		}
		n.marked = join(n.marked, stem, word.mark)
		if word.mark != "" {
			n.full = append(n.full, word.full)
		}
		if stem[0] != "" && !t.elided && !particles[stem[0]] && !prepositions[stem[0]] {
			n.core = append(n.core, stem[0])
		}
	}
	return n
}

func join(keys, forms [2]string, end string) [2]string {
	first := keys[0] + forms[0] + end
	if keys[0] == keys[1] && forms[0] == forms[1] {
		return [2]string{first, first}
	}
	return [2]string{first, keys[1] + forms[1] + end}
}

// ordinal returns what a number in a name comes to: "5" for "5", "5th" and "Fifth".
func ordinal(t token) (string, bool) {
	if !t.isNumber() {
		digits, ok := ordinals[t.text()]
		return digits, ok
	}
	if n := digitsAtStart(t.text()); ordinalEndings[t.text()[n:]] {
		return t.text()[:n], true
	}
	return t.text(), true
}

// splitCommon parts a token into its own stem and the common word that it is or ends in. Either may be missing.
func splitCommon(t token) ([2]string, commonWord) {
	const shortestStem = 2
	if word, ok := commonWords[t.text()]; ok {
		return [2]string{}, word
	}
	for i, list := range [][]string{endings, shortEndings} {
		for _, ending := range list {
			if stem, ok := strings.CutSuffix(t.text(), ending); ok && len(stem) >= shortestStem && (i == 0 || t.dotted) {
				return [2]string{stem, strings.TrimSuffix(t.forms[1], ending)}, commonWords[ending]
			}
		}
	}
	return t.forms, commonWord{}
}

// keys returns the different strings under which the name is filed.
func (n name) keys() []string {
	keys := make([]string, 0, 4)
	for _, key := range [...]string{n.literal[0], n.literal[1], n.marked[0], n.marked[1]} {
		if key != "" && !slices.Contains(keys, key) {
			keys = append(keys, key)
		}
	}
	return keys
}

// same reports whether two names differ only in how they are written. "Park Pl" is both "Park Place" and
// "Park Plaza", but those two are not the same.
func (n name) same(other name) bool {
	meet := func(a, b [2]string) bool {
		return a[0] != "" && (slices.Contains(b[:], a[0]) || slices.Contains(b[:], a[1]))
	}
	agree := func(a, b string) bool { return a == b || a == "" || b == "" }
	return meet(n.literal, other.literal) || meet(n.marked, other.marked) && slices.EqualFunc(n.full, other.full, agree)
}

// A span is the tokens from one position up to another.
type span struct{ from, to int }

func (s span) holds(other span) bool { return s.from <= other.from && other.to <= s.to }

// spans lists every run of tokens that could be one name: from left to right, and the longer first.
func spans(tokens []token) []span {
	var all []span
	for from := range tokens {
		for to := min(len(tokens), from+maxNameTokens); to > from; to-- {
			if tokens[to-1].part == tokens[from].part {
				all = append(all, span{from, to})
			}
		}
	}
	return all
}

// Names reports whether an address has a street's name in it, however that is written.
func Names(address, street string) bool {
	tokens, wanted := tokenize(address), nameOf(street)
	return len(tokens) <= maxTokens &&
		slices.ContainsFunc(spans(tokens), func(s span) bool { return newName(tokens[s.from:s.to]).same(wanted) })
}
