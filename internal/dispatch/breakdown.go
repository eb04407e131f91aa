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

// brokenDown returns the vehicles, other than the depot's own, that were taken off on the way to a day's published plan.
func (s *Service) brokenDown(ctx context.Context, dayID int64) (names []string, publishedID int64, err error) {
	published, _, err := s.db.Plans(ctx, fleet.PlanFilter{DayID: dayID, Published: true, Limit: 1})
	if err != nil || len(published) == 0 {
		return nil, 0, err
	}
	for at := published[0]; at.ParentID != 0 && at.DayID == dayID; {
		if at.Origin == fleet.FromFit {
			gone, err := s.takenOff(ctx, at)
			if err != nil {
				return nil, 0, err
			}
			names = append(gone, names...)
		}
		if at, err = s.db.PlanSummary(ctx, at.ParentID); err != nil {
			return nil, 0, err
		}
	}
	return names, published[0].ID, nil
}

// takenOff returns the vehicles, other than the depot's own, that drive in a plan's parent and that the plan lacks.
func (s *Service) takenOff(ctx context.Context, summary fleet.PlanSummary) (names []string, err error) {
	plan, err := s.db.Plan(ctx, summary.ID)
	if err != nil {
		return nil, err
	}
	parent, err := s.db.Plan(ctx, summary.ParentID)
	if err != nil || parent.Result == nil {
		return nil, err
	}
	for _, route := range parent.Result.Routes {
		kept := slices.ContainsFunc(plan.Input.Vehicles, func(v fleet.Vehicle) bool { return v.Name == route.Vehicle.Name })
		if route.Vehicle.ID == 0 && !kept {
			names = append(names, route.Vehicle.Name)
		}
	}
	return names, nil
}
