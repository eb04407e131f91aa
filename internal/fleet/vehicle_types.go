package fleet

import (
	"slices"
	"strings"
)

// TypesOf returns the types of some vehicles, each once and in the order of their first vehicle.
func TypesOf(vehicles []Vehicle) (types []VehicleType) {
	for _, vehicle := range vehicles {
		if !slices.ContainsFunc(types, func(t VehicleType) bool { return t.Name == vehicle.Type.Name }) {
			types = append(types, vehicle.Type)
		}
	}
	return types
}

// TypeNamed returns the type with a name. If none has it exactly, the case of letters does not count.
func TypeNamed(types []VehicleType, name string) (VehicleType, bool) {
	at := slices.IndexFunc(types, func(t VehicleType) bool { return t.Name == name })
	if at < 0 {
		at = slices.IndexFunc(types, func(t VehicleType) bool { return strings.EqualFold(t.Name, name) })
	}
	if at < 0 {
		return VehicleType{}, false
	}
	return types[at], true
}

// OfType returns the places in Vehicles of those whose type has a name. It is never nil.
func (in Input) OfType(name string) []int {
	places := []int{}
	for i, vehicle := range in.Vehicles {
		if vehicle.Type.Name == name {
			places = append(places, i)
		}
	}
	return places
}

// WithDmax returns the input under another Dmax: the plan's, or with the name of a type that type's own.
func (in Input) WithDmax(dmax Metres, typeName string) Input {
	if typeName == "" {
		in.Settings.Dmax = dmax
		return in
	}
	in.Vehicles = slices.Clone(in.Vehicles)
	for _, i := range in.OfType(typeName) {
		in.Vehicles[i].Type.Dmax = dmax
	}
	return in
}
