package db

import (
	"context"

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
