package views

import (
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/views/ui"
)

// BaseView is what the form of a further depot, a garage or a home shows.
type BaseView struct {
	Base fleet.Base // without an ID if it is new
	Form ui.Form
	Map  PlaceMap

	// Vehicles are the depot's. A place that any of them uses can be neither archived nor erased.
	Vehicles []fleet.Vehicle

	// Others are the depots that a new one may start as a copy of.
	Others []fleet.Depot
}

// BaseForm fills a base's form.
func BaseForm(b fleet.Base, depot fleet.Depot) ui.Form {
	return joinedForm(b.Version, sheet.PlaceFields.Fill(b.Place, depot), sheet.HoursFields.Fill(b.Hours, depot))
}

// listedBases leaves out those of which only an id is left.
func listedBases(bases []fleet.Base) []fleet.Base {
	return slices.DeleteFunc(slices.Clone(bases), fleet.Base.Erased)
}

// usersOf names the vehicles in use that load, start or end at a base.
func usersOf(base fleet.Base, vehicles []fleet.Vehicle) string {
	users := slices.DeleteFunc(slices.Clone(vehicles), func(v fleet.Vehicle) bool { return v.Archived || !v.Duty.Uses(base.Ref) })
	return words.Some(namesOf(users, vehicleName))
}

func (v BaseView) usedBy() string {
	return unlessZero(usersOf(v.Base, v.Vehicles), func(users string) string {
		return "Used by " + users + ". It can be archived or erased once no vehicle uses it."
	})
}

// placeOptions offers a depot and its bases, after a choice that stands for the usual place.
func placeOptions(usual string, depot fleet.Depot, bases []fleet.Base) []ui.Option {
	options := []ui.Option{{Label: usual}}
	if usual != depot.Label() {
		options = append(options, ui.Option{Value: depot.Ref, Label: depot.Label()})
	}
	for _, base := range bases {
		options = append(options, ui.Option{Value: base.Ref, Label: base.Mention()})
	}
	return options
}

// ownPlacesWords says where a vehicle loads, starts and ends, as far as that is not simply the depot.
func ownPlacesWords(v fleet.Vehicle, depot fleet.Depot, bases []fleet.Base) string {
	own := fleet.Input{Depot: depot, Bases: bases}.PlacesOf(v)
	var parts []string
	if own.Depot.Ref != depot.Ref {
		parts = append(parts, "Loads at "+own.Depot.Label())
	}
	ends := own.To.Ref != own.Depot.Ref && !v.Type.OneWay
	switch {
	case own.StartsLoaded() && ends && own.From.Ref == own.To.Ref:
		return words.Dotted(append(parts, "From and to "+own.From.Label())...)
	case own.StartsLoaded():
		parts = append(parts, "From "+own.From.Label())
	}
	if ends {
		parts = append(parts, "To "+own.To.Label())
	}
	return words.Dotted(parts...)
}

// endsElsewhere reports whether a vehicle in use of a type ends its route at another place than the depot.
func endsElsewhere(kind fleet.VehicleType, vehicles []fleet.Vehicle) bool {
	return slices.ContainsFunc(vehicles, func(v fleet.Vehicle) bool { return v.Type.ID == kind.ID && !v.Archived && v.Duty.Depot+v.Duty.To != "" })
}
