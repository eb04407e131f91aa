package planning

import (
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/planner"
)

// leastSpeed keeps the time of the longest leg that a matrix can hold within what the planner accepts.
const leastSpeed fleet.Speed = 3.6

// check lists everything that keeps an input from being planned.
func check(in fleet.Input, timed bool) error {
	if err := CheckSize(len(in.Stops)); err != nil {
		return err
	}
	var faults fleet.Invalid
	checkStops(&faults, in.Stops)
	checkVehicles(&faults, in.Vehicles)
	checkSettings(&faults, in)
	checkBases(&faults, in)
	if speed := in.Depot.Speed; speed != 0 && !(speed >= leastSpeed) {
		faults.Add("speed", "A speed of %g km/h is too low to plan with. Give %g km/h or more.", speed, leastSpeed)
	}
	if need := NeedForTimes(in); !timed && need != "" {
		faults.Add("speed", "%s, but the driving times are not known. Give a driving speed, or a matrix with driving times.", need)
	}
	return faults.Err()
}

// CheckSize refuses more stops than a plan takes. Ask before making their matrix, which grows with the square.
func CheckSize(stops int) error {
	var faults fleet.Invalid
	if stops > planner.MaxStops {
		faults.Add("stops", "There are %s stops, and one plan takes at most %s. Split them between depots or days.",
			words.Count(stops), words.Count(planner.MaxStops))
	}
	return faults.Err()
}

func checkStops(faults *fleet.Invalid, stops []fleet.Stop) {
	if len(stops) == 0 {
		faults.Add("stops", "There are no stops to plan. Add at least one.")
	}
	seen := make(map[string]bool, len(stops))
	for _, stop := range stops {
		if seen[stop.ID] {
			faults.Add("stops", "Two stops have the id %q. Give each its own.", stop.ID)
		}
		seen[stop.ID] = true
	}
}

func checkVehicles(faults *fleet.Invalid, vehicles []fleet.Vehicle) {
	if len(vehicles) == 0 {
		faults.Add("vehicles", "There is no vehicle to plan with. Add at least one.")
	}
	seen := make(map[string]bool, len(vehicles))
	for _, vehicle := range vehicles {
		if seen[vehicle.Name] {
			faults.Add("vehicles", "Two vehicles are named %q. Give each its own name.", vehicle.Name)
		}
		seen[vehicle.Name] = true
	}
}

// checkBases finds the places that vehicles name and the input lacks.
func checkBases(faults *fleet.Invalid, in fleet.Input) {
	refs := []string{in.Depot.Ref}
	for _, base := range in.Bases {
		refs = append(refs, base.Ref)
	}
	told := map[string]bool{"": true}
	for _, v := range in.Vehicles {
		for _, ref := range []string{v.Duty.Depot, v.Duty.From, v.Duty.To} {
			if !told[ref] && !slices.Contains(refs, ref) {
				told[ref] = true
				faults.Add("vehicles", "%s uses the place %q, and the only depots are %s.", v.Name, ref, words.Some(refs))
			}
		}
	}
}

func checkSettings(faults *fleet.Invalid, in fleet.Input) {
	settings := in.Settings
	if settings.Dmax < 0 {
		faults.Add("dmax", "Dmax must be above zero.")
	}
	if _, ok := objectives[settings.Objective]; !ok {
		faults.Add("objective", "%q is not a goal. Choose distance, waiting, vehicles, balance, balance-hours or cost.", settings.Objective)
	}
	if _, ok := leaves[settings.Leave]; !ok && settings.Leave != fleet.LeaveAtOpening {
		faults.Add("leave", "%q does not say when vehicles leave. Choose earliest or latest.", settings.Leave)
	}
	priced := func(v fleet.Vehicle) bool { return !in.Depot.RatesOf(v.Type).IsZero() || v.Type.Rules.PerHour != 0 }
	if settings.Objective == fleet.ObjectiveCost && !slices.ContainsFunc(in.Vehicles, priced) {
		faults.Add("objective", "The goal is the least cost, but no costs are stated. Give a cost per distance or per day, or choose another goal.")
	}
	switch planner.Algorithm(settings.Algorithm) {
	case "", planner.HVTPlus:
	case planner.HVT:
		if settings.StayClose {
			faults.Add("algorithm", "Only hvt-plus can stay close to an earlier plan. Choose it, or plan afresh.")
		}
	default:
		faults.Add("algorithm", "%q is not an algorithm. Choose hvt-plus or hvt.", settings.Algorithm)
	}
}

// NeedForTimes names the first thing that cannot be planned without driving times, or nothing.
func NeedForTimes(in fleet.Input) string {
	for _, stop := range in.Stops {
		switch {
		case len(stop.Windows()) > 0:
			return stop.Mention() + " has a delivery window"
		case stop.Service > 0:
			return stop.Mention() + " has a service time"
		}
	}
	for _, vehicle := range in.Vehicles {
		if vehicle.Type.Shift > 0 {
			return vehicle.Name + " has a longest shift"
		}
	}
	return ruleThatNeedsTimes(in)
}

func ruleThatNeedsTimes(in fleet.Input) string {
	switch {
	case in.Settings.Objective == fleet.ObjectiveBalanceHours:
		return "The goal is to balance the hours"
	case in.Settings.Leave == fleet.LeaveLatest:
		return "Vehicles are to leave as late as they can"
	}
	for _, v := range in.Vehicles {
		switch {
		case v.Duty.Hours.To != 0:
			return v.Name + " must be back by " + v.Duty.Hours.To.String()
		case v.Type.Rules.MaxRide != 0:
			return v.Name + " has a longest ride"
		case v.Duty.Break.Length != 0:
			return v.Name + " has a break"
		case v.Type.Rules.PerHour != 0 && in.Settings.Objective == fleet.ObjectiveCost:
			return v.Name + " has a cost per hour"
		}
	}
	return ""
}
