package db

import (
	"context"
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// CustomerDay returns as much of a day as it takes to work out one customer's stops.
func (d *DB) CustomerDay(ctx context.Context, dayID, customerID int64) (day fleet.Day, err error) {
	row := func(o *fleet.Order) columns {
		return append(customerRow(&o.Customer).of("c"), orderColumns(&o.Delivery).of("o")...)
	}
	day.Orders, err = selectAll(ctx, d, row, `from `+ordersWithCustomers+` where o.day_id = $1 and o.customer_id = $2 order by o.id`, dayID, customerID)
	if err != nil {
		return day, err
	}
	day.Known, err = d.knownStopsWhere(ctx,
		`o.stop_id = any (array(select stop_id from visit_events where day_id = $1 and customer_id = $2))`, `s.customer_id = $2`, dayID, customerID)
	return day, err
}

// knownStops returns a day's fleet.Day.Known. It leaves out the unmarked stops that can only ever have their
// customer's ref for an ID, which are most.
func (d *DB) knownStops(ctx context.Context, dayID int64) ([]fleet.KnownStop, error) {
	// "is true" makes Postgres hash the customers once, whatever it believes of the tables' sizes.
	return d.knownStopsWhere(ctx, `true`, `(s.customer_id in (
		select customer_id from orders where day_id = $1 group by customer_id having count(*) > 1
		union select customer_id from plan_stops where plan_id = any (`+leadingPlanIDs+`) and stop_id <> ref)) is true`, dayID)
}

// leadingPlanIDs lists the published plan of the day $1, and then its newest.
const leadingPlanIDs = `array[(select id from plans where day_id = $1 and published), (select max(id) from plans where day_id = $1 and origin <> 'sweep')]`

// knownStopsWhere gives a marked stop as the plan had it that it was marked in, and any other as the first of
// the leading plans has it.
func (d *DB) knownStopsWhere(ctx context.Context, marked, planned string, args ...any) ([]fleet.KnownStop, error) {
	row := func(k *fleet.KnownStop) columns {
		return append(planStopColumns(&k.Stop), columns{{"sealed", &k.Sealed}, {"outcome", (*string)(&k.Outcome)}, {"orders", &k.Orders}}...)
	}
	known, err := selectAll(ctx, d, row, `from (
			select s.*, true as sealed, e.outcome, o.orders, 0 as rank
			from `+outcomesWithEvents+`, lateral (select * from plan_stops where plan_id = e.plan_id and stop = e.stop offset 0) s
			where o.day_id = $1 and `+marked+`
			union all
			select s.*, false, '', 0, array_position(`+leadingPlanIDs+`, s.plan_id)
			from plan_stops s where s.plan_id = any (`+leadingPlanIDs+`) and `+planned+`
		) known order by rank, stop`, append([]any{plannedAnew}, args...)...)
	seen := make(map[string]bool, len(known))
	known = slices.DeleteFunc(known, func(k fleet.KnownStop) bool {
		again := seen[k.ID]
		seen[k.ID] = true
		return again
	})
	if len(known) == 0 {
		return nil, err
	}
	return known, err
}
