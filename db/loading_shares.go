package db

import (
	"context"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// LoadingShares sums the routes of some plans by where their vehicles load, with each depot before its further ones.
// It leaves out the depots all of whose vehicles load at the depot itself.
func (d *DB) LoadingShares(ctx context.Context, planIDs []int64) ([]fleet.LoadingShare, error) {
	row := func(s *fleet.LoadingShare) columns {
		return columns{
			{"p.depot_id", &s.DepotID}, {"(array_agg(coalesce(nullif(b.name, ''), b.ref, nullif(d.name, ''), d.ref) order by p.id desc))[1]", &s.Name},
			{"count(*)", &s.Routes}, {"sum(r.distance)::bigint", (*int64)(&s.Distance)},
			{"sum((select count(*) from route_stops where plan_id = r.plan_id and vehicle = r.vehicle))::bigint", &s.Stops},
		}
	}
	return selectAll(ctx, d, row, `
		from plans p join plan_depots d on d.plan_id = p.id join routes r on r.plan_id = p.id
			join plan_vehicles v on v.plan_id = p.id and v.vehicle = r.vehicle
			left join plan_bases b on b.plan_id = p.id and b.ref = v.depot_ref
		where p.id = any ($1) and p.depot_id in (
			select depot_id from plans where id in (
				select plan_id from plan_bases b join plan_vehicles v using (plan_id) where plan_id = any ($1) and b.ref = v.depot_ref))
		group by p.depot_id, b.base_id order by p.depot_id, b.base_id nulls first`, planIDs)
}
