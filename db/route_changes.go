package db

import (
	"context"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgtype/zeronull"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// SetRouteChanges records which vehicles' routes a day's latest publication has changed. Call it in its transaction.
func (d *DB) SetRouteChanges(ctx context.Context, dayID int64, changes map[string]fleet.RouteChangeKind) error {
	var batch pgx.Batch
	for vehicle, kind := range changes {
		batch.Queue(`
			insert into route_changes (day_id, vehicle, publication_id, kind) select $1, $2, max(id), $3 from publications where day_id = $1
			on conflict (day_id, vehicle) do update set publication_id = excluded.publication_id, kind = excluded.kind`, dayID, vehicle, kind)
	}
	return d.q.SendBatch(ctx, &batch).Close()
}

// RouteChanges returns, by day, the last change of each vehicle's route, in the order of their names.
func (d *DB) RouteChanges(ctx context.Context, dayIDs ...int64) (map[int64][]fleet.RouteChange, error) {
	type ofDay struct {
		dayID int64
		fleet.RouteChange
	}
	// A plan may be published more than once, so plans are not compared by their ids.
	const sinceChange = `(select plan_id from publications where day_id = c.day_id and id >= c.publication_id)`
	row := func(c *ofDay) columns {
		return columns{
			{"c.day_id", &c.dayID}, {"c.vehicle", &c.Vehicle}, {"c.kind", (*string)(&c.Kind)}, {"p.published_at", &c.At},
			{"p.id = (select max(id) from publications where day_id = c.day_id)", &c.Latest}, {"v.seen_at is not null", &c.Linked},
			{"case when v.seen_plan_id in " + sinceChange + " then v.seen_at end", (*zeronull.Timestamptz)(&c.Shown)},
			{"(v.seen_plan_id in " + sinceChange + " and v.noted_plan_id in " + sinceChange + ") is true", &c.Confirmed},
		}
	}
	list, err := selectAll(ctx, d, row, `
		from route_changes c join publications p on p.id = c.publication_id
		left join vehicle_days v on (v.day_id, v.vehicle) = (c.day_id, c.vehicle)
		where c.day_id = any ($1) order by length(c.vehicle), c.vehicle`, dayIDs)
	changes := make(map[int64][]fleet.RouteChange)
	for _, c := range list {
		changes[c.dayID] = append(changes[c.dayID], c.RouteChange)
	}
	return changes, err
}
