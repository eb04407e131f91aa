package db

import (
	"context"

	"github.com/jackc/pgx/v5"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// SetSweepSteps replaces a sweep's steps. Call it in a transaction.
func (d *DB) SetSweepSteps(ctx context.Context, id int64, steps []fleet.Step) error {
	if _, err := d.q.Exec(ctx, `delete from sweep_steps where sweep_id = $1`, id); err != nil {
		return err
	}
	rows := make([][]any, len(steps))
	for i, step := range steps {
		rows[i] = []any{id, i, step.Kind, step.Dmax, step.Proven, step.Message}
	}
	return d.copyTables(ctx, tableRows{"sweep_steps", "sweep_id position kind dmax proven message", rows})
}

func (d *DB) sweepSteps(ctx context.Context, id int64) ([]fleet.Step, error) {
	rows := d.selectRows(ctx, `select kind, dmax, proven, message from sweep_steps where sweep_id = $1 order by position`, id)
	return pgx.CollectRows(rows, func(row pgx.CollectableRow) (step fleet.Step, err error) {
		err = row.Scan(&step.Kind, &step.Dmax, &step.Proven, &step.Message)
		return step, err
	})
}
