package fleet

import (
	"fmt"
	"math"
)

// A Place is what depots, customers and stops have in common.
type Place struct {
	Ref      string // its label in files and matrices
	Name     string
	Address  string
	Phone    string        // a depot has none
	Position *Position     // nil if unknown
	Basis    PositionBasis // of the Position
}

// A Position is a place on the globe, in degrees.
type Position struct {
	Lat, Lon float64
}

// StraightLine returns the great-circle distance to another position.
func (p Position) StraightLine(q Position) Metres {
	const earthRadius, radian = 6_371_008.8, math.Pi / 180
	north, east := math.Sin((q.Lat-p.Lat)*radian/2), math.Sin((q.Lon-p.Lon)*radian/2)
	h := north*north + math.Cos(p.Lat*radian)*math.Cos(q.Lat*radian)*east*east
	return Metres(math.Round(2 * earthRadius * math.Asin(math.Sqrt(min(h, 1)))))
}

// A PositionBasis says where a position comes from.
type PositionBasis string

// The values of PositionBasis. The last two mark a position that was for an address which has changed since.
const (
	Given         PositionBasis = ""       // by a list
	Matched       PositionBasis = "found"  // as the sure match of the address
	Pinned        PositionBasis = "pinned" // by a person
	GivenEarlier  PositionBasis = "given_earlier"
	PinnedEarlier PositionBasis = "pinned_earlier"
)

// Earlier reports whether the position is that of an earlier address.
func (b PositionBasis) Earlier() bool { return b == GivenEarlier || b == PinnedEarlier }

// Unsettled reports whether the place has an address, and no position that is known to belong to it.
func (p Place) Unsettled() bool { return p.Basis.Earlier() || p.Position == nil && p.Address != "" }

// Unsettled counts the depot and the stops that have an address, and no position that is known to belong to it.
func (in Input) Unsettled() int {
	refs := map[string]bool{}
	for _, place := range in.Places() {
		if place.Unsettled() {
			refs[place.Ref] = true
		}
	}
	return len(refs)
}

// Same reports whether two places read alike. Where their positions come from plays no part.
func (p Place) Same(other Place) bool {
	elsewhere := moved(p.Position, other.Position)
	p.Position, p.Basis = other.Position, other.Basis
	return p == other && !elsewhere
}

// CheckPlace lists what is wrong with an address and a position, which may be nil.
func CheckPlace(address string, position *Position) (faults Invalid) {
	Place{Ref: "any", Address: address, Position: position}.check(&faults)
	return faults
}

// Label returns the name, or the Ref of a place without one.
func (p Place) Label() string {
	if p.Name == "" {
		return p.Ref
	}
	return p.Name
}

func (p Place) check(faults *Invalid) {
	if p.Ref == "" {
		faults.Add("ref", "Enter an id: the label that your files and matrices use for this place.")
	}
	checkLength(faults, "ref", p.Ref, longestRef)
	checkLength(faults, "name", p.Name, longestName)
	checkLength(faults, "address", p.Address, longestAddress)
	checkLength(faults, "phone", p.Phone, longestName)
	if p.Position == nil {
		return
	}
	if lat := p.Position.Lat; !(math.Abs(lat) <= 90) {
		faults.Add("lat", "%g is not a latitude (-90 to 90). Are latitude and longitude swapped?", lat)
	}
	if lon := p.Position.Lon; !(math.Abs(lon) <= 180) {
		faults.Add("lon", "%g is not a longitude (-180 to 180).", lon)
	}
}

// Mention names a place in a sentence: "Clinic (K7)", or "K7" if it has no name.
// Erasing a customer looks for this form in saved messages.
func (p Place) Mention() string { return mention(p.Name, p.Ref) }

// Mention is like that of the stop's place, but tells two stops at one place apart.
func (s Stop) Mention() string { return mention(s.Name, s.ID) }

func mention(name, id string) string {
	if name == "" || name == id {
		return id
	}
	return fmt.Sprintf("%s (%s)", name, id)
}
