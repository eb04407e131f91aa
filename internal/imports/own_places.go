package imports

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
	"github.com/fleetplan/fleetplan/internal/words"
)

// A placeFinder turns what a list of vehicles says of their places into refs, and adds the places that are new.
type placeFinder struct {
	*Preview
	records Records

	// ownName is what every row calls its depot, if that is the name of no place. It is then taken for this depot's.
	ownName string

	// named holds the refs of the places that the list has given a vehicle so far, which a later row must not move.
	named map[string]bool
}

func (p *Preview) newPlaceFinder(listed []fleet.Vehicle, records Records) placeFinder {
	f := placeFinder{Preview: p, records: records, named: map[string]bool{}}
	if len(listed) == 0 || len(fleet.BasesInUse(records.Bases)) > 0 {
		return f
	}
	name := listed[0].Duty.Depot
	_, known := f.known(name)
	_, isOther := f.otherDepot(name)
	if name != "" && !known && !isOther && !slices.ContainsFunc(listed, func(v fleet.Vehicle) bool { return v.Duty.Depot != name }) {
		f.ownName = name
		p.note("depot", "Every vehicle has the depot %q, which is taken to mean %s.", name, p.Depot.Name)
	}
	return f
}

// settle gives the places of a row's vehicle their refs. saved is the vehicle as it is now, if the depot has it.
func (f placeFinder) settle(row int, vehicle *fleet.Vehicle, saved fleet.Vehicle) {
	duty := &vehicle.Duty
	for _, own := range []struct {
		field sheet.Field
		text  *string
		was   string
	}{{sheet.OwnDepot, &duty.Depot, saved.Duty.Depot}, {sheet.StartPlace, &duty.From, saved.Duty.From}, {sheet.EndPlace, &duty.To, saved.Duty.To}} {
		text := *own.text
		ref, known := f.known(text)
		other, isDepot := f.otherDepot(text)
		switch {
		case known:
			*own.text, f.named[ref] = ref, true
		case isDepot:
			*own.text = f.copyDepot(other)
		case !looksLikeAddress(text):
			f.fault(row, own.field, "there is no place %q, only %s. Write its whole address instead, or add the place first on the page of a vehicle.",
				text, words.Some(f.labels()))
		case own.field == sheet.OwnDepot:
			*own.text = f.add(row, fleet.Base{Place: fleet.Place{Ref: f.freeRef("depot"), Name: "Depot at " + text}}, text)
		default:
			*own.text = f.addHome(row, text, vehicle.Name, f.records.base(own.was))
		}
	}
	*duty = duty.Plain(f.Depot.Ref)
}

// places returns the depot and its bases in use, as this list has left them so far.
func (f placeFinder) places() []fleet.Place {
	places := []fleet.Place{f.Depot.Place}
	for _, base := range slices.Concat(f.Bases, fleet.BasesInUse(f.records.Bases)) {
		if !slices.ContainsFunc(places, func(p fleet.Place) bool { return p.Ref == base.Ref }) {
			places = append(places, base.Place)
		}
	}
	return places
}

func (f placeFinder) labels() (labels []string) {
	for _, place := range f.places() {
		labels = append(labels, place.Mention())
	}
	return labels
}

// known returns the ref that a text stands for. An empty text stands for the vehicle's usual place.
func (f placeFinder) known(text string) (ref string, ok bool) {
	places := f.places()
	switch at := fleet.PlaceCalled(text, places); {
	case text == "":
		return "", true
	case text == f.ownName:
		return f.Depot.Ref, true
	case at >= 0:
		return places[at].Ref, true
	}
	return "", false
}

func (f placeFinder) otherDepot(text string) (fleet.Depot, bool) {
	others := slices.DeleteFunc(slices.Clone(f.records.OtherDepots), func(d fleet.Depot) bool { return d.ID == f.Depot.ID })
	places := make([]fleet.Place, len(others))
	for i, other := range others {
		places[i] = other.Place
	}
	if at := fleet.PlaceCalled(text, places); at >= 0 {
		return others[at], true
	}
	return fleet.Depot{}, false
}

// copyDepot makes a depot that was set up separately a place of this one too, and returns its ref here.
func (f placeFinder) copyDepot(other fleet.Depot) string {
	base := other.AsBaseOf(f.Depot)
	if f.taken(base.Ref) {
		base.Ref = f.freeRef("depot")
	}
	f.Bases = append(f.Bases, base)
	f.note("depot", "Your depot %s also becomes a place where vehicles of %s load, start or end. Its own customers, vehicles and plans stay where they are.",
		other.Name, f.Depot.Name)
	return base.Ref
}

// addHome makes an address a vehicle's home, and returns its ref. The home that an earlier list gave it moves, unless it is
// still needed where it is. The ref says nothing of the driver, since it outlasts an erasure.
func (f placeFinder) addHome(row int, address, vehicle string, earlier fleet.Base) string {
	home := fleet.Base{Place: fleet.Place{Name: "Home of " + vehicle}}
	shared := slices.ContainsFunc(f.records.Vehicles, func(v fleet.Vehicle) bool { return v.Name != vehicle && v.Duty.Uses(earlier.Ref) })
	moved := slices.ContainsFunc(f.Bases, func(b fleet.Base) bool { return b.Ref == earlier.Ref })
	if earlier.Name == home.Name && !shared && !moved && !f.named[earlier.Ref] {
		home = earlier
	} else {
		home.Ref = f.freeRef("home")
	}
	return f.add(row, home, address)
}

// add saves a base at an address, and returns its ref.
func (f placeFinder) add(row int, base fleet.Base, address string) string {
	base.Place = f.placer.Place(fleet.Place{}, fleet.Place{Ref: base.Ref, Name: base.Name, Address: address})
	f.check(row, base.Check())
	f.Bases = append(f.Bases, base)
	return base.Ref
}

// shown returns a vehicle as the preview shows it, with its places among some bases named in place of their refs.
// One that the list adds or moves has its address too, so that a driver who moves house counts as a change.
func (f placeFinder) shown(vehicle fleet.Vehicle, bases []fleet.Base) fleet.Vehicle {
	for _, ref := range []*string{&vehicle.Duty.Depot, &vehicle.Duty.From, &vehicle.Duty.To} {
		meant := func(b fleet.Base) bool { return b.Ref == *ref }
		i := slices.IndexFunc(bases, meant)
		if i < 0 {
			continue
		}
		text := bases[i].Mention()
		if address := bases[i].Address; slices.ContainsFunc(f.Bases, meant) && !strings.Contains(text, address) {
			text += ", " + address
		}
		*ref = text
	}
	return vehicle
}

func (f placeFinder) freeRef(word string) string {
	for n := 1; ; n++ {
		if ref := fmt.Sprint(word, "-", n); !f.taken(ref) {
			return ref
		}
	}
}

func (f placeFinder) taken(ref string) bool {
	return ref == f.Depot.Ref || slices.ContainsFunc(f.records.Customers, func(c fleet.Customer) bool { return c.Ref == ref }) ||
		slices.ContainsFunc(slices.Concat(f.Bases, f.records.Bases), func(b fleet.Base) bool { return b.Ref == ref })
}

// looksLikeAddress tells "12 Mill Street" and "The Towpath, Riverton" from a mistyped id, and from "Depot 2".
func looksLikeAddress(text string) bool {
	numbered := strings.ContainsFunc(text, unicode.IsDigit) && strings.Contains(text, " ")
	return strings.ContainsFunc(text, unicode.IsLetter) && (strings.Contains(text, ",") || numbered && !sheet.StopRow{Place: fleet.Place{Name: text}}.NamedDepot())
}
