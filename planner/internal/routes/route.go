package routes

import "github.com/fleetplan/fleetplan/planner/internal/model"

// A Route is one vehicle's stops, with the running sums that price any piece of it in constant time.
type Route struct {
	Stops []int32 // with model.Reload between two trips
	model.Totals

	// Cost is under Weights, which are the plan's with those of the limits multiplied by Stress.
	// A change of Stress takes effect at the next Reweigh.
	Cost, Stress float64
	Weights      *model.Weights
	stressed     model.Weights

	places []int32  // that Stops stand for
	sums   []sums   // one for each stop
	clocks []clocks // one for each stop, and only if the plan is clocked
}

// sums run from the first stop of a route up to and including one stop.
// Reversing a piece changes its length on an asymmetric matrix, so they are kept in both directions.
type sums struct {
	forward, backward int64
	load, allowance   int64
}

// clocks hold the time between the first stop of a route and one stop, and the running sum of that time.
type clocks struct {
	forward, forwardSum   int64
	backward, backwardSum int64
}

func (r *Route) sum(m *model.Model, vehicle int32, clocked bool) {
	if m.Reloads {
		r.places = r.places[:0]
		for _, entry := range r.Stops {
			r.places = append(r.places, m.PlaceOf(vehicle, entry))
		}
	} else {
		r.places = r.Stops
	}
	r.sums = r.sums[:0]
	var s sums
	for i, stop := range r.Stops {
		if i > 0 {
			s.forward += m.Distance(r.places[i-1], r.places[i])
			s.backward += m.Distance(r.places[i], r.places[i-1])
		}
		s.load += m.Stops[stop].Load
		s.allowance += m.Stops[stop].Allowance
		r.sums = append(r.sums, s)
	}
	if clocked {
		r.sumClocks(m)
	}
}

func (r *Route) sumClocks(m *model.Model) {
	r.clocks = r.clocks[:0]
	var c clocks
	for i, stop := range r.Stops {
		if i > 0 {
			c.forward += m.Stops[r.Stops[i-1]].Service + m.Duration(r.places[i-1], r.places[i])
			c.backward += m.Stops[stop].Service + m.Duration(r.places[i], r.places[i-1])
		}
		c.forwardSum += c.forward
		c.backwardSum += c.backward
		r.clocks = append(r.clocks, c)
	}
}

// Trip returns the positions from and up to which the trip runs that a position is in.
func (r *Route) Trip(position int) (from, to int) {
	for from = position; from > 0 && r.Stops[from-1] != model.Reload; {
		from--
	}
	return from, position + len(model.FirstTrip(r.Stops[position:]))
}

// Reversal returns how much longer the stops at positions from up to to are when driven backward.
func (r *Route) Reversal(from, to int) int64 {
	first, last := &r.sums[from], &r.sums[to-1]
	return (last.backward - first.backward) - (last.forward - first.forward)
}
