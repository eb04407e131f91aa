package db

import (
	"context"

	"github.com/jackc/pgx/v5"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// NewestCustomers returns a page of a depot's customers in use, and whether more follow. Unless before is zero, all have a lower ID.
func (d *DB) NewestCustomers(ctx context.Context, depotID, before int64, limit int) (customers []fleet.Customer, more bool, err error) {
	rows := d.selectRows(ctx, `
		select `+customerFields+` from customers c
		where depot_id = $1 and not archived and ($2::bigint = 0 or id < $2) order by id desc`+oneMoreThan(0, limit), depotID, before)
	customers, err = pgx.CollectRows(rows, func(row pgx.CollectableRow) (fleet.Customer, error) { return scanCustomer(row) })
	customers, more = cutPage(customers, limit)
	return customers, more, err
}
