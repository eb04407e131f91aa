package views

import (
	"cmp"
	"slices"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/views/ui"
	"github.com/fleetplan/fleetplan/views/urls"
)

// A DayView is what a day's page shows.
type DayView struct {
	fleet.DayDetails
	Day    fleet.Day
	Listed List[fleet.DayOrder]
	Form   ui.Form
}

func (v DayView) kpis() []ui.KPI {
	stops := ui.KPI{Label: "Stops", Value: words.Count(len(v.Day.Stops()))}
	if v.Standing.Day.Customers < len(v.Day.Orders) {
		stops.Hint = "One customer's orders share a stop if their windows meet"
	}
	kpis := []ui.KPI{{Label: "Orders", Value: words.Count(len(v.Day.Orders))}, stops}
	judged := len(v.Vehicles) > 0 && !v.driven()
	available := slices.DeleteFunc(slices.Clone(v.Vehicles), func(vehicle fleet.Vehicle) bool {
		return !judged || slices.Contains(v.Day.Unavailable, vehicle.ID)
	})
	depot, loads := v.Standing.Depot, fleet.TotalLoads(v.Day.Orders, fleet.Order.Loads)
	pickups := fleet.TotalLoads(v.Day.Orders, func(o fleet.Order) fleet.Loads { return o.Rules.Pickup })
	for _, kind := range v.Day.Uses().Kinds() {
		label := "Load"
		if loads[kind] == 0 {
			label, loads[kind] = "To collect", pickups[kind]
		}
		if loads[kind] == 0 {
			continue
		}
		load := ui.KPI{Label: label, Value: words.Load(loads[kind])}
		if kind > 0 || !depot.LoadUnit.IsVague() {
			load.Unit = cmp.Or(string(words.Carried(depot.LoadUnits()[kind])), words.LoadKind(kind, depot))
		}
		if capacity, limited := totalCapacity(available, kind); judged && limited {
			short := loads[kind] > capacity
			load.Hint = "The vehicles can carry " + when(short, "only ") + words.LoadOfKind(capacity, kind, depot) +
				when(slices.ContainsFunc(available, func(v fleet.Vehicle) bool { return v.Type.Rules.Trips > 1 }), " on all their trips")
			if short {
				load.Tone = ui.Bad
			}
		}
		kpis = append(kpis, load)
	}
	if !judged {
		return kpis
	}
	return append(kpis, ui.KPI{Label: "Vehicles available", Value: words.Count(len(available)), Unit: "of " + words.Count(len(v.Vehicles))})
}

// driven reports that the day is over and had a published plan, so that today's fleet and addresses say nothing of it.
func (v DayView) driven() bool {
	return v.Standing.Day.Published && v.Standing.Depot.IsPast(v.Day.Date, time.Now())
}

// totalCapacity is how much of one kind some vehicles can deliver in a day.
func totalCapacity(vehicles []fleet.Vehicle, kind int) (total fleet.Load, limited bool) {
	var sum float64 // many trips of a large vehicle could overflow a Load
	for _, vehicle := range vehicles {
		capacity := vehicle.Type.Capacities()[kind]
		if capacity == 0 {
			return 0, false
		}
		sum += capacity.Float() * float64(max(1, vehicle.Type.Rules.Trips))
	}
	total, err := fleet.NewLoad(sum)
	return total, err == nil
}

// handedOver reports that the drivers have a plan, and that no other waits to replace it.
func (v DayView) handedOver() bool { return v.Published != nil && v.Standing.Plan.ID == v.Published.ID }

// plansWords sums up the day's plans, for when they are folded away.
func (v DayView) plansWords() string {
	return words.Dotted(
		when(v.Standing.Day.Plans > 0, words.Plural(v.Standing.Day.Plans, "plan")),
		when(len(v.Sweeps) > 0, words.Plural(len(v.Sweeps), "sweep")))
}

func (v DayView) deletable() bool { return v.Standing.Day.Plans == 0 && len(v.Sweeps) == 0 }

func (v DayView) historyURL() string {
	return urls.WithQuery(urls.History(v.Day.DepotID), "from", v.Day.Date.String(), "to", v.Day.Date.String(), "swept", ui.CheckValue(len(v.Sweeps) > 0))
}

// scripts keep the page up to date while drivers have a plan to follow.
func (v DayView) scripts() []string {
	if v.Published == nil || v.Standing.Progress.Over {
		return []string{"order-search.js"}
	}
	return []string{"order-search.js", "fresh.js"}
}

// outcomeOf returns what became of an order's stop, or nil if there is nothing to say.
func (v DayView) outcomeOf(order fleet.DayOrder) *fleet.StopProgress {
	if day := v.Standing.Progress; underWay(day) {
		for stop := range day.Stops {
			if stop.Stop.ID == order.StopID {
				return stop
			}
		}
	}
	return nil
}
