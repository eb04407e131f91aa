package fleet

// A Loading is what a vehicle takes on as one of its trips begins.
type Loading struct {
	Goods Loads

	// Beforehand reports that it starts away from its depot, with Goods aboard.
	Beforehand bool

	// From names the broken vehicle at which it loads, if any, and Near the place where that stands.
	From, Near string
}

// Loadings returns one Loading for each of a route's Trips.
func (in Input) Loadings(route Route) []Loading {
	trips := route.Trips()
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
			loading.From, loading.Near = from, in.Places()[in.PlaceIndex(near)].Label()
		}
	}
	return loadings
}
