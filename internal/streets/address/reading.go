package address

import "slices"

// maxTokens is the most words in an address. A longer text is something else.
const maxTokens = 48

// A reading is one way to understand an address: which words are the street, and what the others then are.
type reading struct {
	tokens []token
	used   []bool // the tokens that have a meaning so far

	street  span
	streets []int32
	slips   int // how far the words are from the streets' name

	number      number
	numberFirst bool
	unclear     bool // a word or a second number beside the street may belong to it

	whereabouts
}

// partialName is what a name with words missing counts as, in slips.
const partialName = 2

// readings finds the runs of words that are the name of a street, and no part of a longer one.
func (l *lookup) readings(tokens []token) []*reading {
	var all []*reading
	var longest span
	for _, s := range spans(tokens) {
		if longest.holds(s) {
			continue
		}
		if streets := l.streetsNamed(newName(tokens[s.from:s.to])); len(streets) > 0 {
			if r := l.read(tokens, s, streets, 0); r != nil {
				all, longest = append(all, r), s
			}
		}
	}
	return all
}

// guessedReadings finds the runs of words that are nearly the name of a street.
func (l *lookup) guessedReadings(tokens []token) []*reading {
	var all []*reading
	numbered := slices.ContainsFunc(tokens, func(t token) bool { return isHouseNumber(t) && !l.looksLikePostcode(t.text()) })
	for _, s := range spans(tokens) {
		words := tokens[s.from:s.to]
		if isHouseNumber(words[0]) || isHouseNumber(words[len(words)-1]) {
			continue
		}
		bare := l.read(tokens, s, nil, 0)
		if bare == nil || bare.number == "" && (numbered || bare.unclear) {
			continue
		}
		typed := newName(words)
		add := func(streets []int32, slips int) {
			if len(streets) > 0 {
				r := *bare
				r.streets, r.slips = streets, slips
				all = append(all, &r)
			}
		}
		for i, streets := range l.streets.similar(typed) {
			add(streets, i+1)
		}
		if !bare.unclear {
			add(l.streetsAbout(typed), partialName)
		}
	}
	return all
}

// read takes some words as the street. It returns nil if they are rather the town.
func (l *lookup) read(tokens []token, s span, streets []int32, slips int) *reading {
	r := &reading{tokens: tokens, used: make([]bool, len(tokens)), street: s, streets: streets, slips: slips}
	r.use(s)
	l.readHouseNumber(r)
	if (r.number == "" || r.numberFirst && l.looksLikePostcode(string(r.number))) && s.from > 0 && l.isTown(tokens[s.from:s.to]) {
		return nil
	}
	l.readWhereabouts(r)
	for _, i := range []int{s.from - 1, s.to} {
		if r.inPart(i, s.from) && !r.used[i] && !r.isAside(i) {
			r.unclear = true
		}
	}
	return r
}

func (r *reading) use(s span) {
	for i := s.from; i < s.to; i++ {
		r.used[i] = true
	}
}

// inPart reports whether there is a token at i, with no comma between it and another.
func (r *reading) inPart(i, other int) bool {
	return i >= 0 && i < len(r.tokens) && r.tokens[i].part == r.tokens[other].part
}

// isAside reports whether a token belongs to a floor, a flat or the end of a firm's name.
func (r *reading) isAside(i int) bool {
	t := r.tokens[i]
	switch {
	case floorWords[t.text()], legalForms[t.text()]:
		return true
	case unitWords[t.text()]: // "Halle 3" is a hall, and "Halle" a town
		return r.inPart(i+1, i) && (r.tokens[i+1].isLetter() || r.tokens[i+1].isNumber() && len(r.tokens[i+1].text()) <= 4)
	}
	return (t.isNumber() || t.isLetter()) && (r.followsUnitWord(i) || r.isFloor(i) || t.lead == '#')
}

func (r *reading) followsUnitWord(i int) bool {
	return r.inPart(i-1, i) && !r.used[i-1] && (unitWords[r.tokens[i-1].text()] || floorWords[r.tokens[i-1].text()])
}

func (r *reading) isFloor(i int) bool {
	return r.inPart(i+1, i) && !r.used[i+1] && floorWords[r.tokens[i+1].text()]
}

// A numberSpan is a house number that stands beside the street.
type numberSpan struct {
	span
	number number
	close  bool // no comma parts it from the street
}

// readHouseNumber chooses between the numbers before and after the street by how the address is written, and never by
// which of them the map has: a floor would then pass for the house that the map lacks.
func (l *lookup) readHouseNumber(r *reading) {
	before, after := r.numberBefore(), l.numberAfter(r)
	if before.close && after.close {
		switch {
		case l.looksLikePostcode(string(after.number)), r.isAside(after.from):
			after = numberSpan{}
		case l.postcodes[string(before.number)]:
			before = numberSpan{}
		default:
			r.unclear = true
		}
	}
	chosen := after
	if before.number != "" && (after.number == "" || before.close && !after.close) {
		chosen, r.numberFirst = before, true
		// In "Bergweg 5 Steg" the number is that of a street which the map lacks.
		if r.inPart(before.from-1, before.from) && !r.isAside(before.from-1) {
			_, word := splitCommon(r.tokens[before.from-1])
			r.unclear = r.unclear || word.kind
		}
	}
	r.number = chosen.number
	r.use(chosen.span)
}

func (r *reading) numberBefore() numberSpan {
	const longest = 4
	to := r.street.from
	for from := max(0, to-longest); from < to; from++ {
		found, n := readNumber(r.tokens[from:to])
		if from+n != to {
			continue
		}
		samePart := r.inPart(from, to)
		if r.inPart(from-1, from) && numberSigns[r.tokens[from-1].text()] {
			from--
		}
		if r.followsUnitWord(from) || !samePart && r.inPart(from-1, from) {
			break
		}
		return numberSpan{span{from, to}, found, samePart}
	}
	return numberSpan{}
}

func (l *lookup) numberAfter(r *reading) numberSpan {
	from, first := r.street.to, r.street.to
	if first < len(r.tokens) && numberSigns[r.tokens[first].text()] {
		first++
	}
	found, n := readNumber(r.tokens[first:])
	if n == 0 {
		return numberSpan{}
	}
	after := numberSpan{span{from, first + n}, found, r.inPart(first, from-1)}
	t := r.tokens[first]
	postcodeFollows := slices.ContainsFunc(r.tokens[after.to:], func(t token) bool { return l.looksLikePostcode(t.text()) })
	switch {
	case t.dotted && r.isFloor(first):
	case !after.close && (r.isFloor(first) || t.dotted && after.to < len(r.tokens) || l.looksLikePostcode(t.text()) && !postcodeFollows):
	case l.postcodes[t.text()] && !postcodeFollows:
	default:
		return after
	}
	return numberSpan{}
}
