package address

import (
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/osm"
)

// A House is an address in parts, as another source has it.
type House struct {
	Point                          orb.Point
	Street, Number, Postcode, Town string
	Regions                        []string // its state and country
}

// Confirm judges what another source found for an address by the rules of [Index.Find], and returns the house that
// matches exactly. That source may know the whole world, so the address must also name the house's town or postcode.
func Confirm(address string, houses []House) (Candidate, bool) {
	b := NewBuilder()
	for _, h := range houses {
		b.addNode(&osm.Node{Lon: h.Point.Lon(), Lat: h.Point.Lat(), Tags: osm.Tags{
			{Key: "addr:street", Value: h.Street}, {Key: "addr:housenumber", Value: h.Number},
			{Key: "addr:postcode", Value: h.Postcode}, {Key: "addr:city", Value: h.Town},
		}})
		b.regions = append(b.regions, h.Regions...)
	}
	index := b.Index()
	result := index.Find(address)
	if result.Match != Exact {
		return Candidate{}, false
	}
	placed := func(r *reading) bool { return r.namesTown() || r.postcode != "" }
	return result.Candidates[0], slices.ContainsFunc(index.lookup().readings(tokenize(address)), placed)
}

// Key returns a text that is the same for addresses that differ only in case, accents and punctuation.
func Key(address string) string {
	var key []byte
	for _, t := range tokenize(address) {
		// "12-3" is not "123", nor "1 23".
		if t.isNumber() && len(key) > 0 && isDigit(key[len(key)-1]) {
			key = append(key, ' ')
		}
		key = append(key, t.forms[1]...)
	}
	return string(key)
}
