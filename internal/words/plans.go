package words

import "github.com/fleetplan/fleetplan/internal/fleet"

// Plan quotes a plan's name, for a sentence: “Dmax 400 km”.
func Plan(name string) string { return "“" + name + "”" }

// Goal is what pages call an objective.
func Goal(objective fleet.Objective) string {
	switch objective {
	case fleet.ObjectiveVehicles:
		return "Fewest vehicles"
	case fleet.ObjectiveBalance:
		return "Even routes"
	case fleet.ObjectiveBalanceHours:
		return "Even hours"
	case fleet.ObjectiveWaiting:
		return "Least waiting"
	case fleet.ObjectiveCost:
		return "Lowest cost"
	default:
		return "Shortest distance"
	}
}
