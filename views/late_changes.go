package views

import (
	"cmp"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/views/ui"
)

// A changeRow is one order, vehicle or fact of the depot that differs from a plan.
type changeRow struct {
	tone                ui.Tone
	label, name, detail string
}

const changesPerPage = 50

func changeRows(plan fleet.Plan, c fleet.Changes) (rows []changeRow) {
	stopsOn, driver := map[string]int{}, map[string]string{}
	for _, route := range plan.Result.Routes {
		stopsOn[route.Vehicle.Name] = len(route.Visits)
		for _, visit := range route.Visits {
			driver[visit.Stop.ID] = "on " + route.Vehicle.Name
		}
	}
	was := make(map[string]fleet.Stop, len(plan.Input.Stops))
	for _, stop := range plan.Input.Stops {
		was[stop.ID] = stop
	}
	depot := plan.Input.Depot
	if c.DepotMoved {
		rows = append(rows, changeRow{ui.Warning, "Depot moved", depot.Label(), "It has other coordinates now"})
	}
	if c.DepotHours != nil {
		rows = append(rows, changeRow{ui.Warning, "Depot hours changed", depot.Label(), hoursChange(depot.Hours, *c.DepotHours)})
	}
	for _, base := range c.BasesChanged {
		rows = append(rows, changeRow{ui.Warning, "Place changed", base.Label(), "It has another address, position or hours now"})
	}
	for _, v := range c.VehiclesGone {
		rows = append(rows, changeRow{ui.Bad, "Vehicle not available", v.Name, "It had " + words.Plural(stopsOn[v.Name], "stop")})
	}
	for _, v := range c.VehiclesChanged {
		rows = append(rows, changeRow{ui.Warning, "Vehicle changed", v.Name, vehicleChange(plan.Input, v)})
	}
	for _, stop := range c.Added {
		rows = append(rows, changeRow{ui.Info, "Order added", stop.Label(), words.Dotted(cargoWords(stop.Loads(), depot), words.Windows(stop.Windows()), stop.Address)})
	}
	for _, stop := range c.Untried {
		rows = append(rows, changeRow{ui.Info, "To be tried again", stop.Label(), "The first visit failed"})
	}
	for _, stop := range c.Removed {
		rows = append(rows, changeRow{ui.Neutral, "Order removed", stop.Label(), "It was " + cmp.Or(driver[stop.ID], "left out")})
	}
	for _, stop := range c.Changed {
		rows = append(rows, changeRow{ui.Warning, "Order changed", stop.Label(), words.Dotted(stopChange(was[stop.ID], stop, depot), driver[stop.ID])})
	}
	return rows
}

func hoursChange(was, now fleet.Window) string {
	return cmp.Or(words.Window(was), "none") + " → " + cmp.Or(words.Window(now), "none")
}

func rivalWords(p fleet.PlanSummary) string {
	return words.Dotted(words.Moment(p.CreatedAt, p.Zone()), p.CreatedBy, when(p.Published, "published"))
}
