package db

import (
	"context"

	"github.com/jackc/pgx/v5/pgtype/zeronull"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

const linksWithVehicles = `driver_links l join plan_vehicles v using (plan_id, vehicle) join plans p on p.id = l.plan_id`

func driverLinkRow(l *fleet.DriverLink) columns {
	return columns{
		{"l.id", &l.ID}, {"p.day_id", &l.DayID}, {"l.plan_id", &l.PlanID}, {"l.vehicle", &l.Route},
		{"v.name", &l.Vehicle}, {"v.vehicle_id", (*nullID)(&l.VehicleID)}, {"l.created_by", &l.CreatedBy},
		{"l.created_at", &l.Created}, {"l.expires_at", &l.Expires}, {"l.revoked_at", (*zeronull.Timestamptz)(&l.Revoked)},
	}
}

// AddDriverLink stores a link without any token, and returns its ID.
func (d *DB) AddDriverLink(ctx context.Context, l fleet.DriverLink) (id int64, err error) {
	err = d.q.QueryRow(ctx, `
		insert into driver_links (plan_id, vehicle, created_by, created_at, expires_at)
		values ($1, $2, $3, $4, $5) returning id`, l.PlanID, l.Route, l.CreatedBy, l.Created, l.Expires).Scan(&id)
	return id, err
}

// AddLinkToken lets the token of a hash open a link, and stores when the link expires.
func (d *DB) AddLinkToken(ctx context.Context, l fleet.DriverLink, hash []byte) error {
	return affected(d.q.Exec(ctx, `
		with link as (update driver_links set expires_at = $2 where id = $1 returning id)
		insert into driver_link_tokens (token_hash, link_id) select $3, id from link`, l.ID, l.Expires, hash))
}

// DeleteEndedLinkTokens forgets the tokens of links that are revoked or expired.
func (d *DB) DeleteEndedLinkTokens(ctx context.Context) error {
	_, err := d.q.Exec(ctx, `
		delete from driver_link_tokens t using driver_links l where l.id = t.link_id and (l.revoked_at is not null or l.expires_at < now())`)
	return err
}

// A FollowedLink is a link, and as much of its day as tells whether that has moved on.
type FollowedLink struct {
	fleet.DriverLink
	PublishedID int64
	DayVersion  int
}

// DriverLink returns the link that has a token with this hash, even if it has ended.
func (d *DB) DriverLink(ctx context.Context, hash []byte) (FollowedLink, error) {
	row := func(l *FollowedLink) columns {
		return append(driverLinkRow(&l.DriverLink), columns{
			{"(select id from plans where day_id = p.day_id and published)", &l.PublishedID},
			{"(select version from days where id = p.day_id)", &l.DayVersion},
		}...)
	}
	return selectOne(ctx, d, row, `from `+linksWithVehicles+` where l.id = (select link_id from driver_link_tokens where token_hash = $1)`, hash)
}

// DriverLinks returns the links of a day by route, and of a route the newest first.
func (d *DB) DriverLinks(ctx context.Context, dayID int64) ([]fleet.DriverLink, error) {
	return selectAll(ctx, d, driverLinkRow, `from `+linksWithVehicles+` where p.day_id = $1 order by l.vehicle, l.id desc`, dayID)
}

// RevokeDriverLink ends a link of a plan's day. Doing so twice changes nothing.
func (d *DB) RevokeDriverLink(ctx context.Context, planID, id int64) error {
	return affected(d.q.Exec(ctx, `
		update driver_links l set revoked_at = coalesce(revoked_at, now())
		where id = $1 and (select day_id from plans where id = l.plan_id) = (select day_id from plans where id = $2)`, id, planID))
}
