package address

import (
	"slices"
	"strings"
)

// A lookup finds the entries of an index by what is typed.
type lookup struct {
	*contents
	streets     dictionary
	streetWords map[string][]int32 // the streets with a word in the core of their name
	towns       dictionary
	places      dictionary
	numbers     map[number]int32
	postcodes   map[string]bool
	postalTowns map[postalTown]bool
	regionWords map[string]bool
}

// A postalTown is a town that is written with a postcode somewhere on the map. An empty postcode stands for any.
type postalTown struct {
	postcode string
	town     int32
}

func newLookup(c *contents) *lookup {
	l := &lookup{
		contents: c, streetWords: map[string][]int32{}, numbers: map[number]int32{},
		postcodes: map[string]bool{}, postalTowns: map[postalTown]bool{}, regionWords: map[string]bool{},
	}
	for i, street := range c.Streets {
		for _, text := range street.Names {
			name := nameOf(text)
			l.streets.add(name, int32(i))
			for _, word := range name.core {
				l.streetWords[word] = appendNew(l.streetWords[word], int32(i))
			}
		}
	}
	l.addTowns()
	for i, number := range c.Numbers {
		l.numbers[number] = int32(i)
	}
	for _, locality := range c.Localities {
		if code := plainPostcode(locality.Postcode); code != "" && !locality.Borrowed {
			l.postcodes[code], l.postalTowns[postalTown{code, locality.Town}] = true, true
			l.postalTowns[postalTown{town: locality.Town}] = locality.Town != 0
		}
	}
	for _, region := range c.Regions {
		for _, t := range tokenize(region) {
			l.regionWords[t.text()] = true
		}
	}
	l.streets.sort()
	l.towns.sort()
	return l
}

func (l *lookup) addTowns() {
	for i, town := range l.Towns {
		for _, name := range townNames(town) {
			l.towns.add(name, int32(i))
		}
	}
	// "Copenhagen" means whatever "København" does, unless the map has a town of that name too.
	var translated dictionary
	for i, place := range l.Places {
		towns := l.towns.find(nameOf(place.Names[0]))
		for _, text := range place.Names {
			for _, name := range townNames(text) {
				l.places.add(name, int32(i))
				if len(l.towns.find(name)) == 0 {
					translated.add(name, towns...)
				}
			}
		}
	}
	for key, towns := range translated.entries {
		l.towns.addKey(key, towns...)
	}
}

// townNames returns a town's name, and the shorter ones that people use: "Frankfurt" for "Frankfurt am Main",
// "København" for "København S", and "Feldkirch" for "Stadt Feldkirch".
func townNames(text string) []name {
	tokens := tokenize(text)
	names := []name{newName(tokens)}
	for len(tokens) > 1 && townTitles[tokens[0].text()] {
		tokens = tokens[1:]
		names = append(names, newName(tokens))
	}
	for i := 1; i < len(tokens); i++ {
		t := tokens[i]
		if t.part != tokens[0].part || t.lead == '/' || townLinks[t.text()] || i == len(tokens)-1 && (len(t.text()) <= 2 || t.isNumber()) {
			return append(names, newName(tokens[:i]))
		}
	}
	return names
}

// streetsNamed returns the streets that have a name, however it is written.
func (l *lookup) streetsNamed(typed name) []int32 {
	return slices.DeleteFunc(l.streets.find(typed), func(i int32) bool {
		return !slices.ContainsFunc(l.Streets[i].Names, func(text string) bool { return typed.same(nameOf(text)) })
	})
}

// streetsAbout returns the streets whose names have all the core words of a name: "East Pratt Street" for "Pratt St".
func (l *lookup) streetsAbout(typed name) []int32 {
	const tooMany = 200
	if len(typed.core) == 0 {
		return nil
	}
	found := slices.Clone(l.streetWords[typed.core[0]])
	for _, word := range typed.core[1:] {
		found = slices.DeleteFunc(found, func(i int32) bool {
			_, has := slices.BinarySearch(l.streetWords[word], i)
			return !has
		})
	}
	if len(found) > tooMany {
		return nil
	}
	return found
}

// plainPostcode writes a postcode without spaces, dashes, or a country's letters as in "FL-9490".
func plainPostcode(text string) string {
	if country, rest, ok := strings.Cut(text, "-"); ok && len(country) <= 2 && digitsAtStart(country) == 0 {
		text = rest
	}
	if digitsAtStart(text) == len(text) {
		return text
	}
	return concatenate(tokenize(text))
}

func concatenate(tokens []token) string {
	var text strings.Builder
	for _, t := range tokens {
		text.WriteString(t.text())
	}
	return text.String()
}

// appendNew appends a value unless it is the last already.
func appendNew(list []int32, value int32) []int32 {
	if len(list) > 0 && list[len(list)-1] == value {
		return list
	}
	return append(list, value)
}
