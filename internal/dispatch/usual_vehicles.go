package dispatch

import (
	"context"
	"time"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

// MakeUsual gives each customer whom a plan serves their vehicle in it as their usual one, and returns how many they are.
// Of a customer's several visits the first counts. No plan goes out of date by it.
func (s *Plans) MakeUsual(ctx context.Context, planID int64) (customers int, err error) {
	plan, err := s.Finished(ctx, planID)
	if err != nil {
		return 0, err
	}
	depot, err := s.db.Depot(ctx, plan.Input.Depot.ID)
	if err != nil {
		return 0, err
	}
	own, err := s.db.AllVehicles(ctx, depot.ID)
	if err != nil {
		return 0, err
	}
	names := fleet.Input{Vehicles: own}.NamesFor(plan.Input.Vehicles) // a vehicle may have been renamed since
	routes := renamed(plan.Result.Assignments(), names)
	vehicleOf := make(map[string]string, len(plan.Input.Stops))
	for _, route := range routes {
		for _, id := range route.Stops {
			vehicleOf[id] = route.Vehicle
		}
	}
	usual := make(map[int64]string, len(vehicleOf))
	for _, stop := range plan.Input.Stops {
		if name := vehicleOf[stop.ID]; name != "" && stop.CustomerID != 0 && usual[stop.CustomerID] == "" {
			usual[stop.CustomerID] = name
		}
	}
	return len(usual), s.db.InTx(ctx, func(tx *db.DB) error { return tx.SetUsualVehicles(ctx, depot.ID, usual, depot.DateAt(time.Now())) })
}
