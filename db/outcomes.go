package db

import (
	"context"
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// The tables of a day fill within hours, faster than Postgres learns of it. See ordersWithCustomers.
const outcomesWithEvents = `outcomes o, lateral (select * from visit_events where id = o.event_id offset 0) e`

// Outcomes returns what stands for each marked stop of a day.
func (d *DB) Outcomes(ctx context.Context, dayID int64) (fleet.Outcomes, error) {
	return d.outcomesWhere(ctx, `o.day_id = $1`, dayID)
}

// OutcomesFor is Outcomes for some of a day's stops, and for any other that was ever marked for a vehicle.
func (d *DB) OutcomesFor(ctx context.Context, dayID int64, vehicle string, stopIDs []string) (fleet.Outcomes, error) {
	return d.outcomesWhere(ctx, `o.day_id = $1
		and o.stop_id = any ($2::text[] || array(select stop_id from visit_events where day_id = $1 and vehicle = $3))`, dayID, stopIDs, vehicle)
}

func (d *DB) outcomesWhere(ctx context.Context, condition string, args ...any) (fleet.Outcomes, error) {
	events, err := selectAll(ctx, d, visitEventRow, `from `+outcomesWithEvents+` where `+condition, append([]any{plannedAnew}, args...)...)
	outcomes := make(fleet.Outcomes, len(events))
	for _, e := range events {
		outcomes[e.StopID] = e
	}
	return outcomes, err
}

// SetOutcome says which event stands for a stop. Call it in a transaction, after HoldDay.
func (d *DB) SetOutcome(ctx context.Context, e fleet.VisitEvent) error {
	_, err := d.q.Exec(ctx, `
		insert into outcomes (day_id, stop_id, event_id, orders) values ($1, $2, $3, 0)
		on conflict (day_id, stop_id) do update set event_id = excluded.event_id`, e.DayID, e.StopID, e.ID)
	return err
}

// ClearOutcome says that no event stands for a stop. Call it in a transaction, after HoldDay.
func (d *DB) ClearOutcome(ctx context.Context, dayID int64, stopID string) error {
	_, err := d.q.Exec(ctx, `delete from outcomes where day_id = $1 and stop_id = $2`, dayID, stopID)
	return err
}

// SetOutcomeOrders records how many orders a marked stop has. Its plan does not say, since it holds only their sum.
func (d *DB) SetOutcomeOrders(ctx context.Context, dayID int64, stopID string, orders int) error {
	_, err := d.q.Exec(ctx, `update outcomes set orders = $3 where day_id = $1 and stop_id = $2`, dayID, stopID, orders)
	return err
}

// TouchDay raises the version of a day whose orders now make other stops.
func (d *DB) TouchDay(ctx context.Context, id int64) error {
	return d.changeDay(ctx, id, func(*DB) error { return nil })
}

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
