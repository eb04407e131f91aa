package fleet

import "slices"

// A Loading is what a vehicle takes on as one of its trips begins.
type Loading struct {
	Goods Loads

	// Carried are the IDs of the trip's stops whose goods it has with it from an earlier trip. Goods leaves them out.
	Carried []string

	// Beforehand reports that it starts away from its depot, with Goods aboard.
	Beforehand bool

	// From names the broken vehicle at which it loads, if any, and Near the place where that stands.
	From, Near string
}

// Loadings returns one Loading for each of a route's Trips.
func (in Input) Loadings(route Route) []Loading {
	trips, underway := route.Trips(), in.SoFar.Of(route.Vehicle.Name)
	loadings := make([]Loading, len(trips))
	for i, trip := range trips {
		loading := &loadings[i]
		loading.Goods = trip.Loads
		if trip.Reload == nil {
			loading.Beforehand = in.PlacesOf(route.Vehicle).StartsLoaded()
			continue
		}
		if len(trip.Visits) == 0 {
			continue
		}
		if from, near := in.SoFar.FetchAt(route, *trip.Reload); from != "" {
			places := in.Places()
			loading.From, loading.Near = from, places[max(0, slices.IndexFunc(places, func(p Place) bool { return p.Ref == near }))].Label()
		}
		if !slices.Contains(underway.Fixed(), trip.Visits[0].Stop.ID) {
			loading.leaveOut(trip.Visits, underway)
		}
	}
	return loadings
}

func (l *Loading) leaveOut(visits []Visit, underway Underway) {
	for i := range visits {
		if stop := &visits[i].Stop; slices.Contains(underway.Aboard, stop.ID) && !slices.Contains(underway.Short, stop.ID) {
			l.Carried = append(l.Carried, stop.ID)
			for kind, load := range stop.Loads() {
				l.Goods[kind] -= load
			}
		}
	}
}
