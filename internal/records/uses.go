package records

import (
	"context"
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// daysInUse is how many of a depot's latest days say which rules it uses. A rule that none of them has drops out of sight.
const daysInUse = 7

// Uses returns the rules that a depot works with: its named kinds of load, and those of its vehicles, its customers and its
// latest orders. A page about one plan asks fleet.Input.Uses instead.
func (s *Service) Uses(ctx context.Context, depot fleet.Depot) (fleet.Rule, error) {
	rules, err := s.Rules(ctx, depot)
	return rules.Uses, err
}

// Rules is Uses with the depot's vehicles.
func (s *Service) Rules(ctx context.Context, depot fleet.Depot) (fleet.DepotRules, error) {
	vehicles, types, err := s.Fleet(ctx, depot.ID)
	if err != nil {
		return fleet.DepotRules{}, err
	}
	vehicles = slices.DeleteFunc(vehicles, func(v fleet.Vehicle) bool { return v.Archived })
	types = slices.DeleteFunc(types, func(t fleet.VehicleType) bool { return t.Archived })
	stops, err := s.db.StopRulesUsed(ctx, depot.ID, daysInUse)
	return fleet.DepotRules{Uses: depot.Uses() | fleet.UsedBy(vehicles) | fleet.UsedBy(types) | stops, Vehicles: vehicles}, err
}
