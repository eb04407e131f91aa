package imports

import (
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
	"github.com/fleetplan/fleetplan/internal/words"
)

// The kinds of the notes on places.
const (
	notePosition = "position"
	noteReach    = "days_reached"
)

// mergePlace returns a saved place as a row leaves it.
func (p *Preview) mergePlace(saved fleet.Customer, row fleet.Place) fleet.Place {
	if p.isCorrected(saved, row.Address) {
		row.Address, row.Position, p.addressesKept = "", nil, append(p.addressesKept, saved.Label())
	}
	edit := sheet.Complete(row, saved.Place)
	edit.Position = row.Position
	place := p.placer.Place(saved.Place, edit)
	if row.Position != nil && (place.Position == nil || *place.Position != *row.Position) && place.Basis == fleet.Pinned {
		p.pinsKept = append(p.pinsKept, place.Label())
	}
	if saved.ID != 0 && !place.Same(saved.Place) {
		p.Edited = append(p.Edited, saved.ID)
	}
	return place
}

// isCorrected reports whether a list has an address that a person has replaced.
func (p *Preview) isCorrected(saved fleet.Customer, address string) bool {
	isIt := func(other string) bool { return sheet.Normalise(other) == sheet.Normalise(address) }
	return address != saved.Address && slices.ContainsFunc(p.formerAddresses[saved.ID], isIt)
}

// Unsettled counts the customers whose position a person will have to settle.
func (p Preview) Unsettled() int {
	count := 0
	for _, customer := range p.Customers {
		if customer.Unsettled() {
			count++
		}
	}
	return count
}

func (p *Preview) noteUnplaced() {
	var bare, unsure, earlier []string
	for _, customer := range p.Customers {
		switch {
		case customer.Basis.Earlier():
			earlier = append(earlier, customer.Label())
		case customer.Unsettled() && p.placer.Any():
			unsure = append(unsure, customer.Label())
		case customer.Position == nil:
			bare = append(bare, customer.Label())
		}
	}
	say := func(labels []string, format string) {
		if len(labels) > 0 {
			p.note(notePosition, format, words.Some(labels))
		}
	}
	if p.Unsettled() > len(earlier) && !p.placer.Any() {
		say(bare, "No coordinates for %s. They can be planned if a matrix has them, or once their addresses are found on a street map.")
	} else {
		say(bare, "No coordinates for %s. They can be planned if a matrix has them, or once they are placed on the map.")
	}
	say(unsure, "No sure match for the address of %s. They get no position until someone settles it under Addresses.")
	say(earlier, "The address of %s has changed, but the position is still that of the earlier one. Check it under Addresses.")
	say(p.addressesKept, "The list has an address of %s that was corrected here. The corrected one stays. To change it back, edit the customer.")
	say(p.pinsKept, "The pin that was set by hand stays for %s, in place of the list's coordinates.")
}

// NoteReach says which days the new details of the Edited customers reach. It takes the days from today on that have
// their orders, the latest first.
func (p *Preview) NoteReach(days []fleet.DaySummary) {
	days = slices.DeleteFunc(days, func(day fleet.DaySummary) bool {
		return slices.ContainsFunc(p.Days, func(own Day) bool { return own.Date == day.Date })
	})
	if len(days) > 0 {
		p.note(noteReach, "The new details of %s also reach the orders of %s. Past days keep what they had.",
			words.Plural(len(p.Edited), "customer"), words.Days(days))
	}
}
