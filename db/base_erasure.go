package db

import (
	"context"

	"github.com/jackc/pgx/v5"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// BaseStillNeeded reports whether a running search has a base, or a plan that is published for a date or later.
// It keeps the queued searches from starting until the transaction ends.
func (d *DB) BaseStillNeeded(ctx context.Context, baseID int64, from fleet.Date) (searched, published bool, err error) {
	const ofBase = `from plans p where id in (select plan_id from plan_bases where base_id = $1)`
	if _, err := d.q.Exec(ctx, `select `+ofBase+` and state = 'queued' for share`, baseID); err != nil {
		return false, false, err
	}
	err = d.q.QueryRow(ctx, `
		select exists (select `+ofBase+` and 'running' in (state, (select state from sweeps where id = p.sweep_id))),
			exists (select `+ofBase+` and published and date >= $2)`, baseID, from.Time()).Scan(&searched, &published)
	return searched, published, err
}

// EraseBase archives a base, and removes its name, address and position from everything that holds them.
// Saved plans and matrices keep its ref and every figure. Call it in a transaction.
func (d *DB) EraseBase(ctx context.Context, id int64) error {
	var batch pgx.Batch
	// Sentences name a place as "name (id)". They go first, while the names are still there to look for.
	batch.Queue(`
		delete from plan_notes n using plan_bases b
		where b.base_id = $1 and n.plan_id = b.plan_id and n.kind = $2 and strpos(n.message, b.ref) > 0`, id, fleet.NoteSwapped)
	batch.Queue(`
		update plan_notes n set message = replace(n.message, b.name || ' (' || b.ref || ')', b.ref)
		from plan_bases b where b.base_id = $1 and b.name <> '' and n.plan_id = b.plan_id and strpos(n.message, b.name) > 0`, id)
	for _, table := range tablesWithFailures {
		batch.Queue(`
			update `+table+` t set failure = replace(t.failure, b.name || ' (' || b.ref || ')', b.ref)
			from (select name, ref from bases where id = $1 union select name, ref from plan_bases where base_id = $1) b
			where b.name <> '' and strpos(t.failure, b.name || ' (' || b.ref || ')') > 0`, id)
	}
	batch.Queue(forgetJobErrors)
	if err := d.q.SendBatch(ctx, &batch).Close(); err != nil {
		return err
	}
	if err := d.eraseFromMatrices(ctx, "bases", id); err != nil {
		return err
	}
	if err := d.eraseFromRequests(ctx, "bases", id); err != nil {
		return err
	}
	if err := d.EraseAddressAnswers(ctx, id); err != nil {
		return err
	}
	const nothing = `name = '', address = '', lat = null, lon = null, basis = ''`
	return affected(d.q.Exec(ctx, `
		with frozen as (update plan_bases set `+nothing+` where base_id = $1)
		update bases set `+nothing+`, archived = true, version = version + 1 where id = $1`, id))
}
