package dispatch

import (
	"context"
	"errors"
	"fmt"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// Defaults returns the request that plans a basis if nothing else is chosen, and the unit of its distances.
// Unlike Suggest it takes nothing from the depot's last plan and proposes no Dmax, so that a program's request
// means the same whatever a dispatcher has tried meanwhile.
func (s *Plans) Defaults(ctx context.Context, basis fleet.Basis) (fleet.PlanRequest, fleet.Unit, error) {
	dayID, err := s.dayOfBasis(ctx, basis)
	if err != nil {
		return fleet.PlanRequest{}, "", err
	}
	plan, err := s.basisOf(ctx, dayID, basis.ParentID)
	if errors.Is(err, fleet.ErrNotFound) && basis.ParentID != 0 {
		err = fleet.Invalid{{Field: "based_on", Message: fmt.Sprintf("There is no plan %d.", basis.ParentID)}}
	}
	if err != nil {
		return fleet.PlanRequest{}, "", err
	}
	if basis.ParentID == 0 {
		plan.Input.Settings = fleet.Settings{Seed: 1}
	}
	request := requestLike(plan.Input, plan.Input)
	request.Fleet.AsBefore = request.Fleet.Own
	request.DayID, request.ParentID, request.FromStart = dayID, basis.ParentID, true
	return request, plan.Input.Depot.Unit, nil
}

// dayOfBasis returns zero for a basis that is only a parent.
func (s *Plans) dayOfBasis(ctx context.Context, basis fleet.Basis) (int64, error) {
	switch {
	case basis.ParentID != 0 && basis.DepotID == 0 && basis.Date.IsZero():
		return 0, nil
	case basis.DepotID == 0 || basis.Date.IsZero():
		return 0, fleet.Invalid{{Message: "Say what to plan: give depot_id and date, or based_on, or all three."}}
	}
	day, err := s.db.DayOn(ctx, basis.DepotID, basis.Date)
	if errors.Is(err, fleet.ErrNotFound) {
		err = fleet.Invalid{{Field: "date", Message: fmt.Sprintf("Depot %d has no orders for %s. Upload them first.", basis.DepotID, basis.Date)}}
	}
	return day.ID, err
}
