package sheet

import (
	"slices"
	"strings"
)

// A vocabulary knows the headers of one kind of list.
type vocabulary struct {
	fields     []Field
	terms      map[Field]Term
	ranks      map[Field]map[string]int // by normalised header
	qualifiers map[Field]map[string]bool
	identity   []Field // a list needs one of these
}

// A meaning is what a header may stand for. Of two columns with one field, the lower rank is read.
type meaning struct {
	field Field
	core  string // the known header, without unit and qualifiers
	rank  int
}

// looserMatch is added to the rank of a header that is known only without its qualifiers.
const looserMatch = 1000

// newVocabulary takes the words that say whose row it is, which may stand beside any header.
func newVocabulary(identity []Field, owners string, terms []Term) vocabulary {
	v := vocabulary{terms: map[Field]Term{}, ranks: map[Field]map[string]int{}, qualifiers: map[Field]map[string]bool{}, identity: identity}
	for _, term := range rulesLast(terms) {
		v.fields, v.terms[term.Field], v.ranks[term.Field] = append(v.fields, term.Field), term, map[string]int{}
		v.qualifiers[term.Field] = wordSet("optional required " + owners + " " + term.qualifiers)
		for rank, header := range slices.Backward(strings.Fields(term.headers)) {
			v.ranks[term.Field][header] = rank
		}
	}
	return v
}

// lookUp returns the meanings of a header, in the order of the fields. It tries the header as it is, then without its
// unit and filler words, and then without the qualifiers that leave a field's meaning alone: "Delivery Date" is a
// date, and "Order Date" is not. Every word has to be accounted for.
func (v vocabulary) lookUp(header string) []meaning {
	const longestHeader = 100
	if len(header) > longestHeader {
		return nil
	}
	beforeBracket, bracket, _ := strings.Cut(strings.ReplaceAll(header, "[", "("), "(")
	plain := without(without(Words(beforeBracket), fillerWords), unitWords)
	tries := [][]string{Words(header), Words(beforeBracket), without(Words(header), fillerWords), plain, nil}
	aside, priced := Words(bracket), namesCurrency(header)
	for i, words := range tries {
		var found []meaning
		for _, field := range v.fields {
			term, qualifiers := v.terms[field], v.qualifiers[field]
			elsewhere := slices.ContainsFunc(aside, func(word string) bool { return otherPartyWords[word] && !qualifiers[word] })
			if i > 0 && elsewhere || priced && term.Shape != Amount {
				continue
			}
			loose := i == len(tries)-1
			if loose {
				words = unqualified(plain, term, qualifiers)
			}
			if m, ok := v.match(field, words); ok && !loose {
				found = append(found, m)
			} else if ok && !soleHeaders[m.core] {
				found = append(found, meaning{field, m.core, m.rank + looserMatch})
			}
		}
		if len(found) > 0 {
			return found
		}
	}
	return nil
}

func (v vocabulary) match(field Field, words []string) (meaning, bool) {
	core := strings.Join(words, "")
	rank, ok := v.ranks[field][core]
	if !ok { // German typed without umlauts
		core = umlautsSpeltOut.Replace(core)
		rank, ok = v.ranks[field][core]
	}
	return meaning{field, core, rank}, ok
}

// unqualified drops a header's qualifiers. "Number of Pallets" counts them, whereas "Pallet Number" names one.
func unqualified(words []string, term Term, qualifiers map[string]bool) []string {
	if len(words) > 1 && term.Shape == Figure && numberWords[words[0]] {
		words = words[1:]
	}
	kept := without(slices.Clone(words), qualifiers)
	if len(kept) == 0 && len(words) > 0 && term.Shape == Figure { // as in "Total Pallets"
		return words[len(words)-1:]
	}
	return kept
}

var umlautsSpeltOut = strings.NewReplacer("ae", "a", "oe", "o", "ue", "u")

func namesCurrency(header string) bool {
	return hasCurrencySign(header) || hasWord(header, currencyWords)
}

func hasWord(header string, set map[string]bool) bool {
	return slices.ContainsFunc(Words(header), func(word string) bool { return set[word] })
}

func without(words []string, unwanted map[string]bool) []string {
	return slices.DeleteFunc(words, func(word string) bool { return unwanted[word] })
}

func wordSet(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}
