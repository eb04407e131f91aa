package dispatch

import (
	"context"
	"fmt"
	"slices"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

// takeOffBroken makes the vehicles that are said to have broken down unavailable on their day.
func (s *Plans) takeOffBroken(ctx context.Context, plan fleet.Plan, said map[string]fleet.VehicleState) error {
	for name, state := range said {
		if state.IsBreakdown() {
			if _, err := s.takeOff(ctx, plan, name); err != nil {
				return err
			}
		}
	}
	return nil
}

// takeOff marks a plan's vehicle as unavailable on its day. One that was only counted is on no list that says so,
// so its name is returned for a proposal to go by.
func (s *Plans) takeOff(ctx context.Context, plan fleet.Plan, name string) (without string, err error) {
	if name == "" {
		return "", nil
	}
	i := slices.IndexFunc(plan.Input.Vehicles, func(v fleet.Vehicle) bool { return v.Name == name })
	if i < 0 {
		return "", fleet.Conflict(fmt.Sprintf("This plan has no vehicle %q.", name))
	}
	id := plan.Input.Vehicles[i].ID
	if id == 0 {
		return name, s.db.SetBrokenDown(ctx, plan.DayID, name, true)
	}
	return "", s.db.InTx(ctx, func(tx *db.DB) error {
		if err := tx.HoldDay(ctx, plan.DayID); err != nil {
			return err
		}
		unavailable, err := tx.Unavailable(ctx, plan.DayID)
		if err != nil || slices.Contains(unavailable, id) {
			return err
		}
		return tx.SetUnavailable(ctx, plan.DayID, append(unavailable, id))
	})
}

// lessCounted returns a number of vehicles less those that are newly said to have broken down, so that no other takes their place.
func lessCounted(choice *fleet.FleetChoice, said map[string]fleet.VehicleState, broken []string) *fleet.FleetChoice {
	if choice == nil {
		return nil
	}
	less := *choice
	for name, state := range said {
		if state.IsBreakdown() && !slices.Contains(broken, name) && less.Count > 1 {
			less.Count--
		}
	}
	return &less
}

// lessBrokenDown returns a plan's input without the counted vehicles that have broken down.
func lessBrokenDown(plan fleet.Plan, broken []string) fleet.Input {
	in := plan.Input
	if in.BrokenDown = broken; slices.ContainsFunc(in.Vehicles, in.HasBrokenDown) {
		takeOverVehicles(&in, plan)
		in.Inherit(plan.Input)
	}
	return in
}
