package db

import (
	"context"

	"github.com/jackc/pgx/v5"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// DaysWithOrderNumber returns the days of a depot that have an order with a number, the latest first.
func (d *DB) DaysWithOrderNumber(ctx context.Context, depotID int64, number string) ([]fleet.DaySummary, error) {
	rows := d.selectRows(ctx, summariseDays(`
		select * from days where depot_id = $1 and id in (select day_id from orders where order_number = $2 and order_number <> '')`), depotID, number)
	return pgx.CollectRows(rows, scanDaySummary)
}
