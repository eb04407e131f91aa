// Package ranges finds which Dmax a fleet needs over many days. It plans one day at several values, and sums
// such days up in figures and words. It does no I/O, so the application and the command line share it.
package ranges

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
)

// mostExtraKinds bounds how many kinds of vehicle are tried on a day that does not fit the whole fleet.
const mostExtraKinds = 4

// caseInput returns a day with the vehicles and the limit of a case. A vehicle has the same place in every case,
// so the routes of one can be tried in another.
func caseInput(day fleet.Input, q fleet.Question, c fleet.Case) fleet.Input {
	in := day
	in.Vehicles, in.Pins, in.Locked, in.Start, in.Settings.Dmax = slices.Clone(day.Vehicles), nil, nil, nil, 0

	// A usual vehicle is worth some distance, and a larger Dmax could then show a longer plan as the better one.
	in.Stops = slices.Clone(day.Stops)
	for i := range in.Stops {
		in.Stops[i].Rules.Usual = ""
	}
	join(&in, q, c.Joined)
	if c.Helped {
		addExtras(&in, q)
	}
	for i := range in.Vehicles {
		in.Vehicles[i].Number = 0
	}
	return in.WithDmax(q.Limit(c.Dmax), q.Type.Name)
}

// join brings in vehicles of the studied type. One that replaces another takes over its hours, places and skills.
func join(in *fleet.Input, q fleet.Question, count int) {
	old, names := in.OfType(q.Replaces), newNames(in.Vehicles, q.Type.Name)
	for n := range count {
		if q.Replaces == "" {
			in.Vehicles = append(in.Vehicles, fleet.Vehicle{Name: names(), Type: q.Type, Duty: dutyOf(*in, q.Type)})
		} else {
			replaced := &in.Vehicles[old[n]]
			*replaced = fleet.Vehicle{Name: names(), Type: q.Type, Duty: replaced.Duty}
		}
	}
}

// dutyOf returns the duty of a further vehicle of a type: that of the first one, if there is one.
func dutyOf(in fleet.Input, kind fleet.VehicleType) fleet.Duty {
	if own := in.OfType(kind.Name); len(own) > 0 {
		return in.Vehicles[own[0]].Duty
	}
	return fleet.Duty{}
}

// addExtras offers further vehicles of the studied type, or of each type that the fleet has.
func addExtras(in *fleet.Input, q fleet.Question) {
	kinds := []fleet.VehicleType{q.Type}
	if q.WholeFleet() {
		kinds = fleet.TypesOf(in.Vehicles)
	}
	in.Settings.UseAllVehicles = false
	count := min(len(in.Stops), 3*len(in.Vehicles)+5)
	for _, kind := range kinds[:min(len(kinds), mostExtraKinds)] {
		duty, names := dutyOf(*in, kind), newNames(in.Vehicles, "Extra "+cmp.Or(kind.Name, "Van"))
		for range count {
			in.Vehicles = append(in.Vehicles, fleet.Vehicle{Name: names(), Type: kind, Duty: duty})
		}
	}
}

// newNames returns a source of numbered names that none of some vehicles has.
func newNames(vehicles []fleet.Vehicle, stem string) func() string {
	taken, number := make(map[string]bool, len(vehicles)), 0
	for _, vehicle := range vehicles {
		taken[vehicle.Name] = true
	}
	return func() string {
		for {
			number++
			if name := fmt.Sprintf("%s %d", stem, number); !taken[name] {
				return name
			}
		}
	}
}

// fleetSize returns how many vehicles a case has before any extra ones.
func fleetSize(day fleet.Input, q fleet.Question, c fleet.Case) int {
	if q.Replaces != "" {
		return len(day.Vehicles)
	}
	return len(day.Vehicles) + c.Joined
}

// Open returns the whole input and result of a plan that a search of this day has found.
func Open(day *planning.Task, q fleet.Question, plan fleet.CasePlan) (fleet.Input, fleet.Result, error) {
	in, size := caseInput(day.Input, q, plan.Case), fleetSize(day.Input, q, plan.Case)
	idle := func(v fleet.Vehicle) bool {
		return !slices.ContainsFunc(plan.Routes, func(route fleet.Assignment) bool { return route.Vehicle == v.Name })
	}
	in.Vehicles = append(in.Vehicles[:size:size], slices.DeleteFunc(in.Vehicles[size:], idle)...)
	result, err := day.Variant(in).Restore(plan.Found)
	return in, result, err
}
