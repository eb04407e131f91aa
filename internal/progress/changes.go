package progress

import (
	"maps"
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// Changes returns, by vehicle, the routes of which a new plan has something to tell the driver, as their page will.
func Changes(before, after fleet.Plan, outcomes fleet.Outcomes) map[string]fleet.RouteChangeKind {
	routes := make(map[string][2]fleet.Route)
	for i, plan := range []fleet.Plan{before, after} {
		for _, route := range plan.Result.Routes {
			both := routes[route.Vehicle.Name]
			both[i] = route
			routes[route.Vehicle.Name] = both
		}
	}
	var untried []string
	outcomes = maps.Clone(outcomes)
	for id, e := range outcomes {
		if after.LacksRetry(e) {
			outcomes[id] = fleet.VisitEvent{Outcome: fleet.VisitFailed} // as it stays for the driver
		} else if before.LacksRetry(e) {
			untried = append(untried, id)
		}
	}
	changes := make(map[string]fleet.RouteChangeKind)
	for vehicle, both := range routes {
		was, is := both[0], both[1]
		news := is.NewsSince(was, untried, outcomes)
		retimed := news.Retimed
		switch news.Retimed = false; {
		case !news.Any() && !retimed:
		case !news.Any():
			changes[vehicle] = fleet.RouteRetimed
		case len(was.Visits) == 0:
			changes[vehicle] = fleet.RouteAdded
		case !slices.ContainsFunc(is.Visits, func(v fleet.Visit) bool { return !outcomes.Settled(v.Stop.ID) }):
			changes[vehicle] = fleet.RouteRemoved
		default:
			changes[vehicle] = fleet.RouteChanged
		}
	}
	return changes
}
