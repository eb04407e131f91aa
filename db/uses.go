package db

import (
	"context"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// StopRulesUsed returns the rules that a depot's customers in use have, or the orders of its latest days.
func (d *DB) StopRulesUsed(ctx context.Context, depotID int64, days int) (fleet.Rule, error) {
	row := func(delivery *fleet.Delivery) columns { return stopRuleColumns(&delivery.Rules) }
	names := row(&fleet.Delivery{}).list()
	distinct, err := selectAll(ctx, d, row, `from (
		select `+names+` from customers where depot_id = $1 and not archived
		union
		select `+names+` from orders where day_id = any (array(
			select id from days where depot_id = $1 and exists (select from orders where day_id = days.id) order by date desc limit $2))
	) rules`, depotID, days)
	return fleet.UsedBy(distinct), err
}
