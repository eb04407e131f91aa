package imports

import (
	"fmt"
	"slices"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
	"github.com/fleetplan/fleetplan/internal/words"
)

// doubt makes a question of each doubt that has answers, and a note of any other.
func (p *Preview) doubt(doubts ...sheet.Doubt) {
	for _, doubt := range doubts {
		if doubt.Message = strings.ToUpper(doubt.Message[:1]) + doubt.Message[1:]; len(doubt.Answers) > 0 {
			p.Questions = append(p.Questions, doubt)
		} else {
			p.note(sheet.NoteDoubt, "%s", doubt.Message)
		}
	}
}

// Remarks returns the notes with the questions among them, for an import that has no preview.
func (p Preview) Remarks() []fleet.Note {
	var notes []fleet.Note
	for _, question := range p.Questions {
		notes = append(notes, fleet.Note{Kind: sheet.NoteDoubt, Message: question.Message})
	}
	return append(notes, p.Notes...)
}

// weighLoads compares the file's loads, or its capacities, with what the depot has on the other side.
func (p *Preview) weighLoads(records Records) {
	hasCapacity := func(v fleet.Vehicle) bool { return !v.Archived && v.Type.Capacity > 0 }
	own := slices.ContainsFunc(p.Lines, func(line Line) bool { return line.Stop.Load > 0 })
	other := slices.ContainsFunc(records.Vehicles, hasCapacity)
	if p.Kind == Vehicles {
		own = slices.ContainsFunc(p.Vehicles, hasCapacity)
		other = slices.ContainsFunc(records.Customers, func(c fleet.Customer) bool { return !c.Archived && c.Usual.Load > 0 })
	}
	if other {
		// A list without the column keeps what is saved, which is worth a word only if that is nothing.
		p.doubt(slices.DeleteFunc(p.Reading.DoubtLoads(), func(d sheet.Doubt) bool { return own && len(d.Answers) == 0 })...)
		p.doubtScale(records)
	} else {
		p.doubt(p.Reading.DoubtRivals()...)
	}
	if p.Kind != Vehicles && !other {
		p.noteUnreadLoad()
		if own && slices.ContainsFunc(records.Vehicles, func(v fleet.Vehicle) bool { return !v.Archived }) {
			p.note(sheet.NoteDoubt, "The list has loads, but none of the depot's vehicles has a capacity. No vehicle will ever count as full.")
		}
	}

	p.takeUnits(other)
}

// takeUnits gives the depot the units that the list is the first to state.
func (p *Preview) takeUnits(hasFigures bool) {
	was, units := p.Depot.LoadUnits(), p.Reading.LoadUnits
	for kind, unit := range units {
		if unit == "" || slices.Contains(units[:kind], unit) { // two kinds in one unit are told apart by their numbers
			units[kind] = was[kind]
		}
	}
	if units == was {
		return
	}
	p.Depot.SetLoadUnits(units)
	p.DepotChanged = true
	if units[0] != was[0] && hasFigures && !units[0].IsVague() {
		p.note(sheet.NoteDoubt, "From now on %s counts loads in %s, also those and the capacities that are saved already. If they are in another unit, "+
			"first state that on the depot's page, and this list will be converted.", p.Depot.Name, units[0])
	}
	for kind := 1; kind < fleet.LoadKinds; kind++ {
		if was[kind] == "" && units[kind] != "" {
			p.note("kinds", "From now on loads also count in %s, and vehicles can have a capacity for that.", units[kind])
		}
	}
}

// doubtScale weighs the file's loads against the saved capacities, or its capacities against the customers' usual loads.
func (p *Preview) doubtScale(records Records) {
	loads, vehicles := fleet.SumLoads(p.Lines, func(line Line) fleet.Load { return line.Stop.Load }), records.Vehicles
	if p.Kind == Vehicles {
		loads, vehicles = fleet.SumLoads(records.Customers, func(c fleet.Customer) fleet.Load { return c.Usual.Load }), p.Vehicles
	}
	capacities := fleet.SumLoads(vehicles, func(v fleet.Vehicle) fleet.Load { return v.Type.Capacity })
	p.doubt(p.Reading.DoubtScale(p.Depot.LoadUnit, loads, capacities)...)
}

// doubtIDs asks before a column that only looks like an id, such as a number on the day's list, overwrites other customers.
func (p *Preview) doubtIDs(rows []sheet.StopRow, saved map[string]fleet.Customer) {
	at := slices.IndexFunc(p.Reading.Columns, func(c sheet.Column) bool { return c.Field == sheet.ID })
	if at < 0 || p.Reading.Columns[at].Chosen() {
		return
	}
	var strangers []string
	known := map[string]bool{}
	for _, row := range rows {
		customer, ok := saved[row.Ref]
		if !ok || known[row.Ref] {
			continue
		}
		known[row.Ref] = true
		renamed := !sheet.SamePlace(fleet.Place{Name: row.Name}, customer.Place)
		moved := !sheet.SamePlace(fleet.Place{Address: row.Address, Position: row.Position}, customer.Place)
		if renamed && moved {
			strangers = append(strangers, fmt.Sprintf("%s would become %s", customer.Mention(), row.Name))
		}
	}
	if len(strangers) < 2 || 2*len(strangers) < len(known) {
		return
	}
	column := p.Reading.Columns[at : at+1]
	p.doubt(sheet.Doubt{
		Message: fmt.Sprintf("column %q gives %s another name and another place: %s. Is it really the customer's id?",
			column[0].Header, words.Plural(len(strangers), "saved customer"), strangers[0]),
		Answers: []sheet.Answer{
			{Label: "No: match the rows by name and place", Columns: column, Field: sheet.Ignored},
			{Label: "Yes: overwrite those customers", Columns: column, Field: sheet.ID},
		},
	})
}
