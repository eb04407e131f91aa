package views

import (
	"fmt"
	"slices"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

func planName(id int64) string { return fmt.Sprintf("Plan %d", id) }

func dmaxWords(dmax fleet.Metres, unit fleet.Unit) string {
	if dmax == 0 {
		return "No Dmax"
	}
	return "Dmax " + Limit(dmax, unit)
}

func planStatus(p fleet.PlanSummary) (Tone, string) {
	switch {
	case p.State == fleet.Queued:
		return Neutral, "Queued"
	case p.State == fleet.Running:
		return Info, "Planning"
	case p.State == fleet.Failed:
		return Bad, "Failed"
	case p.State == fleet.Cancelled:
		return Neutral, "Cancelled"
	case p.KPIs.Violations > 0:
		return Bad, Plural(p.KPIs.Violations, "violation")
	case !p.Status.Valid():
		return Warning, Count(p.KPIs.StopsUnserved) + " left out"
	case p.Status == fleet.Optimal:
		return Good, "Optimal"
	}
	return Good, "Valid"
}

var goals = []Option{
	{string(fleet.ObjectiveDistance), "Shortest distance", "The least driving in all"},
	{string(fleet.ObjectiveVehicles), "Fewest vehicles", "Then the least driving"},
	{string(fleet.ObjectiveBalance), "Even routes", "The longest as short as can be"},
	{string(fleet.ObjectiveWaiting), "Least waiting", "Customers are reached soonest"},
	{string(fleet.ObjectiveCost), "Lowest cost", "By distance and by vehicle"},
}

// GoalName is what pages call an objective.
func GoalName(objective fleet.Objective) string {
	return goals[max(0, slices.IndexFunc(goals, func(o Option) bool { return o.Value == string(objective) }))].Label
}

// dotted joins the parts that are not empty.
func dotted(parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), " · ")
}

func namesOf[T any](things []T, name func(T) string) []string {
	names := make([]string, len(things))
	for i, thing := range things {
		names[i] = name(thing)
	}
	return names
}

// someOf lists the first few names, and counts the rest.
func someOf(names []string) string {
	const most = 6
	if len(names) <= most {
		return strings.Join(names, ", ")
	}
	return fmt.Sprintf("%s and %s more", strings.Join(names[:most-1], ", "), Count(len(names)-most+1))
}
