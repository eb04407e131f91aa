package db

import (
	"context"
	"fmt"

	"github.com/jackc/pgx/v5"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
)

// CreatePlan saves a queued plan with its frozen input, and returns its ID. Call it in a transaction.
func (d *DB) CreatePlan(ctx context.Context, plan fleet.Plan) (id int64, err error) {
	in, s := plan.Input, plan.Input.Settings
	err = d.q.QueryRow(ctx, `
		insert into plans (day_id, depot_id, date, parent_id, sweep_id, origin, program, created_by, state,
			stops, matrix_id, detour, dmax, objective, use_all_vehicles, drop_stops, stay_close, algorithm, seconds, iterations, seed,
			name, vehicles, ancestors, from_study)
		values ($1, $2, $3, $4, $5, $6, $7, $8, 'queued', $9, $10, $11, $12, $13, $14, $15, $16, $17, $18, $19, $20,
			$21, $22, coalesce((select ancestors || id from plans where id = $4), '{}'), exists (select from plans where id = $4 and from_study))
		returning id`,
		nullID(plan.DayID), in.Depot.ID, in.Date.Time(), nullID(plan.ParentID), nullID(plan.SweepID), plan.Origin, plan.Program, plan.CreatedBy,
		len(in.Stops), nullID(in.MatrixID), in.Detour, s.Dmax, s.Objective, s.UseAllVehicles, s.DropStops, s.StayClose, s.Algorithm, s.Seconds, s.Iterations, s.Seed,
		plan.Name, len(in.Vehicles)).Scan(&id)
	if err != nil {
		return 0, fmt.Errorf("create plan: %w", err)
	}
	return id, d.freezeInput(ctx, id, in)
}

// Plan returns a plan with its frozen input, and with its result if it has one.
func (d *DB) Plan(ctx context.Context, id int64) (fleet.Plan, error) {
	plans, err := d.WholePlans(ctx, []int64{id})
	if err != nil {
		return fleet.Plan{}, err
	}
	return plans[0], nil
}

// WholePlans is Plan for several plans, in one round trip.
func (d *DB) WholePlans(ctx context.Context, ids []int64) ([]fleet.Plan, error) {
	var batch pgx.Batch
	plans := make([]fleet.Plan, len(ids))
	for i, id := range ids {
		batch.Queue(selectSummaries+` where p.id = $1`, id).QueryRow(func(row pgx.Row) error {
			summary, err := scanSummary(row)
			plans[i] = outlineOf(summary)
			return notFound(err)
		})
		queueInput(&batch, id, &plans[i].Input)
		queueResult(&batch, id, &plans[i])
	}
	if err := d.q.SendBatch(ctx, &batch).Close(); err != nil {
		return nil, fmt.Errorf("read plans %v: %w", ids, err)
	}
	for _, plan := range plans {
		planning.Word(plan)
	}
	return plans, nil
}

// PlanInput returns a plan's frozen input, without reading its routes.
func (d *DB) PlanInput(ctx context.Context, plan fleet.PlanSummary) (fleet.Input, error) {
	var batch pgx.Batch
	in := outlineOf(plan).Input
	queueInput(&batch, plan.ID, &in)
	err := d.q.SendBatch(ctx, &batch).Close()
	return in, err
}

// outlineOf returns as much of a plan as its summary holds.
func outlineOf(s fleet.PlanSummary) fleet.Plan {
	plan := fleet.Plan{
		ID: s.ID, DayID: s.DayID, ParentID: s.ParentID, SweepID: s.SweepID, Origin: s.Origin, Name: s.Name,
		State: s.State, Failure: s.Failure, Progress: s.Progress,
		Input: fleet.Input{
			Date: s.Date, Depot: fleet.Depot{ID: s.DepotID}, Stops: make([]fleet.Stop, 0, s.Stops),
			MatrixID: s.MatrixID, Detour: s.Detour, Settings: s.Settings,
		},
		Program: s.Program, CreatedBy: s.CreatedBy, CreatedAt: s.CreatedAt, Published: s.Published,
		Stopped: s.Stopped, Remedied: s.Remedied,
	}
	if s.State == fleet.Done {
		plan.Result = &fleet.Result{Status: s.Status, KPIs: s.KPIs, LowerBound: s.LowerBound, Timed: s.Timed, Estimated: s.Estimated}
	}
	return plan
}

// SetPlanState moves a plan that has not ended to any state but Done, which SaveResult sets.
// It reports whether there was such a plan.
func (d *DB) SetPlanState(ctx context.Context, id int64, state fleet.State, failure string) (bool, error) {
	return d.setState(ctx, "plans", id, state, failure)
}

// ReportPlanProgress records how far a plan's search has come. It reports whether the search should end:
// because someone asked for that, or because the plan has ended elsewhere.
func (d *DB) ReportPlanProgress(ctx context.Context, id int64, p fleet.Progress) (stop bool, err error) {
	return d.reportProgress(ctx, "plans", id, p)
}

// RequestPlanStop cancels a queued plan, and asks the search of a running one to keep its best routes.
func (d *DB) RequestPlanStop(ctx context.Context, id int64) error {
	return d.requestStop(ctx, "plans", id)
}
