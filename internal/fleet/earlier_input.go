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
	in.Locked, in.Pins, in.Placed = nil, make(map[string]string), old.Placed
	for _, route := range old.Locked {
		route = route.Without(func(id string) bool { return gone[id] })
		if name, ok := names[route.Vehicle]; ok && len(route.Stops) > 0 {
			route.Vehicle = name
			in.Locked = append(in.Locked, route)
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

// KeepRemedies gives a day's input the wider hours, longer shifts and looser rules that remedies gave an earlier one,
// wherever the depot's own are still as they were.
func (in *Input) KeepRemedies(old Input) {
	if in.Depot.Hours == old.ownHours() {
		in.Depot.Hours, in.Early, in.Late = old.Depot.Hours, old.Early, old.Late
	}
	keepBaseHours(in.Bases, old.Bases)
	for _, was := range old.Vehicles {
		if i := slices.IndexFunc(in.Vehicles, func(v Vehicle) bool { return v.ID == was.ID && v.ID != 0 }); i >= 0 {
			in.Vehicles[i].keepRemedies(was)
		}
	}
}

// ownHours are as the records had them, without remedies.
func (in Input) ownHours() Window {
	return Window{From: in.Depot.Hours.From + in.Early, To: in.Depot.Hours.To - in.Late}
}

// HasBrokenDown reports whether a vehicle is one of BrokenDown.
func (in Input) HasBrokenDown(v Vehicle) bool {
	return v.ID == 0 && slices.Contains(in.BrokenDown, v.Name)
}
