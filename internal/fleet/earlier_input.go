package fleet

import "slices"

// Inherit gives an input the locks and pins of an earlier one. They follow a vehicle that was renamed,
// and lapse with a vehicle or stop that has gone.
func (in *Input) Inherit(old Input) {
	names := in.NamesFor(old.Vehicles)
	gone := make(map[string]bool)
	for _, stop := range old.ChangesTo(*in).Removed {
		gone[stop.ID] = true
	}
	in.Locked, in.Pins = nil, make(map[string]string)
	for _, route := range old.Locked {
		stops := slices.DeleteFunc(slices.Clone(route.Stops), func(id string) bool { return gone[id] })
		if name, ok := names[route.Vehicle]; ok && len(stops) > 0 {
			in.Locked = append(in.Locked, Assignment{Vehicle: name, Stops: stops})
		}
	}
	for id, vehicle := range old.Pins {
		if name, ok := names[vehicle]; ok && !gone[id] {
			in.Pins[id] = name
		}
	}
}

// NamesFor maps the names of earlier vehicles to those they have in this input. It leaves out the ones that have gone.
func (in Input) NamesFor(earlier []Vehicle) map[string]string {
	type identity struct {
		id   int64
		name string
	}
	identify := func(v Vehicle) identity {
		if v.ID != 0 {
			return identity{id: v.ID}
		}
		return identity{name: v.Name}
	}
	present := make(map[identity]string, len(in.Vehicles))
	for _, vehicle := range in.Vehicles {
		present[identify(vehicle)] = vehicle.Name
	}
	names := make(map[string]string, len(earlier))
	for _, vehicle := range earlier {
		if name, ok := present[identify(vehicle)]; ok {
			names[vehicle.Name] = name
		}
	}
	return names
}

// MovedSince reports whether the depot or a stop has other coordinates than in an earlier input.
func (in Input) MovedSince(old Input) bool {
	was := make(map[string]*Position, len(old.Stops)+1)
	for _, place := range old.Places() {
		was[place.Ref] = place.Position
	}
	return slices.ContainsFunc(in.Places(), func(place Place) bool {
		position, known := was[place.Ref]
		return known && moved(position, place.Position)
	})
}
