package views

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/views/draw"
	"github.com/fleetplan/fleetplan/views/ui"
)

func sweepName(id int64) string { return fmt.Sprintf("Sweep %d", id) }

func sweepStatus(s fleet.SweepSummary) (ui.Tone, string) {
	switch {
	case s.State == fleet.Queued:
		return ui.Neutral, "Queued"
	case s.State == fleet.Running && s.Stopped:
		return ui.Info, "Stopping"
	case s.State == fleet.Running:
		return ui.Info, "Sweeping"
	case s.State == fleet.Failed:
		return ui.Bad, "Failed"
	case s.Stopped || s.State == fleet.Cancelled:
		return ui.Neutral, "Stopped"
	}
	return ui.Good, "Finished"
}

func sweepHeader(s fleet.Sweep) ui.Header {
	in := s.Input
	h := ui.Header{
		Title:    "What Dmax costs",
		Subtitle: words.Dotted(sweepName(s.ID), words.Plural(len(in.Stops), "stop"), fleetDescription(in), GoalName(in.Settings.Objective)),
		Crumbs:   basisCrumbs(in, s.DayID, s.ParentID),
	}
	h.Tone, h.Badge = sweepStatus(s.SweepSummary)
	return h
}

// fleetDescription counts vehicles by their limits: "9 vehicles of capacity 250".
func fleetDescription(in fleet.Input) string {
	counts := make(map[fleet.Limits]int)
	var kinds []fleet.Limits
	for _, vehicle := range in.Vehicles {
		if counts[vehicle.Type.Limits]++; counts[vehicle.Type.Limits] == 1 {
			kinds = append(kinds, vehicle.Type.Limits)
		}
	}
	return strings.Join(namesOf(kinds, func(limits fleet.Limits) string {
		text := words.Plural(counts[limits], "vehicle")
		if in.Fleet().Unlimited() {
			text = "Any number of vehicles"
		}
		if limits.Capacity != 0 {
			text += " of capacity " + words.Load(limits.Capacity)
		}
		var more []string
		if limits.Dmax != 0 {
			more = append(more, "own "+words.Dmax(limits.Dmax, in.Depot.Unit))
		}
		if limits.Shift != 0 {
			more = append(more, words.Duration(limits.Shift)+" shift")
		}
		if limits.OneWay {
			more = append(more, "no return")
		}
		if more != nil {
			text += " (" + strings.Join(more, ", ") + ")"
		}
		return text
	}), " and ")
}

// ownDmaxWords says which vehicles a sweep cannot free, or nothing if none has a Dmax of its own.
func ownDmaxWords(in fleet.Input) string {
	var types []string
	for _, vehicle := range in.Vehicles {
		if kind := vehicle.Type; kind.Dmax != 0 {
			if text := strings.TrimSpace(kind.Name + " " + words.Limit(kind.Dmax, in.Depot.Unit)); !slices.Contains(types, text) {
				types = append(types, text)
			}
		}
	}
	if types == nil {
		return ""
	}
	return "The sweep varies the Dmax of the whole fleet. A vehicle type's own Dmax still applies where it is smaller: " + words.Some(types) + "."
}

func validValues(values []fleet.SweepValue) []fleet.SweepValue {
	return slices.DeleteFunc(slices.Clone(values), func(v fleet.SweepValue) bool { return !v.Status.Valid() })
}

// leastBy returns the first of the values at which a figure is least.
func leastBy[T fleet.Metres | int](values []fleet.SweepValue, figure func(fleet.KPIs) T) fleet.SweepValue {
	return slices.MinFunc(values, func(a, b fleet.SweepValue) int { return int(figure(a.KPIs) - figure(b.KPIs)) })
}

func shortestOf(valid []fleet.SweepValue) fleet.SweepValue {
	return leastBy(valid, func(k fleet.KPIs) fleet.Metres { return k.Distance })
}

// sweepKPIs answers at a glance. It returns nothing until there is a valid plan.
func sweepKPIs(s fleet.Sweep) []ui.KPI {
	valid, unit := validValues(s.Values), s.Input.Depot.Unit
	if len(valid) == 0 {
		return nil
	}
	from := func(v fleet.SweepValue) string { return "At " + words.Dmax(v.Dmax, unit) }
	dmax := func(label string, v fleet.SweepValue, more string) ui.KPI {
		plan := words.Distance(v.KPIs.Distance, unit) + " with " + words.Plural(v.KPIs.VehiclesUsed, "vehicle")
		return ui.KPI{Label: label, Value: words.Grouped(unit.Exact(v.Dmax)), Unit: string(unit), Hint: plan + more}
	}
	enough, forgone := fleet.Enough(valid, s.Input.Settings.Objective)
	rest := ". More Dmax gained nothing"
	if forgone > 0 {
		rest = ". More Dmax gained only " + words.Number(math.Ceil(1000*forgone)/10, 1) + "%"
	}
	if s.State.Active() || s.Stopped || unreached(s) {
		rest = ", so far"
	}
	kpis := []ui.KPI{dmax("Least Dmax that fits", valid[0], "")}
	if fewest := leastBy(valid, func(k fleet.KPIs) int { return k.VehiclesUsed }); fewest != valid[0] {
		kpis = append(kpis, dmax("Least Dmax for "+words.Plural(fewest.KPIs.VehiclesUsed, "vehicle"), fewest, ", the fewest found"))
	}
	kpis = append(kpis, dmax("Little is gained above", enough, rest))
	if kpi, ok := tighterKPI(s); ok {
		kpis = slices.Insert(kpis, 0, kpi)
	}
	if i := fleet.Cheapest(s.Values); i >= 0 {
		cheapest := s.Values[i]
		kpis = append(kpis, ui.KPI{Label: "Cheapest plan", Value: words.Number(float64(cheapest.KPIs.Cost), 2), Unit: s.Input.Depot.Currency, Hint: from(cheapest)})
	}
	return kpis
}

