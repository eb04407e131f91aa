package db

import (
	"context"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgtype"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// CustomerVisits returns a page of what finished plans did with a customer's stops, latest date first.
// Of a sweep's plans, only a published one counts.
func (d *DB) CustomerVisits(ctx context.Context, customerID int64, offset, limit int) (visits []fleet.CustomerVisit, more bool, err error) {
	rows := d.selectRows(ctx, `
		select `+summaryColumns+`, coalesce(v.name, ''), coalesce(r.vehicle, 0), coalesce(r.sequence, 0), r.arrives_at, p.stop_id
		from (
			select p.*, s.stop_id, s.stop from plan_stops s join plans p on p.id = s.plan_id
			where s.customer_id = $1 and p.state = 'done' and (p.origin <> 'sweep' or p.published)
			order by p.date desc, p.published desc, p.id desc, s.stop`+oneMoreThan(offset, limit)+`
		) p
		join plan_depots d on d.plan_id = p.id
		left join route_stops r on (r.plan_id, r.stop) = (p.id, p.stop)
		left join plan_vehicles v on (v.plan_id, v.vehicle) = (p.id, r.vehicle)
		order by p.date desc, p.published desc, p.id desc, p.stop`, customerID)
	visits, err = pgx.CollectRows(rows, func(row pgx.CollectableRow) (v fleet.CustomerVisit, err error) {
		var arrival pgtype.Timestamptz
		v.Plan, err = scanSummary(row, &v.Vehicle, &v.Route, &v.Sequence, &arrival, &v.StopID)
		v.Arrival = timeIn(arrival, v.Plan.Zone())
		return v, err
	})
	visits, more = cutPage(visits, limit)
	for i := 0; i < len(visits) && err == nil; i++ {
		if v := &visits[i]; v.Vehicle == "" {
			v.Reason, err = d.reasonLeftOut(ctx, v.Plan.ID, v.StopID)
		}
	}
	return visits, more, err
}

func (d *DB) reasonLeftOut(ctx context.Context, planID int64, stopID string) (string, error) {
	plan, err := d.Plan(ctx, planID)
	if err != nil {
		return "", err
	}
	for _, left := range plan.Result.Unserved {
		if left.Stop.ID == stopID {
			return left.Reason.Message, nil
		}
	}
	return "", nil
}
