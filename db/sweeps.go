package db

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// CreateSweep saves a queued sweep without values, and returns its ID.
func (d *DB) CreateSweep(ctx context.Context, s fleet.SweepSummary) (id int64, err error) {
	err = d.q.QueryRow(ctx, `insert into sweeps (day_id, parent_id, created_by, type_name) values ($1, $2, $3, $4) returning id`,
		s.DayID, nullID(s.ParentID), s.CreatedBy, s.Type).Scan(&id)
	return id, err
}

// A sweep whose plans have all been pruned has no values, and is not found.
const selectSweeps = `
	select s.id, s.day_id, coalesce(s.parent_id, 0), s.state, s.failure, s.stopped, s.progress, v.least, v.greatest, s.created_by, s.created_at, s.type_name
	from sweeps s, lateral (select min(dmax) as least, max(dmax) as greatest from sweep_values where sweep_id = s.id and not at_step) v
	where v.least is not null`

// DaySweeps returns a day's sweeps, newest first.
func (d *DB) DaySweeps(ctx context.Context, dayID int64) ([]fleet.SweepSummary, error) {
	rows := d.selectRows(ctx, selectSweeps+` and s.day_id = $1 order by s.id desc`, dayID)
	return pgx.CollectRows(rows, pgx.RowToStructByPos[fleet.SweepSummary])
}

// Sweep returns a sweep with its values and steps, and the input that its plans have frozen.
func (d *DB) Sweep(ctx context.Context, id int64) (fleet.Sweep, error) {
	// The state is read first, so a sweep that has ended never comes with the values of one that had not.
	rows := d.selectRows(ctx, selectSweeps+` and s.id = $1`, id)
	summary, err := pgx.CollectOneRow(rows, pgx.RowToStructByPos[fleet.SweepSummary])
	if err != nil {
		return fleet.Sweep{}, notFound(err)
	}
	sweep := fleet.Sweep{SweepSummary: summary}
	if sweep.Values, err = d.SweepValues(ctx, id); err != nil {
		return fleet.Sweep{}, fmt.Errorf("read the values of sweep %d: %w", id, err)
	}
	if len(sweep.Values) == 0 {
		return fleet.Sweep{}, fleet.ErrNotFound
	}
	if sweep.Steps, err = d.sweepSteps(ctx, id); err != nil {
		return fleet.Sweep{}, fmt.Errorf("read the steps of sweep %d: %w", id, err)
	}
	plan, err := d.Plan(ctx, sweep.Values[0].PlanID)
	sweep.Input = plan.Input.WithDmax(0, sweep.Type)
	return sweep, err
}

// LockSweep holds back other writers of a sweep until the transaction ends. It returns the sweep's state,
// and the number of the run that may write to it.
func (d *DB) LockSweep(ctx context.Context, id int64) (state fleet.State, run int, err error) {
	err = d.q.QueryRow(ctx, `select state, run from sweeps where id = $1 for no key update`, id).Scan(&state, &run)
	return state, run, notFound(err)
}

// TakeSweep starts a new run of a sweep that has not ended, and returns its number, or zero if there is no such
// sweep. The figures that an earlier run reported for unfinished plans are gone with it.
func (d *DB) TakeSweep(ctx context.Context, id int64) (run int, err error) {
	err = d.q.QueryRow(ctx, `
		with taken as (
			update sweeps set state = 'running', run = run + 1, progress = 0
			where id = $1 and state in ('queued', 'running') returning id, run
		), started as (
			update plans set state = 'running', progress_done = 0, progress_distance = 0, progress_vehicles = 0, progress_valid = false
			where sweep_id in (select id from taken) and state in ('queued', 'running')
		)
		select coalesce(max(run), 0) from taken`, id).Scan(&run)
	return run, err
}

// ReportSweepProgress records how far a run has come, on the sweep and its unfinished plans. It reports whether
// the run should end: because someone stopped the sweep or one of those plans, or because another run took over.
// Call it in a transaction.
func (d *DB) ReportSweepProgress(ctx context.Context, id int64, run int, p fleet.Progress) (stop bool, err error) {
	err = d.q.QueryRow(ctx, `
		update sweeps s set progress = $3,
			stopped = stopped or exists (select from plans where sweep_id = s.id and state = 'running' and stop_requested)
		where id = $1 and run = $2 and state = 'running'
		returning stopped`, id, run, p.Done).Scan(&stop)
	if errors.Is(err, pgx.ErrNoRows) {
		return true, nil
	}
	if err != nil {
		return false, err
	}
	_, err = d.q.Exec(ctx, `update plans set progress_done = $2, progress_left = $3 where sweep_id = $1 and state = 'running'`, id, p.Done, p.Left)
	return stop, err
}

// RequestSweepStop asks the run of a sweep to save what it has.
func (d *DB) RequestSweepStop(ctx context.Context, id int64) error {
	_, err := d.q.Exec(ctx, `update sweeps set stopped = true where id = $1 and state in ('queued', 'running')`, id)
	return err
}

// EndSweep ends a sweep and the plans that it has not finished. With a failure they fail, and otherwise they are
// cancelled. The sweep is then Done if it has any finished plan. Call it in a transaction.
func (d *DB) EndSweep(ctx context.Context, id int64, failure string) error {
	state := fleet.Cancelled
	if failure != "" {
		state = fleet.Failed
	}
	_, err := d.q.Exec(ctx, `
		update sweeps s set failure = $3, progress = 1,
			state = case when $3 = '' and exists (select from plans where sweep_id = s.id and state = 'done') then 'done' else $2 end
		where id = $1 and state in ('queued', 'running')`, id, state, failure)
	if err != nil {
		return err
	}
	_, err = d.q.Exec(ctx, `update plans set state = $2, failure = $3 where sweep_id = $1 and state in ('queued', 'running')`, id, state, failure)
	return err
}

// ReopenSweep queues a sweep again. Its steps go, since more search may move them. Call it in a transaction.
func (d *DB) ReopenSweep(ctx context.Context, id int64) error {
	if _, err := d.q.Exec(ctx, `update sweeps set state = 'queued', failure = '', stopped = false, progress = 0 where id = $1`, id); err != nil {
		return err
	}
	return d.SetSweepSteps(ctx, id, nil)
}

// Sweeps returns a page of sweeps, and whether more follow.
func (d *DB) Sweeps(ctx context.Context, f fleet.SweepFilter) (sweeps []fleet.ListedSweep, more bool, err error) {
	rows := d.selectRows(ctx, `
		select s.*, d.depot_id, d.date from (`+selectSweeps+`) s join days d on d.id = s.day_id
		where ($1::bigint = 0 or d.depot_id = $1) and ($2 or d.date = $3) and ($4::bigint = 0 or s.id < $4)
		order by s.id desc`+oneMoreThan(0, f.Limit), f.DepotID, f.Date.IsZero(), f.Date.Time(), f.Before)
	type sweepRow struct {
		fleet.SweepSummary
		DepotID int64
		Date    time.Time
	}
	sweeps, err = pgx.CollectRows(rows, func(row pgx.CollectableRow) (fleet.ListedSweep, error) {
		s, err := pgx.RowToStructByPos[sweepRow](row)
		return fleet.ListedSweep{SweepSummary: s.SweepSummary, DepotID: s.DepotID, Date: fleet.DateOf(s.Date)}, err
	})
	sweeps, more = cutPage(sweeps, f.Limit)
	return sweeps, more, err
}
