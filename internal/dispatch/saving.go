package dispatch

import (
	"cmp"
	"context"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/jobs"
	"github.com/fleetplan/fleetplan/internal/planning"
	"github.com/fleetplan/fleetplan/internal/version"
)

// childOf returns an unsaved plan that follows another.
func childOf(parent fleet.Plan, origin fleet.Origin, in fleet.Input) fleet.Plan {
	return fleet.Plan{DayID: parent.DayID, ParentID: parent.ID, Origin: origin, Input: in}
}

// judge gives a plan whose routes are known its result, with the warnings that a search would add.
func (s *Plans) judge(ctx context.Context, plan *fleet.Plan, evaluate func(*planning.Task) (fleet.Result, error)) error {
	_, release, err := s.tasks.capacity.Reserve(ctx, jobs.RequestShare, len(plan.Input.Stops))
	if err != nil {
		return err
	}
	defer release()
	task, warnings, err := s.tasks.checkedTask(ctx, plan.Input)
	if err != nil {
		return err
	}
	result, err := evaluate(task)
	result.Notes = append(result.Notes, warnings...)
	plan.State, plan.Result = fleet.Done, &result
	return err
}

// save stores a plan together with the job that it calls for: a search if it has no result, or else remedies
// if that is not valid. Whoever broke a limit by hand or chose to leave stops out meant to, and can still ask for them.
func (s *Plans) save(ctx context.Context, tx *db.DB, plan fleet.Plan) (int64, error) {
	id, err := storePlan(ctx, tx, plan)
	switch {
	case err != nil:
		return id, err
	case plan.Result == nil:
		return id, s.queue.Enqueue(ctx, tx, planArgs{PlanID: id}, plan.Input.Depot.ID)
	case plan.Origin == fleet.FromEdit, plan.Remedied:
		return id, nil
	}
	return id, queueRemedies(ctx, s.queue, tx, id, plan.Input.Depot.ID)
}

// storePlan writes a plan with its name, with who and what made it, and with its result if it has one.
func storePlan(ctx context.Context, tx *db.DB, plan fleet.Plan) (id int64, err error) {
	plan.Origin, plan.CreatedBy, plan.Program = cmp.Or(plan.Origin, fleet.FromSearch), fleet.Actor(ctx), version.Program()
	if plan.Name, err = freeName(ctx, tx, plan); err != nil {
		return 0, err
	}
	if id, err = tx.CreatePlan(ctx, plan); err == nil && plan.Result != nil {
		err = tx.SaveResult(ctx, id, plan.Input, *plan.Result)
	}
	return id, err
}
