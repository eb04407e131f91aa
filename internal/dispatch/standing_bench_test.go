package dispatch

import (
	"testing"

	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
)

// BenchmarkDays lists 15 planned days of 2,750 orders. The statistics date from when another, small depot was the only one.
func BenchmarkDays(b *testing.B) {
	const days = 15
	d, ctx := dbtest.Open(b), b.Context()
	dbtest.Exec(b, d, `
		alter table customers set (autovacuum_enabled = false);
		alter table orders set (autovacuum_enabled = false);
		insert into depots (ref, name, lat, lon) values ('D', 'Small', 50, 4), ('D', 'Large', 50, 4);
		insert into customers (depot_id, ref) select 1, 'C' || n from generate_series(1, 60) n;
		insert into days (depot_id, date) values (1, '2026-03-01');
		insert into orders (day_id, customer_id) select 1, id from customers;
		analyze;
		insert into customers (depot_id, ref, name, lat, lon)
			select 2, 'C' || n, 'Shop ' || n, 50 + 0.1 * sin(n), 4 + n / 1e4 from generate_series(1, 2750) n;
		insert into days (depot_id, date) select 2, date '2026-03-01' + n from generate_series(1, 15) n;
		insert into orders (day_id, customer_id) select d.id, c.id from days d join customers c using (depot_id) where depot_id = 2`)
	r := planProcess(b, d, rigConfig{})
	s := r.Standings
	var ids []int64
	for id := range int64(days) {
		ids = append(ids, id+2)
		saveOneRoute(b, r.Plans, id+2)
	}

	b.Run("stamps", func(b *testing.B) {
		for b.Loop() {
			if _, err := d.DayStamps(ctx, ids); err != nil {
				b.Fatal(err)
			}
		}
	})
	for name, before := range map[string]func(){"first": s.freshness.Clear, "again": func() {}} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				before()
				standings, _, err := s.Days(ctx, fleet.Depot{ID: 2}, 0, days)
				if err != nil || standings[0].Stage != fleet.StagePlanned {
					b.Fatal(standings, err)
				}
			}
		})
	}
}

// saveOneRoute saves a plan in which one vehicle serves a whole day.
func saveOneRoute(b *testing.B, s *Plans, dayID int64) {
	request := quickRequest(dayID)
	request.Fleet = &fleet.FleetChoice{Count: 1}
	request.Settings.Objective = fleet.ObjectiveDistance
	plan, err := s.requestedPlan(b.Context(), request, outing{})
	if err != nil {
		b.Fatal(err)
	}
	route := fleet.Assignment{Vehicle: plan.Input.Vehicles[0].Name}
	for _, stop := range plan.Input.Stops {
		route.Stops = append(route.Stops, stop.ID)
	}
	err = s.judge(b.Context(), &plan, func(task *planning.Task) (fleet.Result, error) {
		return task.Evaluate([]fleet.Assignment{route})
	})
	if err == nil {
		_, err = storePlan(b.Context(), s.db, plan)
	}
	if err != nil {
		b.Fatal(err)
	}
}
