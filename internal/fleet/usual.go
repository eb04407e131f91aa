package fleet

import (
	"slices"
	"strings"
)

// VehicleCalled returns the index of the vehicle that a name stands for, or -1. That is the vehicle with exactly this name,
// or else the only one that has it in any case of letters, or else the only one whose driver has it, in full or as a first name.
func VehicleCalled(name string, vehicles []Vehicle) int {
	if name == "" {
		return -1
	}
	return theOne(vehicles,
		func(v Vehicle) bool { return v.Name == name },
		func(v Vehicle) bool { return strings.EqualFold(v.Name, name) },
		func(v Vehicle) bool { return strings.EqualFold(v.Driver, name) },
		func(v Vehicle) bool { first, _, _ := strings.Cut(v.Driver, " "); return strings.EqualFold(first, name) })
}

// theOne returns the index of the item that passes the first test that any does, or -1 if none or several do.
func theOne[T any](items []T, tests ...func(T) bool) int {
	for _, is := range tests {
		if i := slices.IndexFunc(items, is); i >= 0 {
			if slices.ContainsFunc(items[i+1:], is) {
				return -1
			}
			return i
		}
	}
	return -1
}

// FindUsualVehicles makes each stop's usual vehicle the exact name of one of a fleet. It returns the names that stand
// for none, and leaves those as they are.
func (in *Input) FindUsualVehicles(fleet []Vehicle) (unknown []string) {
	found := map[string]string{"": ""}
	for i := range in.Stops {
		usual := &in.Stops[i].Rules.Usual
		if _, seen := found[*usual]; !seen {
			if at := VehicleCalled(*usual, fleet); at >= 0 {
				found[*usual] = fleet[at].Name
			} else {
				found[*usual], unknown = *usual, append(unknown, *usual)
			}
		}
		*usual = found[*usual]
	}
	return unknown
}
