package export

import (
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// RouteRules are the parts of a Route that only planning rules give it.
type RouteRules struct {
	Driver string `json:"driver,omitempty"`

	StartPlace string `json:"start_place,omitempty" doc:"The id of where the route starts, unless that is the main depot."`
	EndPlace   string `json:"end_place,omitempty" doc:"The id of where it ends, unless that is the main depot."`

	Trips   [][]string `json:"trips,omitempty" doc:"The stops of each run, if the route has a reload."`
	Reloads []Visit    `json:"reloads,omitempty" doc:"The visits to the depot between the trips."`

	Loads   []float64 `json:"loads,omitempty" doc:"The sum of each kind of load, if there is more than the first."`
	Pickups []float64 `json:"pickups,omitempty" doc:"What is collected, by kind of load."`
}

// A Break is a rest at a stop or a depot.
type Break struct {
	Begin time.Time `json:"begin"`
	End   time.Time `json:"end"`
}

// AddReload starts a new trip at a position in the route's Stops, which is after any earlier one.
func (r *Route) AddReload(position int, reload Visit) {
	if r.Trips == nil {
		r.Trips = [][]string{r.Stops}
	}
	last := &r.Trips[len(r.Trips)-1]
	*last = (*last)[:len(*last)-len(r.Stops[position:])]
	r.Trips, r.Reloads = append(r.Trips, r.Stops[position:]), append(r.Reloads, reload)
}

// A Call is a visit to a stop, or to the depot for a reload.
type Call struct {
	Visit
	IsReload bool
}

// Calls returns the route's visits and reloads in order.
func (r Route) Calls() []Call {
	var calls []Call
	trip := 0
	for _, visit := range r.Visits {
		if trip < len(r.Reloads) && visit.ID == r.Trips[trip+1][0] {
			calls = append(calls, Call{r.Reloads[trip], true})
			trip++
		}
		calls = append(calls, Call{Visit: visit})
	}
	return calls
}

// SetLoads states the sums of each kind, without the kinds at the end that the route has none of.
func (r *Route) SetLoads(loads, pickups [fleet.LoadKinds]float64) {
	trim := func(kinds []float64, least int) []float64 {
		for len(kinds) > 0 && kinds[len(kinds)-1] == 0 {
			kinds = kinds[:len(kinds)-1]
		}
		if len(kinds) < least {
			return nil
		}
		return kinds
	}
	r.Loads, r.Pickups = trim(loads[:], 2), trim(pickups[:], 1)
}

func newVisit(v fleet.Visit, unit fleet.Unit) Visit {
	visit := Visit{
		ID: v.Stop.ID, Name: v.Stop.Name, OrderNumber: v.Stop.Number, Phone: v.Stop.Phone,
		Leg: unit.Of(v.Leg), Arrival: v.Arrival, Begin: v.Begin, Departure: v.Departure,
	}
	for _, rest := range v.Breaks {
		visit.Breaks = append(visit.Breaks, Break(rest))
	}
	return visit
}

func (r *Route) addRules(route fleet.Route, unit fleet.Unit) {
	r.Driver, r.StartPlace, r.EndPlace = route.Vehicle.Driver, route.From.Ref, route.To.Ref
	for _, reload := range route.Reloads {
		r.AddReload(reload.Before, newVisit(reload.Visit, unit))
	}
	floats := func(loads fleet.Loads) [fleet.LoadKinds]float64 {
		return [fleet.LoadKinds]float64(each(loads[:], fleet.Load.Float))
	}
	loads, pickups := route.Goods()
	r.SetLoads(floats(loads), floats(pickups))
}

// loadUnits leaves out the kinds at the end that have no unit.
func loadUnits(depot fleet.Depot) []string {
	all := depot.LoadUnits()
	units := all[:]
	for len(units) > 0 && units[len(units)-1].IsVague() {
		units = units[:len(units)-1]
	}
	return each(units, func(unit fleet.LoadUnit) string { return string(unit) })
}
