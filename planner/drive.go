package planner

import "github.com/fleetplan/fleetplan/planner/internal/timetable"

// drive follows one route from its start to its end.
func (p *Problem) drive(route Route) (RouteReport, []Violation) {
	return p.driveIn(new(workspace), route)
}

func (p *Problem) driveIn(w *workspace, route Route) (RouteReport, []Violation) {
	j := journey{workspace: w, problem: p, vehicle: &p.Vehicles[route.Vehicle], report: RouteReport{Route: route}}
	j.before, j.underway = p.Underway[route.Vehicle]
	j.report.Visits = make([]Visit, len(route.Stops))
	for stops := range route.trips {
		j.report.Trips = append(j.report.Trips, Trip{Stops: stops})
	}

	day := j.workday()
	j.markRides(&day)
	table := day.Plan()
	j.follow(day.Break, table)
	w.times = table.Steps
	j.checkRides()
	j.checkDmax()
	for trip := range j.report.Trips {
		j.checkLoads(trip)
	}
	j.checkEnd()

	r, v := &j.report, j.vehicle
	r.Cost = v.FixedCost + v.DistanceCost*float64(r.Distance) + v.TimeCost*float64(r.TimeOut)
	return j.report, j.violations
}

// A journey is the judging of one route.
type journey struct {
	*workspace
	problem *Problem
	vehicle *Vehicle

	underway bool
	before   Underway

	report     RouteReport
	violations []Violation
}

func (j *journey) violate(v Violation) {
	v.Vehicle = j.report.Vehicle
	j.violations = append(j.violations, v)
}

// exceed records a violation if a value is above a limit, of which zero means none.
func (j *journey) exceed(v Violation, value, limit int64) {
	if limit != 0 && value > limit {
		v.Excess = value - limit
		j.violate(v)
	}
}

// follow writes a timetable into the report, and judges each stage on the way.
func (j *journey) follow(rest timetable.Break, table timetable.Table) {
	r := &j.report
	r.Start, r.End = Duration(table.Leave), Duration(table.End)
	if r.TimeOut = r.End - r.Start; j.underway {
		r.TimeOut = r.End - j.before.Left
	}
	at := j.vehicle.From
	for i := range j.stages {
		s, times := &j.stages[i], &table.Steps[i]
		if s.kind == driving {
			j.travel(at, s, Duration(times.End))
		} else if s.visit != nil {
			s.visit.Begin, s.visit.Departure = Duration(times.Begin), Duration(times.Next)
			if times.Late > 0 {
				j.violate(Violation{Kind: Late, Stop: s.place, Excess: times.Late})
			}
		}
		if s.kind == serving {
			j.serve(s)
		}
		if times.Rests {
			r.Breaks = append(r.Breaks, Break{s.place, s.trip, Duration(times.Next - rest.Length), Duration(times.Next)})
		}
		at = s.place
	}
	if table.Overdue > 0 {
		j.violate(Violation{Kind: MissedBreak, Excess: table.Overdue})
	}
}

func (j *journey) travel(from int, s *stage, arrival Duration) {
	r := &j.report
	leg, _, ok := j.problem.leg(from, s.place)
	if !ok {
		j.violate(Violation{Kind: NoRoad, Stop: s.place, Excess: 1})
	}
	trip := s.trip
	if s.visit == &r.Trips[trip].Reload {
		trip--
	}
	r.Distance += leg
	r.Trips[trip].Distance += leg
	if s.visit == nil {
		depot := j.problem.firstToClose(j.vehicle)
		j.exceed(Violation{Kind: Late, Stop: depot}, int64(arrival), int64(j.problem.Stops[depot].Latest))
		r.Return = leg
		return
	}
	s.visit.Leg, s.visit.Arrival = leg, arrival
}

func (j *journey) serve(s *stage) {
	p, r := j.problem, &j.report
	r.Waiting += s.visit.Begin - r.Start
	if tied, ok := p.tiedTo(s.place); ok && tied != r.Vehicle {
		j.violate(Violation{Kind: WrongVehicle, Stop: s.place, Excess: 1})
	} else if j.underway && s.trip == 0 && p.needsReload(r.Vehicle, s.place) {
		j.violate(Violation{Kind: NotAboard, Stop: s.place, Excess: 1})
	}
	if !p.mayServe(r.Vehicle, s.place) {
		j.violate(Violation{Kind: MissingSkill, Stop: s.place, Excess: 1})
	}
}

func (j *journey) checkDmax() {
	for trip, length := range j.problem.lengths(&j.report) {
		j.exceed(Violation{Kind: OverDmax, Trip: trip}, int64(length), int64(j.problem.dmax(j.report.Vehicle)))
	}
}

// lengths returns what counts toward Dmax: one length for the route, or under DmaxPerTrip one for each trip.
func (p *Problem) lengths(r *RouteReport) []Distance {
	lengths := []Distance{p.Underway[r.Vehicle].Driven}
	for t, trip := range r.Trips {
		if t > 0 && p.Vehicles[r.Vehicle].DmaxPerTrip {
			lengths = append(lengths, 0)
		}
		length := &lengths[len(lengths)-1]
		*length += trip.Distance
		for _, stop := range trip.Stops {
			*length += p.Stops[stop].Allowance
		}
	}
	return lengths
}

// checkLoads follows what is aboard through one trip.
func (j *journey) checkLoads(t int) {
	p, trip := j.problem, &j.report.Trips[t]
	for _, stop := range trip.Stops {
		s := &p.Stops[stop]
		trip.Load.add(joinLoads(s.Load, s.MoreLoad))
		trip.Pickup.add(s.Pickup)
	}
	if trip.Peak = trip.Load; j.underway && t == 0 {
		trip.Peak = p.aboard(j.before)
	}
	for kind, capacity := range j.vehicle.Capacities() {
		aboard, after := trip.Peak[kind], 0
		for i := 0; trip.Pickup[kind] > 0 && i < len(trip.Stops); i++ { // without pickups, the start is the peak
			s := &p.Stops[trip.Stops[i]]
			if aboard += s.Pickup[kind] - s.Loads()[kind]; aboard > trip.Peak[kind] {
				trip.Peak[kind], after = aboard, trip.Stops[i]
			}
		}
		j.exceed(Violation{Kind: OverCapacity, Stop: after, Trip: t, LoadKind: kind}, int64(trip.Peak[kind]), int64(capacity))
	}
	j.report.Load += trip.Load[0]
}

// aboard returns what a vehicle that is under way carries, whether or not it will deliver it.
func (p *Problem) aboard(underway Underway) Loads {
	aboard := underway.Collected
	for _, stop := range underway.Aboard {
		aboard.add(p.Stops[stop].Loads())
	}
	return aboard
}

// checkEnd judges what is known only of the whole route.
func (j *journey) checkEnd() {
	v, r := j.vehicle, &j.report
	j.exceed(Violation{Kind: OverShift}, int64(r.TimeOut), int64(v.Shift))
	j.exceed(Violation{Kind: AfterHours}, int64(r.End), int64(v.End))
	j.exceed(Violation{Kind: TooManyStops}, int64(len(r.Stops)), int64(v.MaxStops))
	j.exceed(Violation{Kind: TooManyTrips}, int64(len(r.Trips)), int64(v.mostTrips()))
}
