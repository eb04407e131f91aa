package db

import (
	"context"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgtype/zeronull"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

const selectDriverLinks = `
	select l.id, l.plan_id, l.vehicle, v.name, l.created_by, l.created_at, l.expires_at, l.revoked_at
	from driver_links l join plan_vehicles v using (plan_id, vehicle)`

func scanDriverLink(row pgx.CollectableRow) (l fleet.DriverLink, err error) {
	var revoked zeronull.Timestamptz
	err = row.Scan(&l.ID, &l.PlanID, &l.Route, &l.Vehicle, &l.CreatedBy, &l.Created, &l.Expires, &revoked)
	l.Revoked = time.Time(revoked)
	return l, err
}

// AddDriverLink stores a link under the hash of its token, and returns its ID.
func (d *DB) AddDriverLink(ctx context.Context, l fleet.DriverLink, hash []byte) (id int64, err error) {
	err = d.q.QueryRow(ctx, `
		insert into driver_links (plan_id, vehicle, token_hash, created_by, created_at, expires_at)
		values ($1, $2, $3, $4, $5, $6) returning id`, l.PlanID, l.Route, hash, l.CreatedBy, l.Created, l.Expires).Scan(&id)
	return id, err
}

// DriverLink returns the link whose token has this hash, even if it has ended.
func (d *DB) DriverLink(ctx context.Context, hash []byte) (fleet.DriverLink, error) {
	rows := d.selectRows(ctx, selectDriverLinks+` where l.token_hash = $1`, hash)
	link, err := pgx.CollectOneRow(rows, scanDriverLink)
	return link, notFound(err)
}

// DriverLinks returns the links to all plans of a day, newest plan first.
func (d *DB) DriverLinks(ctx context.Context, dayID int64) ([]fleet.DriverLink, error) {
	rows := d.selectRows(ctx, selectDriverLinks+`
		join plans p on p.id = l.plan_id where p.day_id = $1 order by l.plan_id desc, l.vehicle, l.id desc`, dayID)
	return pgx.CollectRows(rows, scanDriverLink)
}

// RevokeDriverLink ends a link to a plan. Doing so twice changes nothing.
func (d *DB) RevokeDriverLink(ctx context.Context, planID, id int64) error {
	return affected(d.q.Exec(ctx, `update driver_links set revoked_at = coalesce(revoked_at, now()) where id = $1 and plan_id = $2`, id, planID))
}
