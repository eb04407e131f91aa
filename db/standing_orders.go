package db

import (
	"context"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

func standingColumns(s *fleet.StandingOrder) columns {
	return columns{{"weekdays", (*int16)(&s.Days)}, {"weekday_loads", loadArray{s.Loads[:]}}}
}

// SetStandingOrder saves the standing order of a customer at a version, or answers fleet.Conflict.
func (d *DB) SetStandingOrder(ctx context.Context, customerID int64, version int, order fleet.StandingOrder) error {
	row := standingColumns(&order)
	return d.updateVersion(ctx, "customers", "customer", customerID, version, row.assign(3), row.pointers()...)
}

const withStandingOrders = `from customers where depot_id = $1 and not archived and weekdays <> 0`

// StandingCustomers returns a depot's customers in use who have a standing order.
func (d *DB) StandingCustomers(ctx context.Context, depotID int64) ([]fleet.Customer, error) {
	return selectAll(ctx, d, customerRow, withStandingOrders+` order by id`, depotID)
}

// CountStandingOrders counts StandingCustomers.
func (d *DB) CountStandingOrders(ctx context.Context, depotID int64) (count int, err error) {
	err = d.q.QueryRow(ctx, `select count(*) `+withStandingOrders, depotID).Scan(&count)
	return count, err
}

// StandingOrdersDue counts, by depot, the standing orders that fall on its date and were not removed from it.
func (d *DB) StandingOrdersDue(ctx context.Context, dates map[int64]fleet.Date) (map[int64]int, error) {
	depotIDs, times := splitDates(dates)
	return selectMap[int](ctx, d, `
		select depot_id, count(*) from unnest($1::bigint[], $2::date[]) as wanted (depot_id, date) join customers c using (depot_id)
		where not archived and weekdays & (1 << (extract(isodow from date)::int - 1)) <> 0
			and not exists (select from removed_orders r where r.customer_id = c.id and r.date = wanted.date)
		group by depot_id`, depotIDs, times)
}

// OrderedOn returns the IDs of the customers with a standing order who have an order on a date, as true,
// or had one that was removed, as false.
func (d *DB) OrderedOn(ctx context.Context, depotID int64, date fleet.Date) (map[int64]bool, error) {
	return selectMap[bool](ctx, d, `
		select customer_id, bool_or(present) from (
			select customer_id, true as present from orders where day_id = (select id from days where depot_id = $1 and date = $2)
			union all select customer_id, false from removed_orders where date = $2) known
		where customer_id in (select id `+withStandingOrders+`) group by customer_id`, depotID, date.Time())
}

// ForgetRemovedOrders drops the record of the orders that were removed from a depot's days before a date.
func (d *DB) ForgetRemovedOrders(ctx context.Context, depotID int64, before fleet.Date) error {
	_, err := d.q.Exec(ctx, `delete from removed_orders where date < $2 and customer_id in (select id from customers where depot_id = $1)`, depotID, before.Time())
	return err
}
