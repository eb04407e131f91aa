package db

import (
	"context"

	"github.com/jackc/pgx/v5"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// ArchivedWithOrders returns the archived customers who have an order on a day.
func (d *DB) ArchivedWithOrders(ctx context.Context, dayID int64) ([]fleet.Place, error) {
	return selectAll(ctx, d, placeColumns, `
		from customers c where depot_id = (select depot_id from days where id = $1) and archived
			and exists (select from orders where day_id = $1 and customer_id = c.id) order by id`, dayID)
}

// DeleteOrdersFrom removes a customer's orders from a date on. It holds the depot's days from that date for the rest
// of the transaction, and raises the versions of those that lose an order.
func (d *DB) DeleteOrdersFrom(ctx context.Context, customer fleet.Customer, from fleet.Date) error {
	var batch pgx.Batch
	batch.Queue(holdDaysFrom, customer.DepotID, from.Time())
	batch.Queue(`
		with deleted as (delete from orders o using days d where o.customer_id = $1 and d.id = o.day_id and d.date >= $2 returning d.id)
		update days set version = version + 1 where id in (select id from deleted)`, customer.ID, from.Time())
	return d.q.SendBatch(ctx, &batch).Close()
}

// PlansStillToVisit returns the published plans in which a customer is on a route from a date on, or on one that has not ended.
func (d *DB) PlansStillToVisit(ctx context.Context, customerID int64, from fleet.Date) ([]int64, error) {
	return d.selectIDs(ctx, `
		select distinct p.id from plan_stops s join plans p on p.id = s.plan_id
			join route_stops v using (plan_id, stop) join routes r using (plan_id, vehicle)
		where s.customer_id = $1 and p.published and (p.date >= $2 or r.ends_at > now()) order by p.id`, customerID, from.Time())
}
