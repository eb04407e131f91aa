package views

import (
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// A DayView is what a day's page shows.
type DayView struct {
	Day      fleet.Day
	Standing fleet.Standing
	Orders   List[fleet.Order]
	Vehicles []fleet.Vehicle
	Form     Form

	Plans     []fleet.PlanSummary
	MorePlans bool
	Sweeps    []fleet.SweepSummary

	Publications fleet.Publications

	// Earlier are the days that an empty day can be copied from.
	Earlier []fleet.DaySummary
}

func (v DayView) kpis() []KPI {
	stops := KPI{Label: "Stops", Value: Count(len(v.Day.Stops()))}
	if v.Standing.Day.Customers < len(v.Day.Orders) {
		stops.Hint = "One customer's orders share a stop if their windows meet"
	}
	load := KPI{Label: "Load", Value: Load(v.Standing.Day.Load)}
	kpis := []KPI{{Label: "Orders", Value: Count(len(v.Day.Orders))}, stops}
	if len(v.Vehicles) == 0 {
		return append(kpis, load)
	}
	available := slices.DeleteFunc(slices.Clone(v.Vehicles), func(vehicle fleet.Vehicle) bool {
		return slices.Contains(v.Day.Unavailable, vehicle.ID)
	})
	if capacity, limited := totalCapacity(available); limited {
		load.Hint = "The vehicles can carry " + Load(capacity)
		if v.Standing.Day.Load > capacity {
			load.Tone, load.Hint = Bad, "The vehicles can carry only "+Load(capacity)
		}
	}
	return append(kpis, load, KPI{Label: "Vehicles available", Value: Count(len(available)), Unit: "of " + Count(len(v.Vehicles))})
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

func (v DayView) deletable() bool { return v.Standing.Day.Plans == 0 && len(v.Sweeps) == 0 }

func (v DayView) historyURL() string {
	return WithQuery(HistoryURL(v.Day.DepotID), "from", v.Day.Date.String(), "to", v.Day.Date.String(), "swept", CheckValue(len(v.Sweeps) > 0))
}
