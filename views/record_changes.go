package views

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
	"github.com/fleetplan/fleetplan/internal/words"
)

// stopChange says what has put a plan's stop out of date.
func stopChange(was, now fleet.Stop, depot fleet.Depot) string {
	before, after := sheet.StopRow{Delivery: was.Delivery}, sheet.StopRow{Delivery: now.Delivery}
	before.Address, after.Address, before.Rules.Usual = was.Address, now.Address, now.Rules.Usual
	return cmp.Or(differenceWords(sheet.StopFields, before, after, depot), "other coordinates")
}

// vehicleChange says how a vehicle's limits and rules differ from those it had for a plan.
func vehicleChange(in fleet.Input, now fleet.Vehicle) string {
	was := in.Vehicles[slices.IndexFunc(in.Vehicles, func(v fleet.Vehicle) bool { return v.ID == now.ID })].WithoutRemedies()
	was.Name, was.Driver, was.Type.Name = now.Name, now.Driver, now.Type.Name
	was.Type.Rates, was.Type.Rules.PerHour = now.Type.Rates, now.Type.Rules.PerHour
	return differenceWords(sheet.VehicleFields, was, now, in.Depot)
}

func differenceWords[R any](table sheet.Table[R], was, now R, depot fleet.Depot) string {
	var parts []string
	for _, p := range table.Changed(was, now) {
		title := p.Title(depot)
		if !strings.HasPrefix(title, "Dmax") {
			title = strings.ToLower(title)
		}
		parts = append(parts, fmt.Sprintf("%s %s → %s", title, cmp.Or(p.Show(was, depot), p.Unstated()), cmp.Or(p.Show(now, depot), p.Unstated())))
	}
	return words.Dotted(parts...)
}
