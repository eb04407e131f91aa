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
		return ui.Info, "Running"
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
		Subtitle: words.Dotted(sweepName(s.ID), words.Plural(len(in.Stops), "stop"), fleetDescription(in), words.Goal(in.Settings.Objective)),
		Crumbs:   basisCrumbs(in, s.DayID, s.ParentID),
	}
	if h.Tone, h.Badge = sweepStatus(s.SweepSummary); h.Tone == ui.Good && s.Estimated() {
		h.Tone, h.Badge = ui.Warning, "Estimated"
	}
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
			text += " of capacity " + words.LoadOfKind(limits.Capacity, 0, in.Depot)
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
	return "In a sweep of the whole fleet, a vehicle type's own Dmax still applies where it is smaller: " + words.Some(types) + "."
}

// variedWords says which vehicles a sweep's values apply to, unless it is plainly all of them.
func variedWords(s fleet.Sweep) string {
	if s.Type != "" {
		return "Each Dmax applies to " + s.Type + " alone, in place of its own."
	}
	return ownDmaxWords(s.Input)
}

// sweptTypes offers each type alone where that is another question than the whole fleet.
func sweptTypes(vehicles []fleet.Vehicle) []ui.Option {
	types := fleet.TypesOf(vehicles)
	if len(types) == 0 || len(types) == 1 && types[0].Dmax == 0 {
		return nil
	}
	options := []ui.Option{{Label: "The whole fleet"}}
	for _, kind := range types {
		options = append(options, ui.Option{Value: kind.Name, Label: kind.Name + " alone, in place of its own"})
	}
	return options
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
	y := yardstick{heading: "Extra distance"}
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
	if noticeable(v.KPIs.Distance-y.distance, unit) == 0 || y.distance == 0 {
		return "–"
	}
	gap := v.KPIs.Distance - y.distance
	return fmt.Sprintf("%s (%s%%)", addedDistance(gap, unit), words.Number(100*math.Abs(float64(gap))/float64(y.distance), 1))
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
