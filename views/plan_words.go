package views

import (
	"github.com/fleetplan/fleetplan/internal/fleet"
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

// GoalName is what pages call an objective.
func GoalName(objective fleet.Objective) string { return words.Goal(objective) }

func namesOf[T any](things []T, name func(T) string) []string {
	names := make([]string, len(things))
	for i, thing := range things {
		names[i] = name(thing)
	}
	return names
}
