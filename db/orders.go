package db

import (
	"context"
	"slices"

	"github.com/jackc/pgx/v5"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// Just after an import, Postgres still takes both tables for small, and a plain join reads every customer for each order.
// "offset 0" makes it look each one up, and plannedAnew keeps it from reusing a plan that was made for the small tables.
const (
	ordersWithCustomers = `orders o, lateral (select * from customers where id = o.customer_id offset 0) c`
	plannedAnew         = pgx.QueryExecModeCacheDescribe
)

// ordersOf makes room for the expected number at once, because growing a list of thousands costs as much as reading it.
func (d *DB) ordersOf(ctx context.Context, dayID int64, expected int) ([]fleet.Order, error) {
	row := func(o *fleet.Order) columns {
		return append(customerRow(&o.Customer).of("c"), append(orderColumns(&o.Delivery), column{"id", &o.ID}).of("o")...)
	}
	orders, err := appendSelected(ctx, d, make([]fleet.Order, 0, expected), row, `from `+ordersWithCustomers+` where o.day_id = $1 order by o.id`, plannedAnew, dayID)
	if err != nil {
		return nil, err
	}
	return orders, d.withPastPlaces(ctx, dayID, orders)
}

// AddOrders adds orders to a day and raises its version. Of each order's customer it reads only the ID.
func (d *DB) AddOrders(ctx context.Context, dayID int64, orders []fleet.Order) error {
	return d.changeDay(ctx, dayID, func(tx *DB) error { return tx.copyOrders(ctx, dayID, orders) })
}

// AddMovedOrders is like AddOrders, and notes the date that they come from.
func (d *DB) AddMovedOrders(ctx context.Context, dayID int64, orders []fleet.Order, from fleet.Date) error {
	return d.changeDay(ctx, dayID, func(tx *DB) error { return tx.copyOrders(ctx, dayID, orders, column{"moved_from", from.Time()}) })
}

// ReplaceOrders is like AddOrders, but removes the day's orders first.
func (d *DB) ReplaceOrders(ctx context.Context, dayID int64, orders []fleet.Order) error {
	return d.changeDay(ctx, dayID, func(tx *DB) error {
		if _, err := tx.q.Exec(ctx, `delete from orders where day_id = $1`, dayID); err != nil {
			return err
		}
		return tx.copyOrders(ctx, dayID, orders)
	})
}

func (d *DB) copyOrders(ctx context.Context, dayID int64, orders []fleet.Order, more ...column) error {
	return d.copyTables(ctx, copyOf("orders", len(orders), func(i int) columns {
		return slices.Concat(orderColumns(&orders[i].Delivery), columns{{"day_id", dayID}, {"customer_id", orders[i].Customer.ID}}, more)
	}))
}

// UpdateOrder changes what one of a day's orders delivers, and raises the day's version.
func (d *DB) UpdateOrder(ctx context.Context, dayID, id int64, delivery fleet.Delivery) error {
	return d.changeDay(ctx, dayID, func(tx *DB) error {
		row := orderColumns(&delivery)
		return affected(tx.q.Exec(ctx, `update orders set `+row.assign(3)+` where day_id = $1 and id = $2`, append([]any{dayID, id}, row.pointers()...)...))
	})
}

// DeleteOrders removes orders from a day and raises its version.
func (d *DB) DeleteOrders(ctx context.Context, dayID int64, ids []int64) error {
	return d.changeDay(ctx, dayID, func(tx *DB) error {
		return affected(tx.q.Exec(ctx, `delete from orders where day_id = $1 and id = any ($2)`, dayID, ids))
	})
}
