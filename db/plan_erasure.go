package db

import (
	"context"
	"fmt"
)

// EraseFromPlans removes a customer's name, address, position and notes from saved plans, which keep its id
// and every figure. It is the one exception to the rule that history does not change. Call it in a transaction.
func (d *DB) EraseFromPlans(ctx context.Context, customerID int64) error {
	// Messages name a stop as "name (id)". They go first, while the names are still there to look for.
	for _, text := range []struct{ table, column string }{
		{"violations", "message"}, {"plan_notes", "message"}, {"unserved_stops", "reason"},
	} {
		_, err := d.q.Exec(ctx, fmt.Sprintf(`
			update %[1]s t set %[2]s = replace(t.%[2]s, s.name || ' (' || s.ref, 'Customer (' || s.ref)
			from plan_stops s
			where s.customer_id = $1 and s.name <> '' and t.plan_id = s.plan_id and strpos(t.%[2]s, s.name) > 0`,
			text.table, text.column), customerID)
		if err != nil {
			return err
		}
	}
	_, err := d.q.Exec(ctx, `update plan_stops set name = '', address = '', lat = null, lon = null, note = '' where customer_id = $1`, customerID)
	return err
}
