package fleet

import (
	"cmp"
	"slices"
	"strings"
)

// A Base is a place that a depot's vehicles use and that is no stop, such as a second depot, a garage or a driver's home.
// What it is follows from the vehicles that name it in their Duty.
type Base struct {
	ID      int64 // zero for one from a file
	DepotID int64
	Place
	Hours Window

	// Early and Late are by how much a plan's remedies have widened the Hours.
	Early, Late Clock

	Archived bool
	Version  int
}

// Check returns the faults of a base. Their fields are those of its form.
func (b Base) Check() Invalid {
	var faults Invalid
	b.check(&faults)
	b.Hours.check(&faults, "closes")
	return faults
}

func (b Base) ownHours() Window { return Window{From: b.Hours.From + b.Early, To: b.Hours.To - b.Late} }

// Uses reports whether a vehicle names a place as where it loads, starts or ends.
func (d Duty) Uses(ref string) bool {
	return ref != "" && (d.Depot == ref || d.From == ref || d.To == ref)
}

// UseBases gives an input the bases that its vehicles name. Of two with one Ref it takes the first.
func (in *Input) UseBases(known ...[]Base) {
	var used []Base
	for _, base := range slices.Concat(known...) {
		named := slices.ContainsFunc(in.Vehicles, func(v Vehicle) bool { return v.Duty.Uses(base.Ref) })
		if named && indexOfBase(used, base.Ref) < 0 {
			used = append(used, base)
		}
	}
	in.Bases = used
}

func indexOfBase(bases []Base, ref string) int {
	return slices.IndexFunc(bases, func(b Base) bool { return b.Ref == ref })
}

// OwnPlaces are where a vehicle loads, starts and ends. Each is the plan's depot or one of its bases.
type OwnPlaces struct{ Depot, From, To Place }

// PlacesOf returns where a vehicle loads, starts and ends.
func (in Input) PlacesOf(v Vehicle) OwnPlaces {
	place := func(ref string) Place {
		if i := indexOfBase(in.Bases, cmp.Or(ref, v.Duty.Depot)); i >= 0 {
			return in.Bases[i].Place
		}
		return in.Depot.Place
	}
	return OwnPlaces{Depot: place(v.Duty.Depot), From: place(v.Duty.From), To: place(v.Duty.To)}
}

// EndsOf returns the From and To of a vehicle's route.
func (in Input) EndsOf(v Vehicle) (from, to Place) {
	places := in.PlacesOf(v)
	if places.From.Ref != in.Depot.Ref {
		from = places.From
	}
	if places.To.Ref != in.Depot.Ref {
		to = places.To
	}
	return from, to
}

// StartsLoaded reports that the vehicle starts elsewhere than at its depot, and so with its first goods aboard.
func (p OwnPlaces) StartsLoaded() bool { return p.From.Ref != p.Depot.Ref }

// changedBases returns those of an earlier input's bases that lie elsewhere or have other hours, as they are now.
func changedBases(before, now []Base) (changed []Base) {
	for _, old := range before {
		i := indexOfBase(now, old.Ref)
		if i < 0 { // then its vehicles have changed or gone
			continue
		}
		if base := now[i]; base.Address != old.Address || moved(old.Position, base.Position) || base.Hours != old.Hours && base.Hours != old.ownHours() {
			changed = append(changed, base)
		}
	}
	return changed
}

// keepBaseHours gives bases the wider hours that remedies gave earlier ones, wherever their own are still as they were.
func keepBaseHours(bases, earlier []Base) {
	for _, old := range earlier {
		if i := indexOfBase(bases, old.Ref); i >= 0 && bases[i].Hours == old.ownHours() {
			bases[i].Hours, bases[i].Early, bases[i].Late = old.Hours, old.Early, old.Late
		}
	}
}

// PlaceCalled returns the index of the place that a text stands for, or -1. That is the place with exactly this Ref,
// or else the only one that has it in any case of letters as its Ref, or else as its name, or else as its address.
func PlaceCalled(text string, places []Place) int {
	return theOne(places,
		func(p Place) bool { return p.Ref == text },
		func(p Place) bool { return strings.EqualFold(p.Ref, text) },
		func(p Place) bool { return strings.EqualFold(p.Name, text) },
		func(p Place) bool { return strings.EqualFold(p.Address, text) })
}

// Plain returns a duty without the places that it would have anyway, at a depot with a Ref.
func (d Duty) Plain(depotRef string) Duty {
	loads := cmp.Or(d.Depot, depotRef)
	unless := func(ref, usual string) string {
		if ref == usual {
			return ""
		}
		return ref
	}
	d.Depot, d.From, d.To = unless(d.Depot, depotRef), unless(d.From, loads), unless(d.To, loads)
	return d
}

// Erased reports that nothing is left of a base but its Ref.
func (b Base) Erased() bool { return b.Archived && b.Place == Place{Ref: b.Ref} }

// BasesInUse returns those of some bases that are not archived.
func BasesInUse(bases []Base) []Base {
	return slices.DeleteFunc(slices.Clone(bases), func(b Base) bool { return b.Archived })
}

// AsBaseOf returns a depot as a further place of another. Depots often have the same Ref, and then it takes its name for one.
func (d Depot) AsBaseOf(other Depot) Base {
	base := Base{DepotID: other.ID, Place: d.Place, Hours: d.Hours}
	if base.Ref == other.Ref {
		base.Ref = d.Name
	}
	return base
}
