package planning

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/planner"
)

// A Wording puts what the planner says about a problem into sentences. Its functions name the problem's
// stops and vehicles, and write its quantities exactly and with their units.
type Wording struct {
	Problem planner.Problem

	Stop, Vehicle func(index int) string
	Distance      func(planner.Distance) string
	Load          func(planner.Load) string
	Span, Moment  func(planner.Duration) string

	// SkillsAreLists says that the skills have no names, and stand for lists of allowed vehicles.
	SkillsAreLists bool

	// unit, if set, lets a distance that nobody has to type be given to a tenth, as pages show it.
	unit fleet.Unit

	// depot, where it names the unit of a kind of load, takes the place of Load.
	depot fleet.Depot
}

// Wording returns the wording of the task, in its depot's unit and time zone.
func (t *Task) Wording() Wording {
	unit := t.Input.Depot.Unit
	return Wording{
		Problem:  t.Problem,
		Stop:     func(index int) string { return t.stop(index).Mention() },
		Vehicle:  func(index int) string { return t.Input.Vehicles[index].Name },
		Distance: func(d planner.Distance) string { return words.Limit(fleet.Metres(d), unit) },
		Load:     func(l planner.Load) string { return words.Grouped(fleet.Load(l).String()) },
		Span:     span,
		Moment:   t.clock,
		unit:     unit,
		depot:    t.Input.Depot,
	}
}

// load writes an amount of one kind, with its unit if that is known.
func (w Wording) load(amount planner.Load, kind int) string {
	if w.depot.LoadUnits()[kind].IsVague() {
		return w.Load(amount)
	}
	return words.LoadOfKind(fleet.Load(amount), kind, w.depot)
}

// ofKind follows the first amount in a sentence, and names any kind of load but the first that has no unit to tell it by.
func (w Wording) ofKind(kind int) string {
	if kind == 0 || !w.depot.LoadUnits()[kind].IsVague() {
		return ""
	}
	return " of " + words.LoadKind(kind, w.depot)
}

// span writes seconds in the form "1 h 5 min 30 s", without the parts that are zero.
func span(d planner.Duration) string {
	var parts []string
	for _, part := range []struct {
		count planner.Duration
		unit  string
	}{{d / 3600, "h"}, {d / 60 % 60, "min"}, {d % 60, "s"}} {
		if part.count != 0 {
			parts = append(parts, fmt.Sprintf("%d %s", part.count, part.unit))
		}
	}
	if parts == nil {
		return "0 min"
	}
	return strings.Join(parts, " ")
}

// clock writes what the depot's clocks show at a moment, and the date if it is not the plan's.
func (t *Task) clock(elapsed planner.Duration) string {
	moment := t.day.moment(elapsed)
	text := strings.TrimSuffix(moment.Format("15:04:05"), ":00")
	switch fleet.DateOf(moment) {
	case t.day.date:
		return text
	case t.day.date.AddDays(1):
		return text + " the next day"
	}
	return text + moment.Format(" on 2 January")
}

// Violation says which limit is broken in an evaluation, and by how much.
func (w Wording) Violation(v planner.Violation, e planner.Evaluation) string {
	if text, ok := w.ruleViolation(v, e); ok {
		return text
	}
	name, vehicle := w.Vehicle(v.Vehicle), w.Problem.Vehicles[v.Vehicle]
	switch v.Kind {
	case planner.OverDmax:
		return w.overDmax(v)
	case planner.OverCapacity:
		excess := planner.Load(v.Excess)
		return fmt.Sprintf("%s carries a load of %s, which is %s over its capacity of %s.",
			name, w.load(vehicle.Capacity+excess, 0), w.load(excess, 0), w.load(vehicle.Capacity, 0))
	case planner.OverShift:
		excess := planner.Duration(v.Excess)
		return fmt.Sprintf("%s is out for %s, which is %s over its shift of %s.",
			name, w.Span(vehicle.Shift+excess), w.Span(excess), w.Span(vehicle.Shift))
	case planner.Late:
		return w.late(v)
	case planner.NoRoad:
		return fmt.Sprintf("%s has no road from %s to %s. That leg is not in its distance.",
			name, w.place(placeBefore(v, e)), w.place(v.Stop))
	case planner.WrongVehicle:
		return fmt.Sprintf("%s serves %s, which is pinned to %s.", name, w.Stop(v.Stop), w.Vehicle(w.Problem.Pins[v.Stop]))
	case planner.LockChanged:
		return fmt.Sprintf("The route of %s is locked, and has been changed.", name)
	case planner.IdleVehicle:
		return fmt.Sprintf("%s has no stop, and every vehicle must be used.", name)
	}
	return fmt.Sprintf("%s breaks the limit %q.", name, v.Kind)
}

// roughly returns a way to write distances to a tenth, or exactly if that could hide the gap that a sentence is about.
// A lower bound must be rounded down to stay true.
func (w Wording) roughly(round func(float64) float64, gap planner.Distance) func(planner.Distance) string {
	if w.unit == "" || w.unit.Of(fleet.Metres(gap)) < 0.1 {
		return w.Distance
	}
	return func(d planner.Distance) string {
		tenths := round(10 * float64(d) / w.unit.Size())
		return words.Grouped(strconv.FormatFloat(tenths/10, 'f', -1, 64)) + " " + string(w.unit)
	}
}

func (w Wording) overDmax(v planner.Violation) string {
	limit, excess := dmaxOf(w.Problem, v.Vehicle), planner.Distance(v.Excess)
	show := w.roughly(math.Round, excess)
	return fmt.Sprintf("The route of %s is %s, which is %s over its Dmax of %s.", w.Vehicle(v.Vehicle), show(limit+excess), show(excess), w.Distance(limit))
}

func (w Wording) late(v planner.Violation) string {
	latest, excess := w.Problem.Stops[v.Stop].Latest, planner.Duration(v.Excess)
	if v.Stop == 0 {
		return fmt.Sprintf("%s is back at %s, which is %s after the depot closes at %s.",
			w.Vehicle(v.Vehicle), w.Moment(latest+excess), w.Span(excess), w.Moment(latest))
	}
	return fmt.Sprintf("%s reaches %s at %s, which is %s after its window ends at %s.",
		w.Vehicle(v.Vehicle), w.Stop(v.Stop), w.Moment(latest+excess), w.Span(excess), w.Moment(latest))
}

func (w Wording) place(index int) string {
	if index == 0 {
		return "the depot"
	}
	return w.Stop(index)
}

// placeBefore returns where the vehicle of a violation comes from.
func placeBefore(v planner.Violation, e planner.Evaluation) int {
	for _, route := range e.Routes {
		if route.Vehicle == v.Vehicle {
			places := slices.Concat([]int{0}, route.Stops, []int{0})
			return places[slices.Index(places[1:], v.Stop)]
		}
	}
	return 0
}
