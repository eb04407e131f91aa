package db

import (
	"context"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// prunable is true of a plan p that may be deleted: it is no frozen day of a study, it was never published,
// it has ended, as has its sweep, and nobody has unsaved edits to it.
const prunable = `p.day_id is not null and published_at is null and state not in ('queued', 'running')
	and not exists (select from sweeps where id = p.sweep_id and state in ('queued', 'running'))
	and not exists (select from drafts where plan_id = p.id and saved_as is null and applied > 0)`

// DeletePlans deletes those of the plans that are still prunable.
func (d *DB) DeletePlans(ctx context.Context, ids []int64) error {
	_, err := d.q.Exec(ctx, `delete from plans p where id = any($1) and `+prunable, ids)
	return err
}

// PrunablePlans returns the IDs of a depot's unpublished plans for days before a date. Of a day without a
// published plan it leaves out the newest finished one, which may be all that records that day.
// A sweep's plans are only questions, so any other comes before them.
func (d *DB) PrunablePlans(ctx context.Context, depotID int64, before fleet.Date) ([]int64, error) {
	return d.selectIDs(ctx, `
		select id from plans p
		where depot_id = $1 and date < $2 and `+prunable+`
			and (state <> 'done' or exists (
				select from plans kept where kept.day_id = p.day_id and kept.state = 'done'
					and (kept.published or (kept.origin <> 'sweep', kept.id) > (p.origin <> 'sweep', p.id))))
		order by id`, depotID, before.Time())
}
