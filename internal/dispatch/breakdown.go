package dispatch

import (
	"cmp"
	"context"
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// vehiclesWithout returns the vehicles that can take over from one. Where a plan took as many as it needed,
// only those that it used are known to exist.
func vehiclesWithout(plan fleet.Plan, vehicles []fleet.Vehicle, name string) []fleet.Vehicle {
	if plan.Input.Fleet().Unlimited() && len(plan.Result.Routes) > 1 {
		vehicles = nil
		for _, route := range plan.Result.Routes {
			vehicles = append(vehicles, route.Vehicle)
		}
	}
	return slices.DeleteFunc(slices.Clone(vehicles), func(v fleet.Vehicle) bool { return v.Name == name })
}

// A day's breakdowns are those of vehicles that were only a number in a plan. The day has no record of such vehicles,
// so they are read from the proposals that were accepted.
type breakdowns struct {
	names []string

	// before and after are the fleets of the plans on either side of them.
	before, after fleet.FleetChoice
}

func (s *Plans) breakdownsOn(ctx context.Context, dayID int64) (breakdowns, error) {
	var b breakdowns
	fitted, _, err := s.db.Plans(ctx, fleet.PlanFilter{DayID: dayID, Origin: fleet.FromFit, Newest: true})
	if err != nil {
		return b, err
	}
	for _, summary := range slices.Backward(fitted) {
		if summary.ParentID == 0 {
			continue
		}
		plan, err := s.db.Plan(ctx, summary.ID)
		if err != nil {
			return b, err
		}
		parent, err := s.db.Plan(ctx, summary.ParentID)
		if err != nil {
			return b, err
		}
		b.add(parent, plan.Input)
	}
	return b, nil
}

// add notes the vehicles that drive in a plan, and that an input made from it lacks.
func (b *breakdowns) add(plan fleet.Plan, next fleet.Input) {
	if plan.Result == nil || next.Fleet().Own {
		return
	}
	for _, route := range plan.Result.Routes {
		name := route.Vehicle.Name
		if route.Vehicle.ID != 0 || hasCounted(next, name) || slices.Contains(b.names, name) {
			continue
		}
		if b.names == nil {
			b.before = plan.Input.Fleet()
		}
		b.names, b.after = append(b.names, name), next.Fleet()
	}
}

// missingFrom returns the broken vehicles that an input does not have.
func (b *breakdowns) missingFrom(in fleet.Input) []string {
	return slices.DeleteFunc(slices.Clone(b.names), func(name string) bool { return hasCounted(in, name) })
}

func hasCounted(in fleet.Input, name string) bool {
	return slices.ContainsFunc(in.Vehicles, func(v fleet.Vehicle) bool { return v.ID == 0 && v.Name == name })
}

// countVehicles gives an input a number of vehicles, and passes over the names of those that broke down on its day.
// A plan from before a breakdown keeps that vehicle when it is planned again.
func (s *Plans) countVehicles(ctx context.Context, dayID int64, in *fleet.Input, choice fleet.FleetChoice) error {
	broken, err := s.breakdownsOn(ctx, dayID)
	if err != nil {
		return err
	}
	gone, count := broken.missingFrom(*in), cmp.Or(choice.Count, len(in.Stops))
	choice.Count = count + len(gone)
	all := alike(choice, 0)
	in.Vehicles = slices.DeleteFunc(slices.Clone(all), func(v fleet.Vehicle) bool { return slices.Contains(gone, v.Name) })[:count]
	if len(gone) > 0 {
		in.KeepNumbers(fleet.Input{Vehicles: all})
	}
	return nil
}

// fleetAfter returns the number of vehicles to suggest for a day, from that of an earlier plan.
// A vehicle that broke down is away for the rest of its day, and is expected back on any other.
func (s *Plans) fleetAfter(ctx context.Context, last fleet.Plan, dayID int64) (fleet.FleetChoice, error) {
	choice := last.Input.Fleet()
	today, err := s.breakdownsOn(ctx, dayID)
	if err != nil || len(today.missingFrom(last.Input)) < len(today.names) {
		return today.after, err
	}
	if last.DayID == dayID {
		return choice, nil
	}
	then, err := s.breakdownsOn(ctx, last.DayID)
	if len(then.missingFrom(last.Input)) > 0 {
		return then.before, err
	}
	return choice, err
}
