package fleet

import "time"

// LongestRide returns the longest time that anyone is aboard on a timed route. A stop's pickup rides from the start of
// its service until the trip ends, and anything else from when the trip sets off until the service starts.
func (r Route) LongestRide() Seconds {
	var longest time.Duration
	trips := r.Trips()
	for i, trip := range trips {
		left, back := r.Start, r.End
		if i > 0 {
			left = trip.Reload.Departure
		}
		if i+1 < len(trips) {
			back = trips[i+1].Reload.Arrival
		}
		for _, visit := range trip.Visits {
			collects := visit.Stop.Rules.Pickup != Loads{}
			if collects {
				longest = max(longest, back.Sub(visit.Begin))
			}
			if !collects || visit.Stop.Loads() != (Loads{}) {
				longest = max(longest, visit.Begin.Sub(left))
			}
		}
	}
	return Seconds(longest / time.Second)
}
