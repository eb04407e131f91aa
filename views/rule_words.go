package views

import (
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
	"github.com/fleetplan/fleetplan/internal/words"
)

// loadsHead and loadsCell make a column of loads. With one kind, the unit stands once, in the head.
func loadsHead(label string, depot fleet.Depot) string {
	if unit := depot.LoadUnit; depot.Uses() == 0 && !unit.IsVague() {
		return label + ", " + string(unit)
	}
	return label
}

func loadsCell(loads fleet.Loads, depot fleet.Depot) string {
	if depot.Uses() == 0 {
		depot.LoadUnit = ""
	}
	return when(loads != fleet.Loads{}, words.Loads(loads, depot))
}

// A ruleFact is a planning rule of a record, with its label.
type ruleFact struct{ label, text string }

// ruleFacts words the rules that a record has, but for its loads and windows, which pages word together with the first.
func ruleFacts[R any](table sheet.Table[R], record R, depot fleet.Depot) (facts []ruleFact) {
	for _, p := range table {
		if rule, text := p.Terms[0].Rule, p.Show(record, depot); rule != 0 && rule&(furtherKinds|fleet.RulePickups) == 0 && text != "" {
			facts = append(facts, ruleFact{p.Title(depot), text})
		}
	}
	return facts
}

// stopRuleWords sum up what an order asks for besides its loads and windows.
func stopRuleWords(r fleet.StopRules, depot fleet.Depot) string {
	return words.Dotted(
		when(r.Pickup != fleet.Loads{}, "collect "+words.Loads(r.Pickup, depot)), strings.Join(r.Skills.List(), ", "),
		when(r.Priority != 0, words.Priority(r.Priority)+" priority"), when(r.Ready != 0, "goods ready at "+r.Ready.String()),
		when(r.Usual != "", "usually "+r.Usual),
	)
}

func typeRuleWords(kind fleet.VehicleType, depot fleet.Depot) string {
	r := kind.Rules
	return words.Dotted(
		when(r.Trips > 1, "up to "+words.Plural(r.Trips, "trip")), when(r.Trips > 1 && r.Reload != 0, words.Duration(r.Reload)+" to reload"),
		when(r.Trips > 1 && r.DmaxPerTrip, "recharges"), when(r.MaxStops != 0, "up to "+words.Plural(r.MaxStops, "stop")),
		when(r.MaxRide != 0, "rides up to "+words.Duration(r.MaxRide)), when(r.PerHour != 0, words.Money(r.PerHour, depot.Currency)+" an hour"),
	)
}

func dutyWords(v fleet.Vehicle) string {
	d := v.Duty
	return words.Dotted(v.Driver, words.Window(d.Hours), when(d.Break.Length != 0, "break of "+words.Break(d.Break)), strings.Join(d.Skills.List(), ", "))
}
