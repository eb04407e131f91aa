package views

import (
	"fmt"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/views/ui"
)

// A StandingOrderView is what the form of a standing order shows.
type StandingOrderView struct {
	Depot    fleet.Depot
	Customer fleet.Customer
	Uses     fleet.Rule // by the depot
}

// WeekdayTick names the checkbox of a weekday.
func WeekdayTick(day fleet.Weekday) string { return "on_" + day.Key() }

// StandingOrderForm fills the form of a customer's standing order.
func StandingOrderForm(c fleet.Customer) ui.Form {
	form := joinedForm(c.Version)
	for day := range fleet.DaysInWeek {
		form.Values.Set(WeekdayTick(day), ui.CheckValue(c.Standing.Days.Has(day)))
		for kind, load := range c.Standing.On(day) {
			form.Values.Set(fleet.StandingField(day, kind), sheet.Unambiguous(unlessZero(load, fleet.Load.String)))
		}
	}
	return form
}

// kinds are those of the depot, and any other that the standing order has.
func (v StandingOrderView) kinds() []int { return (v.Uses | v.Customer.Standing.Uses()).Kinds() }

func (v StandingOrderView) field(day fleet.Weekday, kind int) ui.Field {
	unit := words.LoadKind(kind, v.Depot)
	return ui.Field{
		Name: fleet.StandingField(day, kind), Label: fmt.Sprintf("%s, %s", day, unit), Type: "number", Unit: unit,
		Placeholder: unlessZero(v.Customer.Usual.Loads()[kind], fleet.Load.String),
	}
}

// FilledWords says what filling a week did.
func FilledWords(f fleet.Filled) string {
	var sentences []string
	switch last := len(f.Dates) - 1; {
	case f.Added+f.Present+f.Removed == 0:
		return "Nothing was added: no standing order falls on the days that are left of that week."
	case f.Added == 0:
		sentences = append(sentences, "Nothing was added.")
	case last == 0:
		sentences = append(sentences, fmt.Sprintf("Added %s on %s.", words.Plural(f.Added, "order"), words.Date(f.Dates[0])))
	default:
		sentences = append(sentences, fmt.Sprintf("Added %s on %d days, from %s to %s.", words.Plural(f.Added, "order"), len(f.Dates), words.Date(f.Dates[0]), words.Date(f.Dates[last])))
	}
	say := func(count int, one, several string) {
		if count == 1 {
			sentences = append(sentences, "1 "+one)
		} else if count > 1 {
			sentences = append(sentences, words.Count(count)+" "+several)
		}
	}
	say(f.Present, "order was there already, and stays as it is.", "orders were there already, and stay as they are.")
	say(f.Removed, "order was removed earlier, and stays out.", "orders were removed earlier, and stay out.")
	return strings.Join(sentences, " ")
}
