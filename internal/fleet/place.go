package fleet

import "math"

// A Place is what depots, customers and stops have in common.
type Place struct {
	Ref      string // its label in files and matrices
	Name     string
	Address  string
	Phone    string    // a depot has none
	Position *Position // nil if unknown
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
