package compare

import (
	"cmp"
	"maps"
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/planner"
)

// An Aspect is a part of what a plan is made from.
type Aspect string

// The aspects, in the order in which they matter. Dmax is none, because differing in it is what comparing is for.
const (
	Depot     Aspect = "depot"
	Date      Aspect = "date"
	Orders    Aspect = "orders"
	Distances Aspect = "distances"
	Fleet     Aspect = "fleet"
	Hours     Aspect = "hours" // and the driving speed
	Rates     Aspect = "rates"
	Goal      Aspect = "goal"
	Rules     Aspect = "rules" // use all vehicles, leave out stops, leave late, pins and locks
	Effort    Aspect = "effort"
)

// Inputs returns the aspects in which two inputs differ.
func Inputs(a, b fleet.Input) []Aspect {
	x, y := a.Settings, b.Settings
	changes := a.ChangesTo(b)
	var aspects []Aspect
	for _, aspect := range []struct {
		Aspect
		same bool
	}{
		{Depot, a.Depot.ID == b.Depot.ID},
		{Date, a.Date == b.Date},
		{Orders, len(changes.Added)+len(changes.Removed)+len(changes.Changed) == 0},
		{Distances, a.MatrixID == b.MatrixID && a.Detour == b.Detour},
		{Fleet, maps.Equal(fleetOf(a), fleetOf(b))},
		{Hours, a.Depot.Hours == b.Depot.Hours && a.Depot.Speed == b.Depot.Speed},
		{Rates, maps.Equal(ratesOf(a), ratesOf(b))},
		{Goal, cmp.Or(x.Objective, fleet.ObjectiveDistance) == cmp.Or(y.Objective, fleet.ObjectiveDistance)},
		{Rules, x.UseAllVehicles == y.UseAllVehicles && x.DropStops == y.DropStops && x.StayClose == y.StayClose && samePins(a, b) &&
			leavesLate(x) == leavesLate(y)},
		{Effort, algorithmOf(x) == algorithmOf(y) && x.Seconds == y.Seconds && x.Iterations == y.Iterations && x.Seed == y.Seed},
	} {
		if !aspect.same {
			aspects = append(aspects, aspect.Aspect)
		}
	}
	return aspects
}

// A vehicleKind is all of a vehicle that bears on routes, but for its costs.
type vehicleKind struct {
	fleet.Limits
	fleet.TypeRules
	fleet.Duty
}

// fleetOf counts the vehicles by their kind, since names do not bear on routes.
// It returns nothing but the kinds for a fleet that has as many as needed.
func fleetOf(in fleet.Input) map[vehicleKind]int {
	counts := make(map[vehicleKind]int)
	for _, vehicle := range in.Vehicles {
		kind := vehicleKind{vehicle.Type.Limits, vehicle.Type.Rules, vehicle.Duty}
		kind.PerHour = 0
		counts[kind]++
	}
	if in.Fleet().Unlimited() {
		for kind := range counts {
			counts[kind] = 0
		}
	}
	return counts
}

type rates struct {
	fleet.Rates
	perHour fleet.Money
}

func ratesOf(in fleet.Input) map[rates]bool {
	all := make(map[rates]bool)
	for _, vehicle := range in.Vehicles {
		all[rates{in.Depot.RatesOf(vehicle.Type), vehicle.Type.Rules.PerHour}] = true
	}
	return all
}

// leavesLate is the one choice of when to leave that a dispatcher makes. The others follow from the depot's hours.
func leavesLate(s fleet.Settings) bool { return s.Leave == fleet.LeaveLatest }

// algorithmOf names the default too, which some plans state and others leave empty.
func algorithmOf(s fleet.Settings) string { return cmp.Or(s.Algorithm, string(planner.HVTPlus)) }

func samePins(a, b fleet.Input) bool {
	return maps.Equal(a.Pins, b.Pins) && slices.EqualFunc(a.Locked, b.Locked, fleet.Assignment.Equal)
}
