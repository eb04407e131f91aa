package dispatch

import (
	"cmp"
	"context"
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
	"github.com/fleetplan/fleetplan/internal/records"
)

// chooseFleet gives an input the vehicles of a choice, unless it has them already.
func (s *Plans) chooseFleet(ctx context.Context, dayID int64, in *fleet.Input, choice *fleet.FleetChoice) error {
	switch {
	case choice == nil, choice.Own && choice.AsBefore && in.Fleet().Own, choice.Count > 0 && *choice == in.Fleet():
	case choice.Own:
		now, err := records.DayInput(ctx, s.db, dayID)
		old := *in
		if in.Vehicles = now.Vehicles; old.Fleet().Own {
			in.KeepNumbers(old)
		}
		in.UseBases(now.Bases)
		return err
	default:
		countVehicles(in, *choice)
	}
	return nil
}

// countVehicles gives an input a number of vehicles, and passes over the names of those that broke down.
func countVehicles(in *fleet.Input, choice fleet.FleetChoice) {
	count := cmp.Or(choice.Count, len(in.Stops))
	choice.Count = count + len(in.BrokenDown)
	all := alike(choice, 0)
	in.Vehicles = slices.DeleteFunc(slices.Clone(all), in.HasBrokenDown)[:count]
	in.KeepNumbers(fleet.Input{Vehicles: all})
	in.Bases = nil
}

func alike(choice fleet.FleetChoice, stops int) []fleet.Vehicle {
	return planning.Vehicles(choice.Count, stops, fleet.VehicleType{Limits: fleet.Limits{Capacity: choice.Capacity}})
}

// takeOverVehicles adds to an input's own vehicles those that exist only in an earlier plan, less any that broke down.
// If one of a plan that took as many as it needed breaks down, only those that it used are known to exist.
func takeOverVehicles(in *fleet.Input, plan fleet.Plan) {
	old, counted := plan.Input, plan.Input.Vehicles
	if choice := old.Fleet(); choice.Unlimited() {
		if counted = driving(plan); len(counted) < 2 || !slices.ContainsFunc(counted, in.HasBrokenDown) {
			countVehicles(in, choice)
			return
		}
	}
	own := slices.DeleteFunc(slices.Clone(in.Vehicles), func(v fleet.Vehicle) bool { return v.ID == 0 || !old.Fleet().Own })
	in.Vehicles = slices.Concat(own, slices.DeleteFunc(slices.Clone(counted), func(v fleet.Vehicle) bool {
		// A vehicle that the depot has since been given may have taken the name of one that a remedy added.
		return v.ID != 0 || in.HasBrokenDown(v) || slices.ContainsFunc(own, func(o fleet.Vehicle) bool { return o.Name == v.Name })
	}))
	in.KeepNumbers(old)
	in.UseBases(in.Bases, old.Bases)
}

func driving(plan fleet.Plan) (vehicles []fleet.Vehicle) {
	if plan.Result != nil {
		for _, route := range plan.Result.Routes {
			vehicles = append(vehicles, route.Vehicle)
		}
	}
	return vehicles
}

// suggestFleet returns the vehicles for a new plan of a day: the depot's if it has any, and else those of its last plan.
// One that broke down is away for the rest of its day, and is expected back on any other.
func (s *Plans) suggestFleet(ctx context.Context, last fleet.Plan, dayID int64, in fleet.Input) (fleet.FleetChoice, error) {
	if len(in.Vehicles) > 0 {
		return fleet.FleetChoice{Own: true}, nil
	}
	if len(in.BrokenDown) > 0 && last.DayID != dayID {
		newest, _, err := s.db.Plans(ctx, fleet.PlanFilter{DayID: dayID, Newest: true, NotSwept: true, Limit: 1})
		if err == nil && len(newest) > 0 {
			last, err = s.db.Plan(ctx, newest[0].ID)
		}
		if err != nil {
			return fleet.FleetChoice{}, err
		}
	}
	choice := last.Input.Fleet()
	if last.DayID == dayID {
		choice = lessBrokenDown(last, in.BrokenDown).Fleet()
	} else if choice.Count > 0 {
		choice.Count += len(last.Input.BrokenDown)
	}
	choice.Own = false
	return choice, nil
}

// sameVehicles reports whether two lists have the same vehicles, with the same limits and costs.
func sameVehicles(a, b []fleet.Vehicle) bool {
	return slices.EqualFunc(a, b, func(x, y fleet.Vehicle) bool {
		return x.ID == y.ID && x.DrivesLike(y) && x.Type.Rates == y.Type.Rates && x.Type.Rules.PerHour == y.Type.Rules.PerHour
	})
}

// isRemedied reports that a plan has a vehicle only by a remedy, or has it for longer or with looser rules.
func isRemedied(v fleet.Vehicle) bool { return v.ID == 0 || v != v.WithoutRemedies() }
