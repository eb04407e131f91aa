package planning

import (
	"fmt"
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

	soFar fleet.DaySoFar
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
		soFar:    t.Input.SoFar,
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

func (w Wording) place(index int) string {
	if index == 0 {
		return "the depot"
	}
	return w.Stop(index)
}

func theSkills(skills []string) string {
	if len(skills) == 1 {
		return "the skill " + skills[0]
	}
	return "the skills " + strings.Join(skills[:len(skills)-1], ", ") + " and " + skills[len(skills)-1]
}
