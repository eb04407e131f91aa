package db

import (
	"context"

	"github.com/jackc/pgx/v5"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// SetSweepValue makes a plan stand for one Dmax of a sweep. A value that was once asked for stays so.
func (d *DB) SetSweepValue(ctx context.Context, sweepID int64, value fleet.SweepValue) error {
	_, err := d.q.Exec(ctx, `
		insert into sweep_values as v (sweep_id, dmax, plan_id, at_step) values ($1, $2, $3, $4)
		on conflict (sweep_id, dmax) do update set plan_id = excluded.plan_id, at_step = v.at_step and excluded.at_step`,
		sweepID, value.Dmax, value.PlanID, value.AtStep)
	return err
}

// RemoveSweepValue takes a value out of a sweep. One at which a step lies stays, as if the sweep had added it.
func (d *DB) RemoveSweepValue(ctx context.Context, sweepID int64, dmax fleet.Metres) error {
	var batch pgx.Batch
	batch.Queue(`update sweep_values set at_step = true where sweep_id = $1 and dmax = $2`, sweepID, dmax)
	batch.Queue(`
		delete from sweep_values v where sweep_id = $1 and dmax = $2
			and not exists (select from sweep_steps where sweep_id = $1 and dmax = v.dmax)`, sweepID, dmax)
	return d.q.SendBatch(ctx, &batch).Close()
}

// DropOldSteps takes out of a sweep the values that it added for steps which it no longer has. Their plans stay in the history.
func (d *DB) DropOldSteps(ctx context.Context, sweepID int64) error {
	_, err := d.q.Exec(ctx, `
		delete from sweep_values v where sweep_id = $1 and at_step and not exists (select from sweep_steps where sweep_id = $1 and dmax = v.dmax)`, sweepID)
	return err
}

// ReportSweepValue records the figures of the best routes so far for a sweep's unfinished plan.
func (d *DB) ReportSweepValue(ctx context.Context, planID int64, r fleet.Result) error {
	_, err := d.q.Exec(ctx, `
		update plans set progress_distance = $2, progress_vehicles = $3, progress_valid = $4
		where id = $1 and state = 'running'`, planID, r.KPIs.Distance, r.KPIs.VehiclesUsed, r.Status.Valid())
	return err
}

// SweepValues reads all values in one statement, so that they show one moment of a running sweep.
func (d *DB) SweepValues(ctx context.Context, sweepID int64) ([]fleet.SweepValue, error) {
	rows := d.selectRows(ctx, `
		select `+summaryColumns+`, v.at_step, v.dmax
		from sweep_values v join plans p on p.id = v.plan_id join plan_depots d on d.plan_id = p.id
		where v.sweep_id = $1 order by v.dmax`, sweepID)
	return pgx.CollectRows(rows, func(row pgx.CollectableRow) (fleet.SweepValue, error) {
		var atStep bool
		var dmax fleet.Metres
		plan, err := scanSummary(row, &atStep, &dmax)
		value := plan.SweepValue()
		value.AtStep, value.Dmax = atStep, dmax
		return value, err
	})
}
