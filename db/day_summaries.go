package db

import (
	"context"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// daySummaries sums up the rows of days that a query selects, and no others. The latest comes first.
func (d *DB) daySummaries(ctx context.Context, days string, args ...any) ([]fleet.DaySummary, error) {
	row := func(s *fleet.DaySummary) columns {
		return columns{
			{"d.id", &s.ID}, {"d.depot_id", &s.DepotID}, {"d.date", (*nullDate)(&s.Date)},
			{"o.orders", &s.Orders}, {"o.customers", &s.Customers}, {"o.load", &s.Load}, {"p.plans", &s.Plans}, {"p.published", &s.Published},
		}
	}
	return selectAll(ctx, d, row, `
		from (`+days+`) d,
			lateral (select count(*) as orders, count(distinct customer_id) as customers, coalesce(sum(load), 0)::bigint as load
				from orders where day_id = d.id) o,
			lateral (select count(*) as plans, coalesce(bool_or(published), false) as published
				from plans where day_id = d.id and (origin <> 'sweep' or published)) p
		order by d.date desc`, args...)
}

// Days returns a page of a depot's days, latest first, and how many it has.
func (d *DB) Days(ctx context.Context, depotID int64, offset, limit int) (days []fleet.DaySummary, total int, err error) {
	if err := d.q.QueryRow(ctx, `select count(*) from days where depot_id = $1`, depotID).Scan(&total); err != nil {
		return nil, 0, err
	}
	days, err = d.daySummaries(ctx, `select * from days where depot_id = $1 order by date desc offset $2 limit $3`, depotID, offset, limit)
	return days, total, err
}

// DaysOn returns the days, where they exist, that depots have on their dates.
func (d *DB) DaysOn(ctx context.Context, dates map[int64]fleet.Date) ([]fleet.DaySummary, error) {
	depotIDs, times := splitDates(dates)
	return d.daySummaries(ctx, `
		select days.* from unnest($1::bigint[], $2::date[]) as wanted (depot_id, date) join days using (depot_id, date)`, depotIDs, times)
}

func splitDates(dates map[int64]fleet.Date) (depotIDs []int64, times []time.Time) {
	for depotID, date := range dates {
		depotIDs, times = append(depotIDs, depotID), append(times, date.Time())
	}
	return depotIDs, times
}

// DaysToCopy returns a depot's latest days that have orders, and also its day with the ID also, however old.
func (d *DB) DaysToCopy(ctx context.Context, depotID, also int64, limit int) ([]fleet.DaySummary, error) {
	return d.daySummaries(ctx, `
		(select * from days where depot_id = $1 and exists (select from orders where day_id = days.id) order by date desc limit $3)
		union select * from days where depot_id = $1 and id = $2`, depotID, also, limit)
}

// DaysWithOrders returns the latest of a depot's days that have orders, within a period whose ends may be open.
// The latest comes first.
func (d *DB) DaysWithOrders(ctx context.Context, depotID int64, from, to fleet.Date, limit int) ([]fleet.DaySummary, error) {
	return d.daySummaries(ctx, `
		select * from days where depot_id = $1 and ($2 or date >= $3) and ($4 or date <= $5) and exists (select from orders where day_id = days.id)
		order by date desc limit $6`, depotID, from.IsZero(), from.Time(), to.IsZero(), to.Time(), limit)
}

// DaysReached returns the days from a date on that have an order for any of some customers, the latest first.
func (d *DB) DaysReached(ctx context.Context, depotID int64, from fleet.Date, customerIDs []int64) ([]fleet.DaySummary, error) {
	return d.daySummaries(ctx, `
		select * from days where depot_id = $1 and date >= $2
			and exists (select from orders where day_id = days.id and customer_id = any ($3))`, depotID, from.Time(), customerIDs)
}

// DaysWithOrderNumber returns the days of a depot that have an order with a number, the latest first.
func (d *DB) DaysWithOrderNumber(ctx context.Context, depotID int64, number string) ([]fleet.DaySummary, error) {
	return d.daySummaries(ctx, `
		select * from days where depot_id = $1 and id in (select day_id from orders where order_number = $2 and order_number <> '')`, depotID, number)
}
