package planning

import (
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// Overtaken returns the vehicles whose drivers have marked what a plan cannot be driven after: a stop that it gives
// to another vehicle, or the start of a trip whose goods it shares out otherwise. Followed is the plan that they have.
func Overtaken(plan, followed fleet.Plan, road fleet.Road) (vehicles []string) {
	routes, driver := indexRoutes(plan)
	marked := make(map[string]bool, len(road.Marks))
	for _, mark := range road.Marks {
		marked[mark.StopID] = true
	}
	for _, u := range FromNow(plan.Input, followed, road).SoFar.Vehicles {
		known, route := plan.Input.SoFar.Of(u.Vehicle), routes[u.Vehicle]
		visited := slices.DeleteFunc(u.Fixed(), func(id string) bool { return !marked[id] })
		if len(visited) == 0 {
			continue
		}
		carried := slices.Concat(u.Fixed(), u.Aboard)
		moved := known.Breakdown == "" && slices.ContainsFunc(carried, func(id string) bool { return driver[id] != "" && driver[id] != u.Vehicle })
		lacks := slices.ContainsFunc(tripWith(route, visited[len(visited)-1]), func(v fleet.Visit) bool {
			return bringsGoods(v.Stop) && !marked[v.Stop.ID] && !slices.Contains(carried, v.Stop.ID) && !slices.Contains(known.Aboard, v.Stop.ID)
		})
		if moved || lacks || slices.ContainsFunc(visited, func(id string) bool { return driver[id] != u.Vehicle }) {
			vehicles = append(vehicles, u.Vehicle)
		}
	}
	return vehicles
}

// tripWith returns the visits of the trip that has a stop, if the route has it.
func tripWith(route fleet.Route, stopID string) []fleet.Visit {
	for _, trip := range route.Trips() {
		if slices.ContainsFunc(trip.Visits, func(v fleet.Visit) bool { return v.Stop.ID == stopID }) {
			return trip.Visits
		}
	}
	return nil
}
