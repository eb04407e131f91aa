package views

import (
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
	load := ui.KPI{Label: "Load", Value: words.Load(v.Standing.Day.Load), Unit: loadUnit(v.Standing.Depot)}
	kpis := []ui.KPI{{Label: "Orders", Value: words.Count(len(v.Day.Orders))}, stops}
	if len(v.Vehicles) == 0 || v.driven() {
		return append(kpis, load)
	}
	available := slices.DeleteFunc(slices.Clone(v.Vehicles), func(vehicle fleet.Vehicle) bool {
		return slices.Contains(v.Day.Unavailable, vehicle.ID)
	})
	if capacity, limited := totalCapacity(available); limited {
		load.Hint = "The vehicles can carry " + loadIn(capacity, v.Standing.Depot)
		if v.Standing.Day.Load > capacity {
			load.Tone, load.Hint = ui.Bad, "The vehicles can carry only "+loadIn(capacity, v.Standing.Depot)
		}
	}
	return append(kpis, load, ui.KPI{Label: "Vehicles available", Value: words.Count(len(available)), Unit: "of " + words.Count(len(v.Vehicles))})
}

// driven reports that the day is over and had a published plan, so that today's fleet and addresses say nothing of it.
func (v DayView) driven() bool {
	return v.Standing.Day.Published && v.Standing.Depot.IsPast(v.Day.Date, time.Now())
}

func totalCapacity(vehicles []fleet.Vehicle) (total fleet.Load, limited bool) {
	for _, vehicle := range vehicles {
		if vehicle.Type.Capacity == 0 {
			return 0, false
		}
		total += vehicle.Type.Capacity
	}
	return total, true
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
