package planning

import (
	"fmt"
	"math"
	"slices"

	"github.com/fleetplan/fleetplan/planner"
)

// Violation says which limit is broken in an evaluation, and by how much.
func (w Wording) Violation(v planner.Violation, e planner.Evaluation) string {
	name, vehicle, excess := w.Vehicle(v.Vehicle), w.Problem.Vehicles[v.Vehicle], planner.Duration(v.Excess)
	var route planner.Route
	if i := slices.IndexFunc(e.Routes, func(r planner.RouteReport) bool { return r.Vehicle == v.Vehicle }); i >= 0 {
		route = e.Routes[i].Route
	}
	switch v.Kind {
	case planner.OverDmax:
		return w.overDmax(v, route)
	case planner.OverCapacity:
		return w.overloaded(v, route)
	case planner.OverShift:
		return fmt.Sprintf("%s is out for %s, which is %s over its shift of %s.", name, w.Span(vehicle.Shift+excess), w.Span(excess), w.Span(vehicle.Shift))
	case planner.Late:
		return w.late(v)
	case planner.NoRoad:
		return w.noRoad(v, route)
	case planner.WrongVehicle:
		return fmt.Sprintf("%s serves %s, which is pinned to %s.", name, w.Stop(v.Stop), w.Vehicle(w.Problem.Pins[v.Stop]))
	case planner.LockChanged:
		return fmt.Sprintf("The route of %s is locked, and has been changed.", name)
	case planner.IdleVehicle:
		return fmt.Sprintf("%s has no stop, and every vehicle must be used.", name)
	case planner.AfterHours:
		return fmt.Sprintf("%s finishes at %s, which is %s after its hours end at %s.", name, w.Moment(vehicle.End+excess), w.Span(excess), w.Moment(vehicle.End))
	case planner.MissedBreak:
		return fmt.Sprintf("%s cannot take its break of %s in time. It is %s overdue.", name, w.Span(vehicle.Break.Length), w.Span(excess))
	case planner.MissingSkill:
		if w.SkillsAreLists {
			return fmt.Sprintf("%s serves %s, which is not among its allowed clients.", name, w.Stop(v.Stop))
		}
		return fmt.Sprintf("%s serves %s, and lacks %s.", name, w.Stop(v.Stop), theSkills(w.Problem.Stops[v.Stop].Skills.Without(vehicle.Skills)))
	case planner.OverRide:
		return w.longRide(v)
	case planner.TooManyStops:
		return fmt.Sprintf("%s has %d stops, and may have %d.", name, int64(vehicle.MaxStops)+v.Excess, vehicle.MaxStops)
	case planner.TooManyTrips:
		return fmt.Sprintf("%s makes %d trips, and may make %d.", name, len(route.Reloads)+1, int64(len(route.Reloads)+1)-v.Excess)
	case planner.NotAboard:
		return fmt.Sprintf("%s comes to %s without its goods.", name, w.Stop(v.Stop))
	}
	return fmt.Sprintf("%s breaks the limit %q.", name, v.Kind)
}

func (w Wording) overDmax(v planner.Violation, route planner.Route) string {
	limit, excess := dmaxOf(w.Problem, v.Vehicle), planner.Distance(v.Excess)
	what, show := "The route", w.roughly(math.Round, excess)
	if w.Problem.Vehicles[v.Vehicle].DmaxPerTrip && len(route.Reloads) > 0 {
		what, show = fmt.Sprint("Trip ", v.Trip+1), w.Distance
	}
	return fmt.Sprintf("%s of %s is %s, which is %s over its Dmax of %s.", what, w.Vehicle(v.Vehicle), show(limit+excess), show(excess), w.Distance(limit))
}

func (w Wording) overloaded(v planner.Violation, route planner.Route) string {
	capacity, excess := w.Problem.Vehicles[v.Vehicle].Capacities()[v.LoadKind], planner.Load(v.Excess)
	carried := w.load(capacity+excess, v.LoadKind) + w.ofKind(v.LoadKind)
	switch {
	case v.Stop != 0:
		carried += " after " + w.Stop(v.Stop)
	case len(route.Reloads) > 0:
		carried += fmt.Sprint(" on trip ", v.Trip+1)
	case v.LoadKind == 0 && w.depot.LoadUnit.IsVague():
		carried = "a load of " + carried
	}
	return fmt.Sprintf("%s carries %s, which is %s over its capacity of %s.", w.Vehicle(v.Vehicle), carried, w.load(excess, v.LoadKind), w.load(capacity, v.LoadKind))
}

func (w Wording) late(v planner.Violation) string {
	name, place, excess := w.Vehicle(v.Vehicle), w.Problem.Stops[v.Stop], planner.Duration(v.Excess)
	window, latest := "window", place.Latest
	if windows := w.Problem.Windows[v.Stop]; len(windows) > 0 {
		window, latest = "last window", windows[len(windows)-1].Latest
	}
	at, by, ends := w.Moment(latest+excess), w.Span(excess), w.Moment(latest)
	if v.Stop == 0 || place.Depot {
		return fmt.Sprintf("%s is back at %s, which is %s after %s closes at %s.", name, at, by, w.place(v.Stop), ends)
	}
	return fmt.Sprintf("%s reaches %s at %s, which is %s after its %s ends at %s.", name, w.Stop(v.Stop), at, by, window, ends)
}

// noRoad names both ends of the leg only on a plain round trip, where the stops alone tell what comes before.
func (w Wording) noRoad(v planner.Violation, route planner.Route) string {
	leg := "to " + w.place(v.Stop) + " from the place before it"
	if vehicle := w.Problem.Vehicles[v.Vehicle]; vehicle.From == 0 && vehicle.To == 0 && len(route.Reloads) == 0 {
		places := slices.Concat([]int{0}, route.Stops, []int{0})
		if before := slices.Index(places[1:], v.Stop); before >= 0 {
			leg = "from " + w.place(places[before]) + " to " + w.place(v.Stop)
		}
	}
	return fmt.Sprintf("%s has no road %s. That leg is not in its distance.", w.Vehicle(v.Vehicle), leg)
}

func (w Wording) longRide(v planner.Violation) string {
	limit, excess := w.Problem.Vehicles[v.Vehicle].MaxRide, planner.Duration(v.Excess)
	who := "those who are aboard already"
	if v.Stop != 0 {
		who = "the passengers of " + w.Stop(v.Stop)
	}
	return fmt.Sprintf("%s carries %s for %s, which is %s over its longest ride of %s.", w.Vehicle(v.Vehicle), who, w.Span(limit+excess), w.Span(excess), w.Span(limit))
}
