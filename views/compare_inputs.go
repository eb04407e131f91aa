package views

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/fleetplan/fleetplan/internal/compare"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/views/ui"
)

// A difference is one aspect in which plans differ, with what each plan has.
type difference struct{ label, text string }

// otherDifferences lists what sets plans apart besides Dmax.
func otherDifferences(c fleet.Comparison) []difference {
	plans := c.Plans
	differs := make(map[compare.Aspect]bool)
	for _, plan := range plans[1:] {
		for _, aspect := range compare.Inputs(plans[0].Input, plan.Input) {
			differs[aspect] = true
		}
	}
	orders := func(in fleet.Input) string { return ordersDescription(plans[0].Input, in) }
	distances := func(in fleet.Input) string { return distancesDescription(in, c.Matrices[in.MatrixID]) }
	var differences []difference
	for _, aspect := range []struct {
		compare.Aspect
		label    string
		describe func(fleet.Input) string
	}{
		{compare.Depot, "Depot", func(in fleet.Input) string { return in.Depot.Label() }},
		{compare.Date, "Date", func(in fleet.Input) string { return words.Date(in.Date) }},
		{compare.Orders, "Orders", orders},
		{compare.Distances, "Distances", distances},
		{compare.Fleet, "Fleet", func(in fleet.Input) string { return fleetAgainst(plans, in) }},
		{compare.Hours, "Hours and speed", hoursDescription},
		{compare.Rates, "Costs", ratesDescription},
		{compare.Goal, "Goal", func(in fleet.Input) string { return words.Goal(in.Settings.Objective) }},
		{compare.Rules, "Rules", rulesDescription},
	} {
		if differs[aspect.Aspect] {
			differences = append(differences, difference{aspect.label, whoHasWhat(plans, func(p fleet.Plan) string { return aspect.describe(p.Input) })})
		}
	}
	cutShort := func(p fleet.Plan) bool { return p.Stopped }
	if differs[compare.Effort] || slices.ContainsFunc(plans, cutShort) {
		differences = append(differences, difference{"Search", whoHasWhat(plans, searchWords)})
	}
	return differences
}

// whoHasWhat groups plans by a description: 99 stops in “Dmax 300 km”, “Edited”; 101 stops in “Late changes”.
func whoHasWhat(plans []fleet.Plan, describe func(fleet.Plan) string) string {
	names := make(map[string][]string)
	var descriptions []string
	for i, name := range planNames(plans) {
		description := describe(plans[i])
		if names[description] = append(names[description], words.Plan(name)); len(names[description]) == 1 {
			descriptions = append(descriptions, description)
		}
	}
	return strings.Join(namesOf(descriptions, func(description string) string { return description + " in " + words.Some(names[description]) }), "; ")
}

func ordersDescription(first, in fleet.Input) string {
	changes, text := first.ChangesTo(in), words.Plural(len(in.Stops), "stop")
	parts := slices.DeleteFunc([]string{
		words.Count(len(changes.Added)) + " added", words.Count(len(changes.Removed)) + " removed", words.Count(len(changes.Changed)) + " changed",
	}, func(part string) bool { return strings.HasPrefix(part, "0 ") })
	if len(parts) > 0 {
		text += " (" + strings.Join(parts, ", ") + ")"
	}
	return text
}

func distancesDescription(in fleet.Input, m fleet.MatrixVersion) string {
	name := matrixName(m)
	if m.Source == fleet.FromMap { // two tables of one day differ in nothing else that shows
		name += fmt.Sprintf(" (version %d)", m.Version)
	}
	estimates := "straight lines × " + ui.NumberValue(in.Detour)
	switch {
	case in.MatrixID == 0:
		return estimates
	case in.Detour != 0:
		return name + ", filled in with " + estimates
	}
	return name
}

func hoursDescription(in fleet.Input) string {
	text := cmp.Or(words.Window(in.Depot.Hours), "no hours")
	if in.Depot.Speed != 0 {
		text += " at " + speedWords(in.Depot)
	}
	return text
}

func ratesDescription(in fleet.Input) string {
	var all []string
	for _, vehicle := range in.Vehicles {
		text, depot := "none", in.Depot
		if rates := depot.RatesOf(vehicle.Type); !rates.IsZero() {
			perUnit := rates.PerKm * fleet.Money(depot.Unit.Kilometres())
			text = fmt.Sprintf("%s a %s and %s a vehicle", words.Money(perUnit, depot.Currency), depot.Unit, words.Money(rates.PerDay, depot.Currency))
		}
		if perHour := vehicle.Type.Rules.PerHour; perHour != 0 {
			text = strings.TrimPrefix(text+" and "+words.Money(perHour, depot.Currency)+" an hour", "none and ")
		}
		if !slices.Contains(all, text) {
			all = append(all, text)
		}
	}
	return strings.Join(all, " or ")
}

func rulesDescription(in fleet.Input) string {
	var rules []string
	for text, applies := range map[string]bool{
		"every vehicle used":                         in.Settings.UseAllVehicles,
		"stops may be left out":                      in.Settings.DropStops,
		"leaving as late as possible":                in.Settings.Leave == fleet.LeaveLatest,
		"kept close to an earlier plan":              in.Settings.StayClose,
		words.Plural(len(in.Pins), "pinned stop"):    len(in.Pins) > 0,
		words.Plural(len(in.Locked), "locked route"): len(in.Locked) > 0,
	} {
		if applies {
			rules = append(rules, text)
		}
	}
	slices.Sort(rules)
	return cmp.Or(strings.Join(rules, " and "), "none")
}
