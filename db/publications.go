package db

import (
	"context"

	"github.com/jackc/pgx/v5"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// Publish makes a plan the published one of its day, and records that. Call it in a transaction, after HoldDay.
func (d *DB) Publish(ctx context.Context, dayID int64, p fleet.Publication) error {
	// Two statements, because the index that allows one published plan a day is checked row by row.
	if _, err := d.q.Exec(ctx, `update plans set published = false where day_id = $1 and published`, dayID); err != nil {
		return err
	}
	// The clock is read now and not at the start of the transaction, which may have waited for a later one.
	return affected(d.q.Exec(ctx, `
		with plan as (
			update plans set published = true, published_at = clock_timestamp()
			where id = $1 and day_id = $2 returning id, day_id, published_at
		)
		insert into publications (day_id, plan_id, published_by, published_at, accepted)
		select day_id, id, $3, published_at, coalesce($4::text[], '{}') from plan`, p.PlanID, dayID, p.By, p.Accepted))
}

// Publications returns the record of what was published for a day.
func (d *DB) Publications(ctx context.Context, dayID int64) (fleet.Publications, error) {
	rows := d.selectRows(ctx, `
		select b.plan_id, p.name, b.published_by, b.published_at, b.accepted
		from publications b join plans p on p.id = b.plan_id where b.day_id = $1 order by b.id desc`, dayID)
	return pgx.CollectRows(rows, pgx.RowToStructByPos[fleet.Publication])
}

// PlansDroppedBy returns the day's published plan and the plans that it comes from, newest first, as far as a plan
// does not come from them too. Their work would go if that plan were published.
func (d *DB) PlansDroppedBy(ctx context.Context, planID int64) ([]fleet.PlanSummary, error) {
	return d.planSummaries(ctx, `where p.id = any (array(
		select unnest(ancestors || id) from plans where published and day_id = (select day_id from plans where id = $1)
		except select unnest(ancestors || id) from plans where id = $1)) order by p.id desc`, planID)
}
