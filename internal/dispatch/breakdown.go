package dispatch

import (
	"context"
	"fmt"
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// takeOff marks a plan's vehicle as unavailable on its day. The day knows only the depot's own vehicles,
// so the name of any other is returned, for the proposal to do without.
func (s *Service) takeOff(ctx context.Context, plan fleet.Plan, name string) (without string, err error) {
	if name == "" {
		return "", nil
	}
	i := slices.IndexFunc(plan.Input.Vehicles, func(v fleet.Vehicle) bool { return v.Name == name })
	if i < 0 {
		return "", fleet.Conflict(fmt.Sprintf("Plan %d has no vehicle %q.", plan.ID, name))
	}
	id := plan.Input.Vehicles[i].ID
	if id == 0 {
		return name, nil
	}
	day, err := s.db.Day(ctx, plan.DayID)
	if err != nil || slices.Contains(day.Unavailable, id) {
		return "", err
	}
	return "", s.SetUnavailable(ctx, day.ID, day.Version, append(day.Unavailable, id))
}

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
