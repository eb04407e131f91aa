package dispatch

import (
	"cmp"
	"context"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
	"github.com/fleetplan/fleetplan/internal/roads"
)

// InputLike returns a day as a plan would take it now, with the settings, the choice of vehicles, the speed and
// the detour of a request for another day. It measures nothing, so its MatrixID may be fleet.ByMap.
// Places that its matrix lacks, or has elsewhere, are estimated.
func (s *Plans) InputLike(ctx context.Context, dayID int64, like fleet.PlanRequest) (fleet.Input, error) {
	if err := checkRequest(like); err != nil {
		return fleet.Input{}, err
	}
	plan, err := s.basisOf(ctx, dayID, 0)
	if err != nil {
		return fleet.Input{}, err
	}
	in := plan.Input
	if !like.Fleet.Own {
		countVehicles(&in, *like.Fleet)
	}
	chooseDistances(&in, requestLike(fleet.Input{Detour: like.Distances.Detour, Depot: fleet.Depot{Speed: like.Distances.Speed}}, in).Distances)
	in.Settings = like.Settings
	in.SettleRules()
	if in.MatrixID <= 0 {
		return in, nil
	}
	// Over many days some customer will have moved, and that should not cost the day.
	lacking, err := s.distances.Lacking(ctx, in)
	if len(lacking) > 0 {
		in.Detour = cmp.Or(in.Detour, roads.DefaultDetour)
	}
	return in, err
}

// WithTask lends a request the task of an input, within the memory set aside for requests.
func (s *Plans) WithTask(ctx context.Context, in fleet.Input, use func(*planning.Task) error) error {
	return s.tasks.withTask(ctx, in, use)
}

// SaveFound saves routes that were found elsewhere as a plan of their day, within tx. Like the plans of a sweep,
// it is a question and no decision, so the day's page leaves it out.
func (s *Plans) SaveFound(ctx context.Context, tx *db.DB, plan fleet.Plan, found fleet.Found) (int64, error) {
	plan.Origin = fleet.FromSweep
	if err := s.judge(ctx, &plan, func(task *planning.Task) (fleet.Result, error) { return task.Restore(found) }); err != nil {
		return 0, err
	}
	return s.save(ctx, tx, plan)
}
