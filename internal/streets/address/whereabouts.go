package address

import (
	"regexp"
	"slices"
	"strings"
)

// whereabouts are what an address says besides its street and number.
type whereabouts struct {
	postcode string
	towns    []int32 // the towns that have the name typed
	places   []int32 // the places that have it
	vague    bool    // that name was corrected, or is only some of the words that stand together
	strange  bool    // some words may be a town that the map lacks
}

func (w whereabouts) namesTown() bool { return len(w.towns)+len(w.places) > 0 }

// postcodeShape matches the codes of most of Europe and America, and those of Britain and Canada, without their spaces.
var postcodeShape = regexp.MustCompile(`^(\d{4,9}|\d{4}[a-z]{2}|[a-z]{1,2}\d[a-z\d]?\d[a-z]{2}|[a-z]\d[a-z]\d[a-z]\d)$`)

func (l *lookup) looksLikePostcode(text string) bool {
	return len(text) >= 4 && (l.postcodes[text] || postcodeShape.MatchString(text))
}

func (l *lookup) isTown(tokens []token) bool {
	n := newName(tokens)
	return len(l.towns.find(n))+len(l.places.find(n)) > 0
}

func (l *lookup) readWhereabouts(r *reading) {
	// What follows the street comes first, because a firm's name may have a town or a year in it.
	free := slices.DeleteFunc(spans(r.tokens), func(s span) bool { return slices.Contains(r.used[s.from:s.to], true) })
	first := slices.IndexFunc(free, func(s span) bool { return s.from >= r.street.to })
	if first < 0 {
		first = len(free)
	}
	before, after := free[:first], free[first:]
	if !l.readPostcode(r, after) {
		l.readPostcode(r, slices.DeleteFunc(slices.Clone(before), func(s span) bool { return !l.postcodes[concatenate(r.tokens[s.from:s.to])] }))
	}
	if !l.readTown(r, after, true) && (l.hasStrangeWords(r, r.street.to) || !l.readTown(r, before, false)) {
		l.guessTown(r, after)
	}
	r.strange = l.hasStrangeWords(r, 0)
}

// readPostcode takes a postcode that the map knows, or else the first that looks like one.
func (l *lookup) readPostcode(r *reading, free []span) bool {
	const longest = 3
	for _, known := range []bool{true, false} {
		for _, s := range free {
			if s.to-s.from > longest || r.followsUnitWord(s.from) && !known {
				continue
			}
			tokens := r.tokens[s.from:s.to]
			code := concatenate(tokens)
			if known && len(code) >= 3 && l.postcodes[code] && !l.isTown(tokens) || !known && standsAsPostcode(tokens) && postcodeShape.MatchString(code) {
				r.postcode = code
				r.use(s)
				return true
			}
		}
	}
	return false
}

// standsAsPostcode keeps a flat's number from joining the code after it, and a state's letters the code beside them.
func standsAsPostcode(tokens []token) bool {
	if len(tokens) != 2 {
		return len(tokens) == 1
	}
	a, b := tokens[0].text(), tokens[1].text()
	swedish := len(a) == 3 && len(b) == 2 && digitsAtStart(a+b) == 5
	return tokens[1].isNumber() && (tokens[1].lead == '-' || swedish || !tokens[0].isNumber())
}

// readTown takes the first name of a town. Before the street, that has to stand by itself.
func (l *lookup) readTown(r *reading, free []span, after bool) bool {
	for _, s := range free {
		if slices.Contains(r.used[s.from:s.to], true) || s.to-s.from == 1 && r.isAside(s.from) {
			continue
		}
		n := newName(r.tokens[s.from:s.to])
		towns, places := l.towns.find(n), l.places.find(n)
		if len(towns)+len(places) == 0 {
			continue
		}
		vague := r.inPart(s.from-1, s.from) && !r.used[s.from-1] && !r.tokens[s.from-1].isNumber() && !r.isAside(s.from-1) ||
			r.inPart(s.to, s.from) && l.isStrange(r, s.to) && !l.isTown(r.tokens[s.to:s.to+1])
		if vague && !after {
			continue
		}
		r.towns, r.places, r.vague = towns, places, vague
		r.use(s)
		return true
	}
	return false
}

// guessTown takes a town's name with a slip in it.
func (l *lookup) guessTown(r *reading, free []span) {
	for _, s := range free {
		if l.isStrange(r, s.from) && !slices.Contains(r.used[s.from:s.to], true) {
			if towns := l.towns.similar(newName(r.tokens[s.from:s.to]))[0]; len(towns) > 0 {
				r.towns, r.vague = towns, true
				r.use(s)
				return
			}
		}
	}
}

// isStrange reports whether a token is a word of no known meaning. Two letters are a state, a country or a side of a landing.
func (l *lookup) isStrange(r *reading, i int) bool {
	t := r.tokens[i]
	return !r.used[i] && !t.isNumber() && len(t.text()) > 2 && !r.isAside(i) && !countries[t.text()] && !l.regionWords[t.text()]
}

// hasStrangeWords looks from a position on, and passes over the names of firms.
func (l *lookup) hasStrangeWords(r *reading, from int) bool {
	for i := from; i < len(r.tokens); i++ {
		ofFirm := func(t token) bool { return t.part == r.tokens[i].part && legalForms[t.text()] }
		if l.isStrange(r, i) && (i >= r.street.from || !slices.ContainsFunc(r.tokens[i:r.street.from], ofFirm)) {
			return true
		}
	}
	return false
}

// A townFit is how well a stretch suits the town that was typed.
type townFit int

const (
	otherTown  townFit = iota // or none was typed
	withinTown                // it lies in or near that town, but has another in its address
	sameTown
)

// A postcodeFit is how well a stretch suits the postcode that was typed.
type postcodeFit int

const (
	otherPostcode    postcodeFit = iota
	unlikelyPostcode             // its neighbours or its town have others
	noPostcode                   // in the address, or on the map
	samePostcode
)

type fit struct {
	town     townFit
	postcode postcodeFit
}

func (l *lookup) fit(w whereabouts, s *stretch) fit {
	locality := l.Localities[s.Locality]
	f := fit{postcode: noPostcode}
	if code := plainPostcode(locality.Postcode); code != "" && w.postcode != "" {
		switch {
		case strings.HasPrefix(code, w.postcode), strings.HasPrefix(w.postcode, code):
			f.postcode = samePostcode
		case locality.Borrowed:
			f.postcode = unlikelyPostcode
		default:
			f.postcode = otherPostcode
		}
	} else if l.postcodes[w.postcode] && l.postalTowns[postalTown{town: locality.Town}] && !l.postalTowns[postalTown{w.postcode, locality.Town}] {
		f.postcode = unlikelyPostcode
	}
	surrounds := func(town int32) bool {
		return slices.Contains(locality.Areas, town) || f.postcode == samePostcode && l.postalTowns[postalTown{w.postcode, town}]
	}
	reaches := func(i int32) bool {
		place := l.Places[i]
		return s.gap(&stretch{Low: place.At, High: place.At}) < districtReach[place.Kind]
	}
	switch {
	case slices.Contains(w.towns, locality.Town):
		f.town = sameTown
	case slices.ContainsFunc(w.towns, surrounds), slices.ContainsFunc(w.places, reaches):
		f.town = withinTown
	}
	return f
}
