package imports

import (
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
	"github.com/fleetplan/fleetplan/internal/words"
)

// baseRefs returns the ids that stand for further places of the depot in a list of stops: those that it has, and
// those of the marked rows. The only marked row of a day's orders is rather the depot itself under another id.
func (p *Preview) baseRefs(rows []sheet.StopRow, saved []fleet.Base) map[string]bool {
	refs := map[string]bool{}
	for _, row := range rows {
		if row.Depot || row.Ref == p.Depot.Ref {
			refs[row.Ref] = true
		}
	}
	if len(refs) == 1 && p.Kind == Orders {
		clear(refs)
	}
	for _, base := range saved {
		refs[base.Ref] = true
	}
	delete(refs, p.Depot.Ref)
	delete(refs, p.DepotRow)
	return refs
}

// baseLine adds or updates the further place that a row stands for.
func (p *Preview) baseLine(row sheet.StopRow, records Records) Line {
	line := Line{Row: row.Row, Change: IsBase}
	saved := records.base(row.Ref)
	switch {
	case slices.ContainsFunc(records.Customers, func(c fleet.Customer) bool { return c.Ref == row.Ref }):
		p.fault(row.Row, sheet.ID, "%q is a customer's id, but this row is marked as a depot. Give it another id, or take the mark off.", row.Ref)
	case !row.Depot && row.HasGoods():
		p.fault(row.Row, sheet.ID, "%q is the id of %s, where vehicles load, start or end, but this row has goods. Give it another id.", row.Ref, saved.Label())
	case row.HasGoods():
		p.note(sheet.NoteDoubt, "Row %d is marked as a depot, so its goods are neither delivered nor collected.", row.Row)
	}
	base, edit := saved, sheet.Complete(row.Place, saved.Place)
	edit.Position, edit.Phone = row.Position, ""
	base.Place, base.Archived = p.placer.Place(saved.Place, edit), false
	if !row.Window.IsZero() {
		base.Hours = row.Window
	}
	p.check(row.Row, base.Check())
	line.Stop = sheet.StopRow{Row: row.Row, Place: base.Place, Delivery: fleet.Delivery{Window: base.Hours}}
	if saved.ID != 0 {
		line.Differences = slices.Concat(restored(saved.Archived),
			differences(sheet.PlaceFields, saved.Place, base.Place, p.Depot), differences(sheet.HoursFields, saved.Hours, base.Hours, p.Depot))
	}
	listed := slices.ContainsFunc(p.Bases, func(b fleet.Base) bool { return b.Ref == base.Ref }) // as on each day of a week's list
	if !listed && (saved.ID == 0 || len(line.Differences) > 0) {
		p.Bases = append(p.Bases, base)
	}
	return line
}

// base returns the saved base with a ref, or the zero Base.
func (r Records) base(ref string) fleet.Base {
	if i := slices.IndexFunc(r.Bases, func(b fleet.Base) bool { return b.Ref == ref }); i >= 0 {
		return r.Bases[i]
	}
	return fleet.Base{}
}

// noteBases says what becomes of the further places that a list adds or changes.
func (p *Preview) noteBases() {
	var added, saved, unsettled []string
	for _, base := range p.Bases {
		if saved = append(saved, base.Mention()); base.ID == 0 {
			added = append(added, base.Label())
		}
		if base.Unsettled() {
			unsettled = append(unsettled, base.Label())
		}
	}
	if len(added) > 0 && p.Kind != Vehicles {
		p.note("depot", "Marked as a depot, and so no stop: %s. A vehicle loads, starts or ends there once you say so. Otherwise it uses %s.",
			words.Some(added), p.Depot.Name)
	}
	if len(saved) > 0 && p.Kind == Vehicles {
		p.note("depot", "These places are saved too, with the ids that files and matrices must use: %s.", words.Some(saved))
	}
	if len(unsettled) > 0 {
		p.note(notePosition, "No sure position for %s. Settle that under Addresses, unless a matrix has the id.", words.Some(unsettled))
	}
}