// tighterKPI says what 10% less than the plan's own Dmax costs, if the sweep has finished both.
func tighterKPI(s fleet.Sweep) (kpi ui.KPI, ok bool) {
	unit := s.Input.Depot.Unit
	at := func(dmax fleet.Metres) int {
		return slices.IndexFunc(s.Values, func(v fleet.SweepValue) bool { return v.Dmax == dmax && v.State == fleet.Done })
	}
	i, j := at(s.ParentDmax), at(unit.PercentOf(90, s.ParentDmax))
	if i < 0 || j < 0 || !s.Values[i].Status.Valid() {
		return ui.KPI{}, false
	}
	own, tighter := s.Values[i], s.Values[j]
	kpi = ui.KPI{Label: "With 10% less Dmax", Hint: "At " + words.Limit(tighter.Dmax, unit)}
	if !tighter.Status.Valid() {
		kpi.Tone, kpi.Value = ui.ValueStatus(tighter)
		return kpi, true
	}
	added := tighter.KPIs.Distance - own.KPIs.Distance
	kpi.Value, kpi.Unit = withSign(float64(added), words.DistanceFigure(max(added, -added), unit)), string(unit)
	if now, was := tighter.KPIs.VehiclesUsed, own.KPIs.VehiclesUsed; now == was {
		kpi.Hint += ", still with " + words.Plural(now, "vehicle")
	} else {
		kpi.Hint += ", with " + words.Plural(now, "vehicle") + " instead of " + words.Count(was)
	}
	kpi.Hint = words.Dotted(kpi.Hint, addedMoney(tighter.KPIs.Cost-own.KPIs.Cost, s.Input.Depot.Currency))
	return kpi, true
}

// A yardstick is the distance that a sweep's values are measured against, and the heading that says so.
type yardstick struct {
	heading  string
	distance fleet.Metres
}

// yardstickOf prefers the Dmax that the sweep started from, because a change is weighed against what one has.
func yardstickOf(s fleet.Sweep) yardstick {
	valid := validValues(s.Values)
	if i := slices.IndexFunc(valid, func(v fleet.SweepValue) bool { return v.Dmax == s.ParentDmax }); i >= 0 {
		return yardstick{"Against " + words.Dmax(s.ParentDmax, s.Input.Depot.Unit), valid[i].KPIs.Distance}
	}
	y := yardstick{heading: "Over the shortest"}
	if len(valid) > 0 {
		y.distance = shortestOf(valid).KPIs.Distance
	}
	return y
}

// difference is what a value's limit costs or saves: "+41.2 km (2.3%)".
func (y yardstick) difference(v fleet.SweepValue, unit fleet.Unit) string {
	if !v.Status.Valid() {
		return ""
	}
	if v.KPIs.Distance == y.distance || y.distance == 0 {
		return "–"
	}
	sign, gap := "+", v.KPIs.Distance-y.distance
	if gap < 0 {
		sign, gap = "−", -gap
	}
	return fmt.Sprintf("%s%s (%s%%)", sign, words.Distance(gap, unit), words.Number(100*float64(gap)/float64(y.distance), 1))
}

func waitingWords(waiting int64, timed bool, unit fleet.Unit) string {
	if timed {
		return words.Duration(fleet.Seconds(waiting))
	}
	return words.Distance(fleet.Metres(waiting), unit)
}

func priced(values []fleet.SweepValue) bool {
	return slices.ContainsFunc(values, func(v fleet.SweepValue) bool { return v.KPIs.Cost > 0 })
}

// plansAround returns the plan at a step and the valid one before it. Either may be zero.
func plansAround(s fleet.Sweep, step fleet.Step) (before, at int64) {
	for _, value := range s.Values {
		switch {
		case value.Dmax == step.Dmax:
			return before, value.PlanID
		case value.Status.Valid():
			before = value.PlanID
		}
	}
	return 0, 0
}

func unreached(s fleet.Sweep) bool {
	return slices.ContainsFunc(s.Values, func(v fleet.SweepValue) bool { return v.State == fleet.Cancelled || v.State == fleet.Failed })
}

// SweepChart returns the chart of a sweep.
func SweepChart(s fleet.Sweep) draw.DmaxChart {
	depot := s.Input.Depot
	return draw.DmaxChart{Values: s.Values, Steps: s.Steps, Unit: depot.Unit, Currency: depot.Currency, Goal: s.Input.Settings.Objective}
}

// ValuesText writes values of Dmax for a field.
func ValuesText(values []fleet.Metres, unit fleet.Unit) string {
	return strings.Join(namesOf(values, unit.Exact), ", ")
}

// More steps than this would stand taller than the chart, so they go below it.
const mostStepsAside = 5
