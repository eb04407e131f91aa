package db

import (
	"context"
	"slices"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// ReportedPlans returns, by day, the ID of the published plan of those days that have a marked stop or a distance driven.
func (d *DB) ReportedPlans(ctx context.Context, dayIDs []int64) (map[int64]int64, error) {
	return selectMap[int64](ctx, d, `
		select day_id, id from plans p where day_id = any ($1) and published
			and ((select true from outcomes where day_id = p.day_id limit 1)
				or (select true from vehicle_days where day_id = p.day_id and driven > 0 limit 1))`, dayIDs)
}

// DayLog returns what was reported from the road on the day of a published plan.
func (d *DB) DayLog(ctx context.Context, plan fleet.Plan) (log fleet.DayLog, err error) {
	log.Plan = plan
	if log.Vehicles, err = d.VehicleDays(ctx, plan.DayID); err != nil {
		return log, err
	}
	if log.Events, err = d.VisitEvents(ctx, plan.DayID); err != nil {
		return log, err
	}
	rows := d.selectRows(ctx, `
		select stop_id from plan_stops where plan_id = $1 and customer_id not in (select customer_id from orders where day_id = $2)`, plan.ID, plan.DayID)
	if log.Cancelled, err = pgx.CollectRows(rows, pgx.RowTo[string]); err != nil {
		return log, err
	}
	if log.Unavailable, err = d.unavailableIn(ctx, plan); err != nil {
		return log, err
	}
	if slices.ContainsFunc(log.Events, func(e fleet.VisitEvent) bool { return e.Outcome == fleet.VisitMoved }) {
		if log.Withdrawn, err = d.withdrawnMoves(ctx, plan.DayID); err != nil {
			return log, err
		}
	}
	known := make(map[string]bool, len(plan.Input.Stops))
	for i := range plan.Input.Stops {
		known[plan.Input.Stops[i].ID] = true
	}
	var events []int64
	for _, e := range log.Events {
		if !known[e.StopID] {
			known[e.StopID], events = true, append(events, e.ID)
		}
	}
	if len(events) > 0 {
		row := func(s *fleet.Stop) columns { return planStopColumns(s).of("s") }
		log.Dropped, err = selectAll(ctx, d, row, `from visit_events e join plan_stops s using (plan_id, stop) where e.id = any ($1) order by e.id`, events)
	}
	return log, err
}

// unavailableIn names the vehicles of a plan that its day no longer has.
func (d *DB) unavailableIn(ctx context.Context, plan fleet.Plan) (names []string, err error) {
	var ids []int64
	err = d.q.QueryRow(ctx, `
		select broken_down, array(select vehicle_id from unavailable_vehicles where day_id = $1) from days where id = $1`, plan.DayID).Scan(&names, &ids)
	for _, v := range plan.Input.Vehicles {
		if slices.Contains(ids, v.ID) {
			names = append(names, v.Name)
		}
	}
	return names, err
}

// withdrawnMoves returns the IDs of a day's moved stops that have no order left on the other day.
// An import replaces orders, so one with a number of the stop counts too.
func (d *DB) withdrawnMoves(ctx context.Context, dayID int64) ([]string, error) {
	rows := d.selectRows(ctx, `
		select e.stop_id from visit_events e join plan_stops s using (plan_id, stop) join days here on here.id = e.day_id
		where e.day_id = $1 and e.outcome = 'moved' and not exists (
			select from orders o join days there on there.id = o.day_id
			where o.customer_id = e.customer_id and there.date = e.moved_to
				and (o.moved_from = here.date or o.order_number = any (string_to_array(s.order_number, ', '))))`, dayID)
	return pgx.CollectRows(rows, pgx.RowTo[string])
}

// LastReturns returns, by depot, when the last route of the published plan for its date should end.
func (d *DB) LastReturns(ctx context.Context, dates map[int64]fleet.Date) (map[int64]time.Time, error) {
	depots, days := splitDates(dates)
	return selectMap[time.Time](ctx, d, `
		select p.depot_id, last.ends_at from unnest($1::bigint[], $2::date[]) wanted (depot_id, date) join plans p using (depot_id, date),
			lateral (select max(ends_at) ends_at from routes where plan_id = p.id) last
		where p.published and last.ends_at is not null`, depots, days)
}

// LastEventAbout returns the ID of a day's latest event about one of some stops, or about one that was ever to be tried again.
// It is zero if there is none.
func (d *DB) LastEventAbout(ctx context.Context, dayID int64, stopIDs []string) (id int64, err error) {
	// "offset 0" keeps Postgres from searching all days' events from the newest.
	err = d.q.QueryRow(ctx, `
		select coalesce(max(id), 0) from (
			select id from visit_events where day_id = $1
				and stop_id = any ($2::text[] || array(select stop_id from visit_events where day_id = $1 and outcome = 'retry')) offset 0) about`,
		dayID, stopIDs).Scan(&id)
	return id, err
}
