package web

import (
	"math"
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/planner"
	"github.com/fleetplan/fleetplan/views"
)

func readStudyForm(f *form, o fleet.StudyOutlook) fleet.StudyRequest {
	r := fleet.StudyRequest{
		DepotID: o.Depot.ID, From: f.date("from"), To: f.date("to"), Values: f.dmaxValues("values", o.Depot.Unit),
		Objective: fleet.Objective(f.text("objective")), Seconds: f.number("seconds", 0, math.MaxFloat64), Seed: 1,
	}
	r.Reserve = f.number("reserve", 0, fleet.MaxReserve)
	if len(o.Vehicles) == 0 {
		r.Fleet = readFleetChoice(f)
	}
	switch f.text("type") {
	case "":
		return r // the fields of a type are hidden, whatever they still hold
	case views.NewType:
		const dearest = 1e9
		f.require("name", "Enter a name for the new type, such as E-van")
		r.Type = fleet.VehicleType{Name: f.text("name"), Limits: fleet.Limits{Capacity: f.capacity("capacity")}, Rates: fleet.Rates{
			PerKm:  fleet.Money(f.number("distance_cost", 0, dearest) / o.Depot.Unit.Kilometres()),
			PerDay: fleet.Money(f.number("day_cost", 0, dearest)),
		}}
	default:
		r.Type.Name = f.typeName("type", o.Types)
	}
	r.Replaces, r.Joining = f.typeName("replaces", o.Types), f.integer("count", 0, planner.MaxStops)
	return r
}

// typeName reads the vehicle type that is chosen in a Select, or nothing.
func (f *form) typeName(name string, types []fleet.VehicleType) string {
	id := f.id(name)
	if at := slices.IndexFunc(types, func(t fleet.VehicleType) bool { return t.ID == id }); at >= 0 {
		return types[at].Name
	}
	if id != 0 {
		f.Faults.Add(name, "The depot no longer has that type. Choose another.")
	}
	return ""
}
