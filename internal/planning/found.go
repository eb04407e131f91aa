package planning

import (
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/planner"
)

// Found returns what must be kept of a search for Restore to give its result.
func (t *Task) Found(plan planner.Plan, runTime time.Duration) fleet.Found {
	return fleet.Found{
		Routes: t.Result(plan).Assignments(), Status: fleet.Status(plan.Status),
		LowerBound: plan.LowerBound, Proofs: plan.Proofs, RunTime: runTime,
	}
}

// Recall returns the plan of an earlier search of this task, judged afresh.
func (t *Task) Recall(found fleet.Found) (planner.Plan, error) {
	routes, err := t.Routes(found.Routes)
	if err != nil {
		return planner.Plan{}, err
	}
	evaluation, err := planner.Evaluate(t.Problem, routes)
	return planner.Plan{Evaluation: evaluation, Status: planner.Status(found.Status), LowerBound: found.LowerBound, Proofs: found.Proofs}, err
}

// Restore returns the result of an earlier search of this task.
func (t *Task) Restore(found fleet.Found) (fleet.Result, error) {
	plan, err := t.Recall(found)
	if err != nil {
		return fleet.Result{}, err
	}
	result := t.result(plan)
	result.KPIs.RunTime = found.RunTime
	return result, nil
}
