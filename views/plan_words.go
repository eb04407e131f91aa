package views

import (
	"fmt"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/views/ui"
)

var goals = []ui.Option{
	goalOption(fleet.ObjectiveDistance, "The least driving in all"),
	goalOption(fleet.ObjectiveVehicles, "Then the least driving"),
	goalOption(fleet.ObjectiveBalance, "The longest as short as can be"),
	goalOption(fleet.ObjectiveBalanceHours, "The longest day as short as can be"),
	goalOption(fleet.ObjectiveWaiting, "Customers are reached soonest"),
	goalOption(fleet.ObjectiveCost, "By distance and by vehicle"),
}

func goalOption(goal fleet.Objective, hint string) ui.Option {
	return ui.Option{Value: string(goal), Label: words.Goal(goal), Hint: hint}
}

func fleetWords(in fleet.Input) string {
	choice := in.Fleet()
	text := words.Count(choice.Count)
	switch {
	case choice.Own:
		return vehicleMix(in.Vehicles)
	case choice.Unlimited():
		text = "As many as needed"
	}
	if choice.Capacity > 0 {
		text += ", of capacity " + words.LoadOfKind(choice.Capacity, 0, in.Depot)
	}
	return text
}

// vehicleMix counts vehicles by type: 5 × Van, 2 × Truck.
func vehicleMix(vehicles []fleet.Vehicle) string {
	var types []string
	counts := make(map[string]int)
	for _, v := range vehicles {
		if counts[v.Type.Name]++; counts[v.Type.Name] == 1 {
			types = append(types, v.Type.Name)
		}
	}
	return words.Some(namesOf(types, func(name string) string {
		if name == "" {
			return words.Count(counts[name]) + " more"
		}
		return words.Count(counts[name]) + " × " + name
	}))
}

// searchWords says how a plan's routes were found, by what happened and not by what was asked for.
func searchWords(plan fleet.Plan) string {
	s := plan.Input.Settings
	text := string(planning.Algorithm(s))
	switch ran := plan.Summary().KPIs.RunTime.Seconds(); {
	case plan.Origin == fleet.FromEdit:
		return "Edited by hand"
	case plan.Remedied:
		return "The routes found when the remedy was tried"
	case plan.Origin == fleet.FromSweep:
		text += " in a sweep"
	case plan.Stopped && ran > 0:
		text += ", stopped after " + runTime(ran)
	case s.Iterations > 0:
		text += " for " + words.Plural(s.Iterations, "iteration")
	case ran > 0:
		text += " for " + runTime(ran)
	case s.Seconds > 0:
		text += " for up to " + runTime(s.Seconds)
	}
	text += fmt.Sprintf(", seed %d", s.Seed)
	if len(plan.Input.Start) > 0 {
		text += ", starting from earlier routes"
	}
	return text
}

func ruleWords(in fleet.Input) string {
	var rules []string
	add := func(applies bool, rule string) {
		if applies {
			rules = append(rules, rule)
		}
	}
	add(in.Settings.DropStops, "Leave out stops that do not fit")
	add(in.Settings.Leave == fleet.LeaveLatest, "Leave as late as possible")
	add(in.Settings.UseAllVehicles, "Use every vehicle")
	add(in.Settings.StayClose, "Move as few stops as possible")
	add(len(in.Locked) > 0, words.Plural(len(in.Locked), "locked route"))
	add(len(in.Pins) > 0, words.Plural(len(in.Pins), "pinned stop"))
	return words.Dotted(rules...)
}

var originNames = map[fleet.Origin]string{
	fleet.FromSearch: "Planned again from",
	fleet.FromSweep:  "From a sweep of",
	fleet.FromEdit:   "Edited from",
	fleet.FromFit:    "Planned again from",
}

// limitWords gives a plan's Dmax in words that say what it is.
func limitWords(in fleet.Input) string {
	switch dmax := in.Settings.Dmax; {
	case dmax != 0:
		return "At most " + words.Limit(dmax, in.Depot.Unit) + " a route (Dmax)"
	case fleet.HasOwnDmax(in.Vehicles):
		return "Each vehicle within its own range (Dmax)"
	}
	return "No limit on a route's length"
}
