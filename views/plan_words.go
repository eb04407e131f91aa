package views

import (
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/views/ui"
)

var goals = []ui.Option{
	{Value: string(fleet.ObjectiveDistance), Label: "Shortest distance", Hint: "The least driving in all"},
	{Value: string(fleet.ObjectiveVehicles), Label: "Fewest vehicles", Hint: "Then the least driving"},
	{Value: string(fleet.ObjectiveBalance), Label: "Even routes", Hint: "The longest as short as can be"},
	{Value: string(fleet.ObjectiveWaiting), Label: "Least waiting", Hint: "Customers are reached soonest"},
	{Value: string(fleet.ObjectiveCost), Label: "Lowest cost", Hint: "By distance and by vehicle"},
}

// GoalName is what pages call an objective.
func GoalName(objective fleet.Objective) string {
	return goals[max(0, slices.IndexFunc(goals, func(o ui.Option) bool { return o.Value == string(objective) }))].Label
}

func namesOf[T any](things []T, name func(T) string) []string {
	names := make([]string, len(things))
	for i, thing := range things {
		names[i] = name(thing)
	}
	return names
}
