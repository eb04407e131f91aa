package model

// A Walker works out the totals of routes. It keeps its buffers between calls, so each thread needs its own.
type Walker struct {
	model *Model

	// Thorough makes it find a valid timetable whenever there is one. Otherwise it follows only
	// a few choices of windows and breaks at a time, and may report warp that could be avoided.
	Thorough bool

	// Steps counts the timetables that it has compared, as a measure of its work.
	Steps int

	rules       *VehicleRules // of the route at hand
	open, grown []timetable
	choices     []choice
	calls       []Call
	chosen      int32 // the last choice of the best timetable
	collecting  bool  // someone rides to the depot
}

// NewWalker returns a walker for a model.
func NewWalker(m *Model) *Walker { return &Walker{model: m} }

// Walk returns the totals of a vehicle's route.
func (w *Walker) Walk(vehicle int32, route []int32) Totals {
	m := w.model
	if !m.Rich {
		return m.walkPlain(vehicle, route)
	}
	t := m.Sums(vehicle, route)
	if w.chosen = None; len(route) == 0 && !m.VehicleRules[vehicle].Underway {
		return t
	}
	best := w.bestTimetable(vehicle, route)
	t.Warp, t.Out = w.rules.Times(best)
	if m.Objective == MinWaiting {
		t.Waiting = w.waiting(vehicle, route, min(best.Latest, best.End-best.Busy))
	}
	return t
}

// Sums returns those totals of a route in a Rich model that do not depend on the clock.
func (m *Model) Sums(vehicle int32, route []int32) Totals {
	var t Totals
	v, rules := &m.Vehicles[vehicle], &m.VehicleRules[vehicle]
	if len(route) == 0 && !rules.Underway {
		return t
	}
	at, counted := v.From, rules.Driven // toward Dmax
	for trips := int32(1); ; trips++ {
		trip := FirstTrip(route)
		length, allowance := t.Length, t.Allowance
		for _, stop := range trip {
			t.Length += m.Distance(at, stop)
			m.Count(&t, vehicle, stop, 1)
			at = stop
		}
		if trips == 1 && rules.Underway {
			t.NotAboard = m.NotAboard(trip)
		}
		last, end := len(trip) == len(route), rules.Depot
		if last {
			end = v.End
		}
		t.Length += m.Distance(at, end)
		peak := m.Peak(trip, m.Carried(vehicle, trips == 1, trip))
		t.Overload += m.Overload(rules, &peak)
		if counted += (t.Length-length)%Gap + t.Allowance - allowance; last || rules.DmaxPerTrip {
			t.Overrun += max(0, counted-v.Dmax)
			counted = 0
		}
		if last {
			t.ExtraTrips = max(0, trips-rules.Trips)
			t.Overload += m.Overcount(rules, t.Stops)
			return t
		}
		at, route = end, route[len(trip)+1:]
	}
}

// FirstTrip returns a route up to its first reload.
func FirstTrip(route []int32) []int32 {
	for i, entry := range route {
		if entry == Reload {
			return route[:i]
		}
	}
	return route
}

// Count adds to totals what a stop brings wherever it stands in a route, or with -1 times, takes it out.
func (m *Model) Count(t *Totals, vehicle, stop, times int32) {
	s, rules := &m.Stops[stop], &m.StopRules[stop]
	t.Stops += times
	t.Load += s.Load * int64(times)
	t.Allowance += s.Allowance * int64(times)
	t.Priority += rules.priority * int64(times)
	if m.Barred(vehicle, stop) {
		t.Misplaced += times
	}
	if !m.Tied {
		return
	}
	if s.Home != None && s.Home != vehicle {
		t.Moved += times
	}
	if rules.Usual != None && rules.Usual != vehicle {
		t.Strayed += times
		t.StrayCost += rules.StrayCost * float64(times)
	}
}

// Carried returns what a vehicle has aboard throughout a trip, besides the goods of that trip's stops.
// Only the first trip of a vehicle under way has any.
func (m *Model) Carried(vehicle int32, first bool, trip []int32) (carried Loads) {
	rules := &m.VehicleRules[vehicle]
	if !first || !rules.Underway {
		return carried
	}
	carried = rules.Aboard
	for _, stop := range trip {
		for kind, load := range m.StopRules[stop].Load {
			carried[kind] -= load
		}
	}
	return carried
}

// Peak returns the most that is aboard during a trip.
func (m *Model) Peak(trip []int32, carried Loads) Loads {
	for kind := range m.Kinds {
		var peak, collected int64
		for _, stop := range trip {
			s := &m.StopRules[stop]
			collected += s.Pickup[kind]
			peak = max(peak+s.Load[kind], collected)
		}
		carried[kind] += peak
	}
	return carried
}

// Overload returns by how much loads exceed a vehicle's capacities, in one unit.
func (m *Model) Overload(v *VehicleRules, aboard *Loads) (excess int64) {
	for kind := range m.Kinds {
		excess += m.Units[kind] * max(0, aboard[kind]-v.Capacity[kind])
	}
	return excess
}

// Overcount counts each stop beyond a vehicle's most as one typical load in excess.
func (m *Model) Overcount(v *VehicleRules, stops int32) int64 {
	return int64(max(0, stops-v.MaxStops)) * int64(m.Scale.Load)
}

// Ready returns when the goods of a route's first trip are at the depot.
func (m *Model) Ready(route []int32) (ready int64) {
	for _, stop := range route {
		if stop == Reload {
			break
		}
		ready = max(ready, m.StopRules[stop].Ready)
	}
	return ready
}

// waiting returns the sum of the times from a departure to the start of each service, on the route just walked.
func (w *Walker) waiting(vehicle int32, route []int32, departure int64) (sum int64) {
	m, rules := w.model, w.rules
	departure = max(departure, m.Vehicles[vehicle].Start)
	at, clock := m.Vehicles[vehicle].From, departure
	rest := func(taken bool) {
		if taken {
			clock = max(clock, rules.Break.Window.Earliest) + rules.Break.Length
		}
	}
	for i, call := range w.Calls(len(route)) {
		entry := route[i]
		place := m.PlaceOf(vehicle, entry)
		clock, at = clock+m.Duration(at, place), place
		if rest(call.RestBefore); entry == Reload {
			clock = max(clock, m.Ready(route[i+1:])) + rules.Reload
		} else {
			clock = max(clock, m.openWindow(entry, clock).Earliest)
			sum += clock - departure
			clock += m.Stops[entry].Service
		}
		rest(call.RestAfter)
	}
	return sum
}

// openWindow returns the first window of a stop that has not closed at a time, or else its last.
func (m *Model) openWindow(stop int32, clock int64) Window {
	open := m.Stops[stop].Window()
	for _, open = range m.StopRules[stop].Windows {
		if clock <= open.Latest {
			break
		}
	}
	return open
}
