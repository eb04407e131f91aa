package db

import (
	"context"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// The tables plans and proposals have the same columns for the state and progress of their search.

func (d *DB) setState(ctx context.Context, table string, id int64, state fleet.State, failure string) (active bool, err error) {
	tag, err := d.q.Exec(ctx, `update `+table+` set state = $2, failure = $3 where id = $1 and state in ('queued', 'running')`, id, state, failure)
	return tag.RowsAffected() > 0, err
}

func (d *DB) reportProgress(ctx context.Context, table string, id int64, p fleet.Progress) (stop bool, err error) {
	tag, err := d.q.Exec(ctx, `
		update `+table+` set progress_done = $2, progress_left = $3, progress_distance = $4, progress_vehicles = $5, progress_valid = $6
		where id = $1 and state in ('queued', 'running') and not stop_requested`, id, p.Done, p.Left, p.Distance, p.Vehicles, p.Valid)
	return err == nil && tag.RowsAffected() == 0, err
}

// requestStop leaves a search that has ended as it is.
func (d *DB) requestStop(ctx context.Context, table string, id int64) error {
	return affected(d.q.Exec(ctx, `
		update `+table+` set stop_requested = stop_requested or state in ('queued', 'running'),
			state = case state when 'queued' then 'cancelled' else state end
		where id = $1`, id))
}

// HoldSearchesOfCustomer reports whether a running search has a customer among its stops, and keeps the queued ones from
// starting until the transaction ends.
func (d *DB) HoldSearchesOfCustomer(ctx context.Context, id int64) (running bool, err error) {
	return d.holdSearches(ctx, `(select plan_id from plan_stops where customer_id = $1)`, id)
}

// HoldSearchesOfBase is HoldSearchesOfCustomer for a base.
func (d *DB) HoldSearchesOfBase(ctx context.Context, id int64) (running bool, err error) {
	return d.holdSearches(ctx, `(select plan_id from plan_bases where base_id = $1)`, id)
}

func (d *DB) holdSearches(ctx context.Context, planIDs string, id int64) (running bool, err error) {
	plans, studyDays := `select from plans p where id in `+planIDs, `select from study_days where input_id in `+planIDs
	for _, searches := range []string{plans, studyDays} {
		if _, err := d.q.Exec(ctx, searches+` and state = 'queued' for share`, id); err != nil {
			return false, err
		}
	}
	err = d.q.QueryRow(ctx, `
		select exists (`+plans+` and 'running' in (state, (select state from sweeps where id = p.sweep_id)))
			or exists (`+studyDays+` and state = 'running')`, id).Scan(&running)
	return running, err
}
