package anneal

import (
	"slices"

	"github.com/fleetplan/fleetplan/planner/internal/model"
)

// The removal of Christiaens and Vanden Berghe, "Slack induction by string removals" (2020).
const (
	meanRemoved   = 10.0
	windowRemoved = 12.0 // where there are windows, fewer stops seldom make room for each other
	splitShare    = 0.5
	meanSpared    = 10.0

	// The longest string is a share of the mean route, within these lengths.
	stringShare = 0.5
	shortString = 5.0
	longString  = 12.0
)

// removeStrings takes short strings of stops out of the routes that pass nearest to one stop.
// A route gives one string, so with very few routes the strings are longer.
func (a *Annealer) removeStrings(seed int32) {
	routes, removed := float64(max(1, len(a.plan.Used))), meanRemoved
	if a.model.Windows {
		removed = windowRemoved
	}
	length := float64(len(a.stops)) / routes
	longest := min(max(shortString, min(stringShare*length, longString), 2*removed/routes), max(2, length))
	strings := 1 + int(a.random.share()*(4*removed/(1+longest)-1))
	a.ruined = a.ruined[:0]
	take := func(stop int32) {
		if vehicle := a.plan.RouteOf[stop]; vehicle != model.None && !slices.Contains(a.ruined, vehicle) {
			a.removeString(vehicle, stop, longest)
			a.ruined = append(a.ruined, vehicle)
			strings--
		}
	}
	take(seed)
	for _, near := range a.neighbours.near[seed] {
		if strings <= 0 {
			break
		}
		take(near.place)
	}
}

// removeAnywhere takes a string out of a route, at a random place.
func (a *Annealer) removeAnywhere(vehicle int32) {
	if stop := a.random.pick(a.plan.Routes[vehicle].Stops); stop != model.Reload {
		a.removeString(vehicle, stop, longString)
	}
}

// removeString takes out a string around a stop. A split string spares some stops in its middle.
func (a *Annealer) removeString(vehicle, stop int32, longest float64) {
	stops := a.plan.Routes[vehicle].Stops
	size := 1 + int(a.random.share()*min(longest, float64(len(stops))))
	spared := 0
	if size > 1 && size < len(stops) && a.random.share() < splitShare {
		spared = min(len(stops)-size, 1+int(meanSpared*a.random.exponential()))
	}
	position := int(a.plan.PositionOf[stop])
	lowest, highest := max(0, position-size-spared+1), min(position, len(stops)-size-spared)
	first := lowest + a.random.below(highest-lowest+1)
	c := cutting{first: first, gap: first, resume: first, end: first + size + spared}
	if spared > 0 {
		c.gap += 1 + a.random.below(size-1)
		c.resume = c.gap + spared
	}
	a.draft.remove(vehicle, c)
	a.loose = appendStops(appendStops(a.loose, stops[c.first:c.gap]), stops[c.resume:c.end])
}

// appendStops appends a route without its reloads.
func appendStops(stops, route []int32) []int32 {
	for _, stop := range route {
		if stop != model.Reload {
			stops = append(stops, stop)
		}
	}
	return stops
}
