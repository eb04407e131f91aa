package imports

import (
	"cmp"
	"fmt"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
	"github.com/fleetplan/fleetplan/internal/words"
)

// matchIDs gives a row the id of the saved place that it stands for under another id: because a spreadsheet
// took the zeros off, or because the file has no ids. It does so only where there is one such place.
func (p *Preview) matchIDs(rows []sheet.StopRow, records Records) {
	saved := []fleet.Place{p.Depot.Place}
	for _, customer := range records.Customers {
		saved = append(saved, customer.Place)
	}
	for _, base := range records.Bases {
		saved = append(saved, base.Place)
	}
	candidates := byNumber(saved)
	if !p.Reading.Has(sheet.ID) {
		candidates = byPlace(saved)
	}
	spelling := map[string]string{} // how the file writes each id
	for _, row := range rows {
		spelling[row.Ref] = row.Ref
	}
	var matched []string
	for i, row := range rows {
		var free []string
		for _, place := range candidates(row.Place) {
			if cmp.Or(spelling[place.Ref], row.Ref) == row.Ref {
				free = append(free, place.Ref)
			}
		}
		switch {
		case len(free) > 1:
			p.fault(row.Row, sheet.ID, "%q could be any of the saved ids %s. Write the id in full, in a column formatted as text.", row.Ref, words.Some(free))
		case len(free) == 1:
			if spelling[free[0]] == "" {
				matched = append(matched, fmt.Sprintf("%s as %s", row.Ref, free[0]))
			}
			rows[i].Ref, spelling[free[0]] = free[0], row.Ref
		}
	}
	if len(matched) > 0 && p.Reading.Has(sheet.ID) {
		p.note("ids", "A spreadsheet seems to have turned ids into numbers. Each of these matches just one saved id: %s.", words.Some(matched))
	}
}

// byNumber finds the places whose id is the same number as an unknown id, and whose name does not speak against it.
func byNumber(saved []fleet.Place) func(fleet.Place) []fleet.Place {
	refs := make([]string, len(saved))
	for i, place := range saved {
		refs[i] = place.Ref
	}
	index := sheet.NewIDIndex(refs)
	return func(row fleet.Place) (found []fleet.Place) {
		if _, known := index.Exact(row.Ref); known {
			return nil
		}
		for _, i := range index.SameNumber(row.Ref) {
			if sheet.SamePlace(fleet.Place{Name: row.Name}, saved[i]) {
				found = append(found, saved[i])
			}
		}
		return found
	}
}

// byPlace finds the places with a row's name, or the address of a row without one, that agree with it in the rest.
func byPlace(saved []fleet.Place) func(fleet.Place) []fleet.Place {
	label := func(place fleet.Place) string { return sheet.Normalise(cmp.Or(place.Name, place.Address)) }
	labelled := map[string][]fleet.Place{}
	for _, place := range saved {
		labelled[label(place)] = append(labelled[label(place)], place)
	}
	delete(labelled, "")
	return func(row fleet.Place) (found []fleet.Place) {
		for _, place := range labelled[label(row)] {
			if !sheet.SamePlace(row, place) {
				continue
			}
			if place.Ref == row.Ref {
				return nil
			}
			found = append(found, place)
		}
		return found
	}
}
