package imports

import (
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
	"github.com/fleetplan/fleetplan/internal/words"
)

// noteLikelySlips warns of what can be saved, but is seldom meant.
func (p *Preview) noteLikelySlips() {
	p.noteUnknownDepotRow()
	p.noteUnplaced()
	p.noteFarDepot()
	p.noteUnreadWeekdays()
}

// noteUnreadWeekdays spots a list of regular customers that is imported as one day's orders, as any first list is.
func (p *Preview) noteUnreadWeekdays() {
	for _, column := range p.Reading.Columns {
		if p.Kind == Orders && column.Field == sheet.Ignored && column.ListsWeekdays() {
			p.note("standing", "The column %q is not read, since these are one day's orders. For standing orders, also import the list as customers.", column.Header)
			return
		}
	}
}

func (p *Preview) noteUnreadLoad() {
	var numeric []string
	for _, column := range p.Reading.Columns {
		if _, chosen := p.Choices.Columns[column.Key]; chosen || column.Field != sheet.Ignored || len(column.Samples) == 0 {
			continue
		}
		if _, err := sheet.ParseNumber(column.Samples[0], sheet.Point); err == nil {
			numeric = append(numeric, column.Header)
		}
	}
	if len(numeric) > 0 && !p.Reading.Has(sheet.Load) {
		p.note("load", "No column is read as the load. These hold numbers and are not imported: %s.", words.Some(numeric))
	}
}

// noteUnknownDepotRow spots a file that has the depot under another id than the depot's own.
func (p *Preview) noteUnknownDepotRow() {
	if p.Depot.ID == 0 || p.Count(IsDepot)+p.Count(LeftOut) > 0 {
		return
	}
	for i, line := range p.Lines {
		leadsLoads := i == 0 && len(p.Lines) > 1 && p.Lines[1].Stop.Load > 0
		if stop := line.Stop; line.Change == Added && !stop.HasGoods() && (leadsLoads || stop.NamedDepot()) {
			p.note("depot", "Row %d (%s) has no load and becomes a customer. If it is the depot, first change the id of %s from %q to %q.",
				line.Row, stop.Label(), p.Depot.Name, p.Depot.Ref, stop.Ref)
			return
		}
	}
}

func (p *Preview) noteFarDepot() {
	var away []fleet.Metres
	for _, customer := range p.Customers {
		if customer.Position != nil && p.Depot.Position != nil {
			away = append(away, p.Depot.Position.StraightLine(*customer.Position))
		}
	}
	const far = 300_000
	if len(away) > 0 && slices.Min(away) > far {
		p.note(notePosition, "The nearest stop is %.0f %s from %s. Is this the right depot, and are latitude and longitude the right way round?",
			p.Depot.Unit.Of(slices.Min(away)), p.Depot.Unit, p.Depot.Name)
	}
}
