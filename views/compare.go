package views

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/fleetplan/fleetplan/internal/compare"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/views/draw"
	"github.com/fleetplan/fleetplan/views/ui"
)

// A comparison is two finished plans and how their routes differ. The second need not be saved.
type comparison struct {
	Before, After           fleet.Plan
	BeforeLabel, AfterLabel string // default to the plans' names
	Diff                    compare.Diff
	Page                    int // of the stops that changed vehicle, from 1
}

const (
	movesPerPage = 50

	// mostMappedStops keeps a page of small maps light enough for a browser.
	mostMappedStops = 15_000
)

func (c comparison) plans() []fleet.Plan { return []fleet.Plan{c.Before, c.After} }

func (c comparison) labels() []string {
	names := planNames(c.plans())
	return []string{cmp.Or(c.BeforeLabel, names[0]), cmp.Or(c.AfterLabel, names[1])}
}

// maps returns both maps on one scale, with matched colours and the moved stops marked.
func (c comparison) maps() []draw.Map {
	maps := []draw.Map{draw.MapOf(c.Before), draw.MapOf(c.After)}
	maps[1].Routes, maps[1].Numbers = c.Diff.After()
	frame, moved := draw.MapFrameOf(c.Before.Input, c.After.Input), c.Diff.Moved()
	for i := range maps {
		maps[i].Title, maps[i].Frame, maps[i].Marked = "Map of "+c.labels()[i], frame, moved
	}
	return maps
}

func (c comparison) summary() string {
	if c.Diff.Count(compare.Same) == len(c.Diff.Pairs) {
		return "Both plans have the same routes."
	}
	moved := 0
	for _, move := range c.Diff.Moves {
		if move.From != nil && move.To != nil {
			moved++
		}
	}
	text := "No stop changed vehicle."
	if moved > 0 {
		text = words.Plural(moved, "stop") + " changed vehicle."
	}
	if others := len(c.Diff.Moves) - moved; others > 0 {
		text += " " + words.Plural(others, "stop") + cmp.Or(when(others == 1, " is"), " are") + " served in only one of the plans."
	}
	if len(c.Diff.Moves) > 0 && draw.Mappable(c.After.Input) {
		text += cmp.Or(when(len(c.Diff.Moves) == 1, " It is"), " They are") + " circled on the maps."
	}
	if routes := c.Diff.Count(compare.Reordered); routes > 0 {
		text += " " + words.Plural(routes, "route") + " only changed order."
	}
	if routes := c.Diff.Count(compare.Reloaded); routes > 0 {
		text += " On " + words.Plural(routes, "route") + " only the reloads changed."
	}
	if routes := c.Diff.Count(compare.Same); routes > 0 {
		text += " " + words.Plural(routes, "route") + " stayed the same."
	}
	return text
}

func routeChange(pair compare.Pair) (ui.Tone, string) {
	switch pair.Change {
	case compare.Same:
		return ui.Neutral, "Unchanged"
	case compare.Reordered:
		return ui.Info, "Only the order"
	case compare.Reloaded:
		return ui.Info, "Only the reloads"
	case compare.Added:
		return ui.Warning, "New route"
	case compare.Dropped:
		return ui.Neutral, "No route"
	default:
		return ui.Warning, tradeWords(pair.Gained, pair.Lost)
	}
}

func tradeWords(gained, lost int) string {
	switch {
	case gained == 0:
		return fmt.Sprintf("%d out", lost)
	case lost == 0:
		return fmt.Sprintf("%d in", gained)
	default:
		return fmt.Sprintf("%d in, %d out", gained, lost)
	}
}

func routeWords(route *fleet.Route, unit fleet.Unit) string {
	if route == nil {
		return "–"
	}
	return words.Dotted(words.Plural(len(route.Visits), "stop"), when(tripCount(*route) > 1, words.Plural(tripCount(*route), "trip")), words.Distance(route.Distance, unit))
}

func routeDifference(pair compare.Pair, unit fleet.Unit) string {
	var d fleet.Metres
	if pair.After != nil {
		d = pair.After.Distance
	}
	if pair.Before != nil {
		d -= pair.Before.Distance
	}
	if d == 0 {
		return "–"
	}
	return addedDistance(d, unit)
}

// absence says why a plan has no route for a stop.
func absence(plan fleet.Plan, stop fleet.Stop) string {
	if slices.ContainsFunc(plan.Result.Unserved, func(u fleet.Unserved) bool { return u.Stop.ID == stop.ID }) {
		return "Left out"
	}
	return "Not in this plan"
}

// smallMaps returns the maps of as many plans as a page bears, on one scale and in the colours of the first.
func smallMaps(plans []fleet.Plan) []draw.Map {
	inputs := make([]fleet.Input, len(plans))
	for i, plan := range plans {
		inputs[i] = plan.Input
	}
	frame, stops := draw.MapFrameOf(inputs...), 0
	var maps []draw.Map
	for _, plan := range plans {
		if stops += len(plan.Input.Stops); stops > mostMappedStops && len(maps) > 1 {
			break
		}
		m := draw.MapOf(plan)
		m.Frame, m.Small = frame, true
		m.Routes, m.Numbers = compare.Routes(plans[0].Result.Routes, plan.Result.Routes).After()
		maps = append(maps, m)
	}
	return maps
}

func comparisonChart(plans []fleet.Plan, unrelated bool) draw.DmaxChart {
	depot := plans[0].Input.Depot
	chart := draw.DmaxChart{Unit: depot.Unit, Currency: depot.Currency, Unrelated: unrelated, Names: make(map[int64]string)}
	for i, name := range planNames(plans) {
		plan := plans[i]
		chart.Names[plan.ID] = name
		chart.Values = append(chart.Values, plan.Summary().SweepValue())
	}
	slices.SortStableFunc(chart.Values, func(a, b fleet.SweepValue) int {
		return cmp.Compare(cmp.Or(a.Dmax, math.MaxInt64), cmp.Or(b.Dmax, math.MaxInt64))
	})
	return chart
}

// planNames tells some plans apart. Their names do so only within a day, and not between sweeps.
func planNames(plans []fleet.Plan) []string {
	several := func(of func(fleet.Input) string) bool {
		return slices.ContainsFunc(plans, func(p fleet.Plan) bool { return of(p.Input) != of(plans[0].Input) })
	}
	depot, date := func(in fleet.Input) string { return in.Depot.Label() }, func(in fleet.Input) string { return words.Date(in.Date) }
	seen := make(map[string]int)
	return namesOf(plans, func(p fleet.Plan) string {
		name := words.Dotted(when(several(depot), depot(p.Input)), when(several(date), date(p.Input)), p.Name)
		if seen[name]++; seen[name] > 1 {
			return fmt.Sprintf("%s (%d)", name, seen[name])
		}
		return name
	})
}

// planFigures sums a plan up in a line: Dmax 400 km · 1,234.5 km · 5 vehicles.
func planFigures(plan fleet.PlanSummary) string {
	k := plan.KPIs
	return words.Dotted(words.FleetDmax(plan.Settings.Dmax, k.HadDmax(), plan.Unit), words.Distance(k.Distance, plan.Unit), words.Plural(k.VehiclesUsed, "vehicle"))
}
