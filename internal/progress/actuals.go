package progress

import (
	"cmp"
	"slices"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
)

// PlannedID returns the plan that a day is measured against: the one in which its first stop was marked.
// Corrections before the vehicles left are thus part of the plan, and planning again on the road is not.
func PlannedID(day *fleet.DayProgress) int64 {
	var first fleet.VisitEvent
	for stop := range day.Stops {
		for _, e := range []fleet.VisitEvent{stop.Failure, stop.Event} {
			if e.Outcome.Visited() && (first.ID == 0 || e.At.Before(first.At)) {
				first = e
			}
		}
	}
	return cmp.Or(first.PlanID, day.Plan.ID)
}

// A Ledger adds days up to fleet.Actuals, so that only one day need be in memory.
type Ledger struct {
	actuals fleet.Actuals
	rows    map[rowKey]*fleet.ActualRow
}

type rowKey struct {
	depotID, id int64
	vehicle     string
}

// NewLedger returns an empty ledger.
func NewLedger(by fleet.Grouping) *Ledger {
	return &Ledger{fleet.Actuals{By: by}, make(map[rowKey]*fleet.ActualRow)}
}

// Add counts a day against the plan of its PlannedID. Add days by date, so that rows have their latest names.
func (l *Ledger) Add(day *fleet.DayProgress, planned fleet.Plan, vehicles map[string]fleet.VehicleDay) {
	l.actuals.Days++
	due := make(map[string]time.Time, len(planned.Input.Stops))
	for _, route := range planned.Result.Routes {
		for i := range route.Visits {
			visit := &route.Visits[i]
			due[visit.Stop.ID] = visit.Begin
			l.count(day, route.Vehicle.Name, &visit.Stop, func(a *fleet.Actual) { a.Planned++ })
		}
	}
	windows := planning.WindowTimes(day.Plan.Input)
	for stop := range day.Stops {
		timed, onTime := punctuality(day, stop, windows(stop.Stop), due[stop.Stop.ID])
		l.count(day, cmp.Or(stop.Visited().Vehicle, stop.Vehicle, stop.Event.Vehicle), &stop.Stop, func(a *fleet.Actual) {
			a.Count(stop)
			a.Timed, a.OnTime = a.Timed+timed, a.OnTime+onTime
		})
	}
	for name, r := range routesOf(day, planned, vehicles) {
		l.count(day, name, nil, func(a *fleet.Actual) {
			a.Routes++
			a.TimeOut.Add(r.planned.TimeOut(), r.timeOut)
			a.Distance.Add(r.planned.Distance, r.driven)
		})
	}
	if row := l.rows[rowKey{depotID: day.Plan.Input.Depot.ID, id: day.Plan.DayID}]; row != nil && l.actuals.By == fleet.PerDay {
		row.PlannedID, row.PublishedID = planned.ID, day.Plan.ID
	}
}

// count applies a change to the total, and to the row of a vehicle's stop or, without a stop, of its route.
func (l *Ledger) count(day *fleet.DayProgress, vehicle string, stop *fleet.Stop, change func(*fleet.Actual)) {
	change(&l.actuals.Total)
	in := &day.Plan.Input
	head := fleet.ActualRow{DepotID: in.Depot.ID, DepotName: in.Depot.Label()}
	key := rowKey{depotID: in.Depot.ID}
	switch by := l.actuals.By; {
	case by == fleet.PerDay:
		head.ID, head.Date = day.Plan.DayID, in.Date
	case by == fleet.PerVehicle:
		head.Name, key.vehicle = vehicle, vehicle
	case stop == nil:
		return
	default:
		head.ID, head.Name, head.Ref = stop.CustomerID, stop.Label(), stop.Ref
	}
	key.id = head.ID
	row := l.rows[key]
	if row == nil {
		row = new(fleet.ActualRow)
		l.rows[key] = row
	}
	head.Actual = row.Actual
	*row = head
	change(&row.Actual)
}

// Actuals returns the sums: days by date, vehicles by name, and customers with the most failed and unpunctual stops first.
func (l *Ledger) Actuals() fleet.Actuals {
	actuals := l.actuals
	for _, row := range l.rows {
		actuals.Rows = append(actuals.Rows, *row)
	}
	slices.SortFunc(actuals.Rows, func(a, b fleet.ActualRow) int {
		byDepot := cmp.Or(cmp.Compare(a.DepotName, b.DepotName), cmp.Compare(a.DepotID, b.DepotID))
		if actuals.By == fleet.PerCustomer {
			return cmp.Or(b.Failed-a.Failed, (b.Timed-b.OnTime)-(a.Timed-a.OnTime), cmp.Compare(a.Name, b.Name), cmp.Compare(a.ID, b.ID))
		}
		return cmp.Or(a.Date.Compare(b.Date), byDepot, len(a.Name)-len(b.Name), cmp.Compare(a.Name, b.Name)) // Van 2 before Van 10
	})
	return actuals
}

// punctuality gives 1 for a stop that can be judged, and 1 if it was on time: within its window or,
// if it has none, not much later than it was due. A driver may mark it at any moment of the service.
func punctuality(day *fleet.DayProgress, stop *fleet.StopProgress, windows []fleet.Span, due time.Time) (timed, onTime int) {
	if len(windows) == 0 && !due.IsZero() {
		windows = []fleet.Span{{To: due.Add(grace)}}
	}
	at := stop.Event.At
	switch {
	case stop.Event.Outcome != fleet.VisitDone || len(windows) == 0 || !day.Span.Meets(at, at):
		return 0, 0
	case meets(windows, at.Add(-stop.Stop.Service.Duration()).Truncate(time.Minute), at):
		return 1, 1
	}
	return 1, 0
}

// A vehicleDay is a vehicle's route as planned, and what is known of the one that it drove. Any part may be zero.
type vehicleDay struct {
	planned fleet.Route
	timeOut time.Duration
	driven  fleet.Metres
}

func routesOf(day *fleet.DayProgress, planned fleet.Plan, vehicles map[string]fleet.VehicleDay) map[string]vehicleDay {
	routes := make(map[string]vehicleDay)
	for _, route := range planned.Result.Routes {
		routes[route.Vehicle.Name] = vehicleDay{planned: route}
	}
	for _, r := range day.Routes {
		known := routes[r.Route.Vehicle.Name]
		known.timeOut = timeOut(day, r)
		routes[r.Route.Vehicle.Name] = known
	}
	for name, vehicle := range vehicles {
		if known := routes[name]; vehicle.Driven > 0 {
			known.driven = vehicle.Driven
			routes[name] = known
		}
	}
	return routes
}

// timeOut estimates a finished route's hours, since nobody marks leaving or coming back. They run from the planned
// departure, or from earlier if a mark proves that, to the last mark and the planned way back. Zero is not known.
func timeOut(day *fleet.DayProgress, r fleet.RouteProgress) time.Duration {
	if !day.Plan.Result.Timed || r.LastMark.IsZero() || r.Unmarked > 0 || r.Next != nil {
		return 0
	}
	first, last := r.Stops[0].Visit, r.Stops[len(r.Stops)-1].Visit
	start, wayOut := r.Route.Start, first.Arrival.Sub(r.Route.Start)+first.Stop.Service.Duration()
	if visit := r.Stops[0].Visited(); visit.Vehicle == r.Route.Vehicle.Name && day.Span.Meets(visit.At, visit.At) && visit.At.Add(-wayOut).Before(start) {
		start = visit.At.Add(-wayOut)
	}
	return max(r.LastMark.Add(r.Route.End.Sub(last.WorkEnds())).Sub(start), 0)
}
