package views

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/views/ui"
)

// sweepAnswer says from which Dmax a day fits, and what more would bring. The values are its valid ones.
func sweepAnswer(s fleet.Sweep, valid []fleet.SweepValue) string {
	unit, least := s.Input.Depot.Unit, valid[0]
	at := func(v fleet.SweepValue) string { return words.Limit(v.Dmax, unit) }
	whose := "a Dmax of " + at(least)
	if s.Type != "" {
		whose += " for " + s.Type
	}
	text := fmt.Sprintf("With %s the day fits, on %s.", whose, words.Plural(least.KPIs.VehiclesUsed, "vehicle"))
	if fewest := leastBy(valid, func(k fleet.KPIs) int { return k.VehiclesUsed }); fewest != least {
		text += fmt.Sprintf(" From %s it takes only %d.", at(fewest), fewest.KPIs.VehiclesUsed)
	}
	if s.State.Active() || s.Stopped || unreached(s) {
		return text + " That is the best so far."
	}
	enough, forgone := fleet.Enough(valid, s.Input.Settings.Objective)
	switch {
	case forgone > 0:
		text += fmt.Sprintf(" More than %s gains only %s%%.", at(enough), words.Number(math.Ceil(1000*forgone)/10, 1))
	case enough != valid[len(valid)-1] || slices.ContainsFunc(s.Steps, func(step fleet.Step) bool { return step.Kind == fleet.NoMoreGain }):
		text += fmt.Sprintf(" More than %s gains nothing.", at(enough))
	}
	return text
}

// sweepCertainty says which of a sweep's steps are proven, or nothing if it has none.
func sweepCertainty(steps []fleet.Step) string {
	var proven []string
	for i, step := range steps {
		if step.Proven {
			proven = append(proven, words.Count(i+1))
		}
	}
	const rest = " what the search found, and a longer search might do better."
	switch {
	case len(steps) == 0:
		return ""
	case len(proven) == len(steps):
		return "Every step is proven."
	case len(proven) == 0:
		return "This is" + rest
	case len(proven) == 1:
		return "Step " + proven[0] + " is proven. The rest is" + rest
	default:
		return "Steps " + allOf(proven) + " are proven. The rest is" + rest
	}
}

// sweepKPIs are the figures that the answer leaves out.
func sweepKPIs(s fleet.Sweep) (kpis []ui.KPI) {
	if kpi, ok := tighterKPI(s); ok {
		kpis = append(kpis, kpi)
	}
	if i := fleet.Cheapest(s.Values); i >= 0 {
		depot, cheapest := s.Input.Depot, s.Values[i]
		kpis = append(kpis, ui.KPI{Label: "Cheapest plan", Value: roundMoney(cheapest.KPIs.Cost, ""), Unit: depot.Currency, Hint: "At " + words.Dmax(cheapest.Dmax, depot.Unit)})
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
	added := noticeable(tighter.KPIs.Distance-own.KPIs.Distance, unit)
	kpi.Value, kpi.Unit = withSign(float64(added), words.DistanceFigure(max(added, -added), unit)), string(unit)
	if now, was := tighter.KPIs.VehiclesUsed, own.KPIs.VehiclesUsed; now == was {
		kpi.Hint += ", still with " + words.Plural(now, "vehicle")
	} else {
		kpi.Hint += ", with " + words.Plural(now, "vehicle") + " instead of " + words.Count(was)
	}
	kpi.Hint = words.Dotted(kpi.Hint, addedMoney(tighter.KPIs.Cost-own.KPIs.Cost, s.Input.Depot.Currency))
	return kpi, true
}

// noticeable returns a difference, or zero if it would not show in tenths of the unit.
func noticeable(d fleet.Metres, unit fleet.Unit) fleet.Metres {
	if math.Abs(unit.Of(d)) < 0.05 {
		return 0
	}
	return d
}

// roundMoney leaves the cents out of an amount in the hundreds.
func roundMoney(amount fleet.Money, currency string) string {
	if amount < 100 {
		return words.Money(amount, currency)
	}
	return strings.TrimSpace(words.Number(float64(amount), 0) + " " + currency)
}
