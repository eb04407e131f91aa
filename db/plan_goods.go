package db

import (
	"context"
	"fmt"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// PlanGoods returns what plans deliver, by their IDs. It leaves out those with one kind of load and no unit for it,
// whose stops it does not read.
func (d *DB) PlanGoods(ctx context.Context, ids []int64) (map[int64]fleet.Goods, error) {
	type ofPlan struct {
		id int64
		fleet.Goods
	}
	row := func(g *ofPlan) columns {
		c := columns{{"d.plan_id", &g.id}, {"d.load_unit", (*string)(&g.Units[0])}, {"coalesce(sum(s.load), 0)::bigint", (*int64)(&g.Loads[0])}}
		for kind := 1; kind < fleet.LoadKinds; kind++ {
			c = append(c, column{fmt.Sprint("d.load_unit_", kind+1), (*string)(&g.Units[kind])},
				column{fmt.Sprintf("coalesce(sum(s.more_loads[%d]), 0)::bigint", kind), (*int64)(&g.Loads[kind])})
		}
		return c
	}
	list, err := selectAll(ctx, d, row, `
		from plan_depots d, lateral (
			select load, more_loads from plan_stops
			where plan_id = d.plan_id and stop not in (select stop from unserved_stops where plan_id = d.plan_id) offset 0) s
		where d.plan_id = any ($1) and (d.load_unit || d.load_unit_2 || d.load_unit_3 || d.load_unit_4 <> ''
			or (select true from plan_vehicles where plan_id = d.plan_id and 0 < any (more_capacities) limit 1))
		group by d.plan_id`, ids)
	goods := make(map[int64]fleet.Goods, len(list))
	for _, g := range list {
		goods[g.id] = g.Goods
	}
	return goods, err
}
