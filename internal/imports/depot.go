package imports

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
	"github.com/fleetplan/fleetplan/internal/words"
)

// makeDepot fills in a new depot from what was typed, from the row that was chosen, or from the likeliest row.
func (p *Preview) makeDepot(rows []sheet.StopRow, others []fleet.Depot) {
	choice := p.Choices.NewDepot
	at := slices.IndexFunc(rows, func(row sheet.StopRow) bool { return row.Ref == choice.Row })
	if at < 0 { // none was chosen, or the ids are now read from another column
		at = likeliestDepot(rows)
	}
	p.offerRows(rows, at)
	if choice.Typed == nil && at >= 0 {
		p.DepotRow, p.Depot.Place, p.Depot.Hours = rows[at].Ref, rows[at].Place, rows[at].Window
		p.Depot.Name = p.Depot.Label()
		if !strings.ContainsFunc(p.Depot.Name, unicode.IsLetter) {
			p.Depot.Name = "Depot " + p.Depot.Name
		}
		if rows[at].Load > 0 {
			p.note("depot", "Row %d becomes the depot, so its load of %s is not delivered.", rows[at].Row, rows[at].Load)
		}
	} else {
		p.Depot.Place = *cmp.Or(choice.Typed, &fleet.Place{})
		p.Depot.Ref, p.Depot.Name = cmp.Or(p.Depot.Ref, "depot"), cmp.Or(p.Depot.Name, "Depot")
	}
	p.Depot.Place = p.placer.Place(fleet.Place{}, p.Depot.Place)
	if free := fleet.FreeDepotName(p.Depot.Name, others); free != p.Depot.Name {
		p.note("depot", "There is a depot named %s already, so the new one is called %s. To import into the one you have, discard this list and choose that depot.", p.Depot.Name, free)
		p.Depot.Name = free
	}
	p.Faults = append(p.Faults, p.Depot.Check()...)
}

// likeliestDepot returns the marked row, else one without a load that is called a depot, else the first
// without a load. It returns -1 if every row has something to deliver, or if the list is of bare addresses.
func likeliestDepot(rows []sheet.StopRow) int {
	bare := bareAddresses(rows)
	for _, likely := range []func(sheet.StopRow) bool{
		func(row sheet.StopRow) bool { return row.Depot },
		func(row sheet.StopRow) bool { return !row.HasGoods() && row.NamedDepot() },
		func(row sheet.StopRow) bool { return !row.HasGoods() && !bare && row.Number == "" },
	} {
		if at := slices.IndexFunc(rows, likely); at >= 0 {
			return at
		}
	}
	return -1
}

// bareAddresses reports whether no row has a load or a position, and most have an address.
func bareAddresses(rows []sheet.StopRow) bool {
	addressed := 0
	for _, row := range rows {
		if row.HasGoods() || row.Position != nil {
			return false
		}
		if row.Address != "" {
			addressed++
		}
	}
	return 2*addressed > len(rows)
}

// offerRows keeps the choice of rows short enough for a menu: the first ones, the last, and the likely ones.
func (p *Preview) offerRows(rows []sheet.StopRow, chosen int) {
	const first = 300
	offered := map[string]bool{}
	for i, row := range rows {
		likely := row.Depot || row.NamedDepot() || !row.HasGoods()
		if !offered[row.Ref] && (i < first || i == chosen || i == len(rows)-1 || likely && len(offered) < 2*first) {
			p.Candidates, offered[row.Ref] = append(p.Candidates, row), true
		}
	}
}

// depotLine shows a depot's row as it will be saved. A list gives a saved depot nothing but a position that it lacks,
// because the depot's row in a daily export is often stale.
func (p *Preview) depotLine(row sheet.StopRow) Line {
	if row.Ref != p.Depot.Ref && row.Ref != p.DepotRow {
		return Line{Row: row.Row, Change: LeftOut, Stop: sheet.StopRow{Row: row.Row, Place: fleet.Place{Ref: row.Ref, Name: row.Name}}}
	}
	line := Line{Row: row.Row, Change: IsDepot}
	if p.Depot.ID != 0 && p.Depot.Position == nil && row.Position != nil {
		placed := p.Depot.Place
		placed.Position = row.Position
		p.Depot.Place, p.DepotChanged = p.placer.Place(p.Depot.Place, placed), true
		line.Differences = []Difference{{What: "Position"}}
	}
	line.Stop = sheet.StopRow{Row: row.Row, Place: p.Depot.Place, Delivery: fleet.Delivery{Window: p.Depot.Hours}}
	line.Stop.Phone = ""
	if p.Depot.ID == 0 || p.Count(IsDepot) > 0 {
		return line
	}
	var others []string
	if !sheet.SamePlace(fleet.Place{Position: row.Position}, p.Depot.Place) {
		others = append(others, fmt.Sprintf("other coordinates (%v, %v)", row.Position.Lat, row.Position.Lon))
	}
	if !sheet.SamePlace(fleet.Place{Address: row.Address}, p.Depot.Place) {
		others = append(others, fmt.Sprintf("another address (%s)", row.Address))
	}
	if !row.Window.IsZero() && row.Window != p.Depot.Hours {
		others = append(others, fmt.Sprintf("other hours (%s)", words.Window(row.Window)))
	}
	if len(others) > 0 {
		p.note("depot", "Row %d gives the depot %s. An import does not change these: do that on the page of %s.", row.Row, strings.Join(others, " and "), p.Depot.Name)
	}
	if row.Load > 0 {
		p.note(sheet.NoteDoubt, "Row %d is the depot, so its load of %s is not delivered.", row.Row, row.Load)
	}
	return line
}

// isDepot reports whether a row is not a stop, and says so where that may come as a surprise.
func (p *Preview) isDepot(row sheet.StopRow) bool {
	switch {
	case row.Ref == p.DepotRow:
	case row.Ref == p.Depot.Ref && !row.Depot && row.HasGoods() && !sheet.SamePlace(row.Place, p.Depot.Place):
		p.fault(row.Row, sheet.ID, "%q is the id of the depot, %s, but this row has a load and another name or place. Give it another id.", row.Ref, p.Depot.Name)
	case row.Ref == p.Depot.Ref:
	case row.Depot:
		p.note("depot", "Row %d (%s) is marked as a depot and is left out. Routes start from %s, whose id is %q.", row.Row, row.Label(), p.Depot.Name, p.Depot.Ref)
	default:
		return false
	}
	return true
}
