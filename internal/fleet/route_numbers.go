package fleet

import (
	"cmp"
	"slices"
)

// RouteIndex returns the Route.Index of the vehicle at a place in Vehicles.
func (in Input) RouteIndex(place int) int { return cmp.Or(in.Vehicles[place].Number, place+1) - 1 }

// VehicleOfRoute returns the vehicle that a Route.Index stands for, which must be one of the input's.
func (in Input) VehicleOfRoute(index int) Vehicle {
	place := min(index, len(in.Vehicles)-1)
	for in.RouteIndex(place) > index {
		place--
	}
	return in.Vehicles[place]
}

// KeepNumbers gives vehicles the route numbers that they have in an earlier input, because drivers go by them.
// The number of one that has gone stays free, and any that are new come last.
func (in *Input) KeepNumbers(old Input) {
	names, numbers, last := in.NamesFor(old.Vehicles), make(map[string]int), 0
	for place, vehicle := range old.Vehicles {
		last = old.RouteIndex(place) + 1
		if name, ok := names[vehicle.Name]; ok {
			numbers[name] = last
		}
	}
	for _, vehicle := range in.Vehicles {
		if numbers[vehicle.Name] == 0 {
			last++
			numbers[vehicle.Name] = last
		}
	}
	in.Vehicles = slices.SortedFunc(slices.Values(in.Vehicles), func(a, b Vehicle) int { return cmp.Compare(numbers[a.Name], numbers[b.Name]) })
	for place, vehicle := range in.Vehicles {
		in.SetRouteIndex(place, numbers[vehicle.Name]-1)
	}
}

// SetRouteIndex sets what RouteIndex returns. Indexes must rise along Vehicles.
func (in Input) SetRouteIndex(place, index int) {
	in.Vehicles[place].Number = 0
	if index != place {
		in.Vehicles[place].Number = index + 1
	}
}
