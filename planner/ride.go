package planner

import "github.com/fleetplan/fleetplan/planner/internal/timetable"

// delivers reports whether anything rides from the depot to a stop. One that has no Pickup counts as a delivery even without a load.
func (s *Stop) delivers() bool { return s.Loads() != Loads{} || !s.collects() }

func (s *Stop) collects() bool { return s.Pickup != Loads{} }

// markRides tells a timetable where rides begin and end, so that it can choose times that keep them short enough.
func (j *journey) markRides(day *timetable.Day) {
	if day.MaxRide = int64(j.vehicle.MaxRide); day.MaxRide == 0 {
		return
	}
	atDepot, collecting := !j.underway, j.before.Boarded != 0
	for i, s := range j.stages {
		step, last := &day.Steps[i], i == len(j.stages)-1
		switch stop := &j.problem.Stops[s.place]; s.kind {
		case driving:
			step.SetsOff, atDepot = atDepot, false
		case reloading:
			atDepot = true
		case serving:
			step.SetsDown, step.TakesUp = stop.delivers(), stop.collects() && !collecting
			collecting = collecting || step.TakesUp
		case standing:
		}
		if last || j.stages[i+1].kind == reloading {
			step.Brings, collecting = collecting, false
		}
	}
}

// checkRides judges each trip's longest ride from the depot, and its longest ride back.
func (j *journey) checkRides() {
	if j.vehicle.MaxRide == 0 {
		return
	}
	r, visits := &j.report, j.report.Visits
	check := func(stop, trip int, ride Duration) {
		j.exceed(Violation{Kind: OverRide, Stop: stop, Trip: trip}, int64(ride), int64(j.vehicle.MaxRide))
	}
	for t, trip := range r.Trips {
		left, back := r.Start, r.End
		if t > 0 {
			left = trip.Reload.Departure
		} else if j.underway {
			left = max(j.before.Left, j.before.SetOff)
		}
		if t+1 < len(r.Trips) {
			back = r.Trips[t+1].Reload.Arrival
		}
		first, last := -1, -1
		for i, stop := range trip.Stops {
			if first < 0 && j.problem.Stops[stop].collects() {
				first = i
			}
			if j.problem.Stops[stop].delivers() {
				last = i
			}
		}
		if last >= 0 {
			check(trip.Stops[last], t, visits[last].Begin-left)
		}
		if t == 0 && j.before.Boarded != 0 {
			check(0, t, back-j.before.Boarded)
		} else if first >= 0 {
			check(trip.Stops[first], t, back-visits[first].Begin)
		}
		visits = visits[len(trip.Stops):]
	}
}

// leastRide returns the shortest that a stop's longer ride can be on a vehicle.
func (p prover) leastRide(stop int, v *Vehicle) (ride Duration) {
	s := &p.Stops[stop]
	out, back := p.durations.out[v.From][stop], p.durations.home(stop, v)
	if v.Trips > 1 {
		out, back = min(out, p.durations.out[v.Depot][stop]), min(back, p.durations.back[v.Depot][stop])
	}
	if s.delivers() {
		ride = Duration(out)
	}
	if s.collects() {
		ride = max(ride, s.Service+Duration(back))
	}
	return ride
}
