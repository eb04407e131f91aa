package db

import (
	"context"
	"fmt"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// SaveResult ends a plan with the result for its input. Call it in a transaction.
// It does nothing to a plan that has ended, so of two workers on one plan only the first writes.
func (d *DB) SaveResult(ctx context.Context, id int64, in fleet.Input, r fleet.Result) error {
	k := r.KPIs
	tag, err := d.q.Exec(ctx, `
		update plans set state = 'done', status = $2, lower_bound = $3, timed = $4, estimated = $5,
			distance = $6, longest = $7, shortest = $8, vehicles_used = $9, stops_served = $10, stops_unserved = $11,
			violations = $12, dmax_use = $13, capacity_use = $14, waiting = $15, cost = $16, run_time = $17
		where id = $1 and state in ('queued', 'running')`,
		id, r.Status, r.LowerBound, r.Timed, r.Estimated,
		k.Distance, k.Longest, k.Shortest, k.VehiclesUsed, k.StopsServed, k.StopsUnserved,
		k.Violations, k.DmaxUse, k.CapacityUse, k.Waiting, k.Cost, k.RunTime)
	if err != nil {
		return fmt.Errorf("save the result of plan %d: %w", id, err)
	}
	if tag.RowsAffected() == 0 {
		return nil
	}

	index := indexInput(in)
	var routes, visits, violations, unserved, notes [][]any
	for _, route := range r.Routes {
		vehicle := index.vehicle(route.Vehicle.Name)
		routes = append(routes, []any{id, vehicle, route.Return, route.Distance, route.Dmax, int64(route.Load), route.Cost,
			optionalTime(route.Start), optionalTime(route.End)})
		for i, v := range route.Visits {
			visits = append(visits, []any{id, vehicle, i + 1, index.stop(v.Stop.ID), v.Leg,
				optionalTime(v.Arrival), optionalTime(v.Begin), optionalTime(v.Departure)})
		}
	}
	for i, v := range r.Violations {
		violations = append(violations, []any{id, i, v.Kind, v.Vehicle, v.StopID, v.Excess, v.Message})
	}
	for _, left := range r.Unserved {
		unserved = append(unserved, []any{id, index.stop(left.Stop.ID), left.Reason})
	}
	for i, note := range r.Notes {
		notes = append(notes, []any{id, i, note.Kind, note.Message})
	}
	return d.copyTables(ctx,
		tableRows{"routes", "plan_id vehicle return_leg distance dmax load cost starts_at ends_at", routes},
		tableRows{"route_stops", "plan_id vehicle sequence stop leg arrives_at begins_at departs_at", visits},
		tableRows{"violations", "plan_id position kind vehicle stop_id excess message", violations},
		tableRows{"unserved_stops", "plan_id stop reason", unserved},
		tableRows{"plan_notes", "plan_id position kind message", notes},
	)
}

// queueResult adds the queries that fill in a plan's result. They must follow those of its input.
func queueResult(batch *pgx.Batch, id int64, in *fleet.Input, r *fleet.Result) {
	batch.Queue(`
		select vehicle, return_leg, distance, dmax, load, cost, starts_at, ends_at
		from routes where plan_id = $1 order by vehicle`, id,
	).Query(func(rows pgx.Rows) (err error) {
		r.Routes, err = scanRoutes(rows, in)
		return err
	})
	batch.Queue(`
		select vehicle, stop, leg, arrives_at, begins_at, departs_at
		from route_stops where plan_id = $1 order by vehicle, sequence`, id,
	).Query(func(rows pgx.Rows) error { return scanVisits(rows, in, r.Routes) })

	queueRows(batch, &r.Violations, `select kind, vehicle, stop_id, excess, message from violations where plan_id = $1 order by position`, id,
		pgx.RowToStructByPos[fleet.Violation])
	queueRows(batch, &r.Notes, `select kind, message from plan_notes where plan_id = $1 order by position`, id,
		pgx.RowToStructByPos[fleet.Note])
	queueRows(batch, &r.Unserved, `select stop, reason from unserved_stops where plan_id = $1 order by stop`, id,
		func(row pgx.CollectableRow) (left fleet.Unserved, err error) {
			var stop int
			if err = row.Scan(&stop, &left.Reason); err == nil {
				left.Stop = in.Stops[stop]
			}
			return left, err
		})
}

func scanRoutes(rows pgx.Rows, in *fleet.Input) (routes []fleet.Route, err error) {
	zone := in.Depot.Zone()
	var r fleet.Route
	var start, end *time.Time
	_, err = pgx.ForEachRow(rows, []any{&r.Index, &r.Return, &r.Distance, &r.Dmax, &r.Load, &r.Cost, &start, &end}, func() error {
		r.Vehicle, r.Start, r.End = in.VehicleOfRoute(r.Index), timeIn(start, zone), timeIn(end, zone)
		routes = append(routes, r)
		return nil
	})
	return routes, err
}

// scanVisits appends visits to their routes. Both come in the order of their vehicles.
func scanVisits(rows pgx.Rows, in *fleet.Input, routes []fleet.Route) error {
	zone := in.Depot.Zone()
	var vehicle, stop int
	var leg fleet.Metres
	var arrival, begin, departure *time.Time
	_, err := pgx.ForEachRow(rows, []any{&vehicle, &stop, &leg, &arrival, &begin, &departure}, func() error {
		for routes[0].Index != vehicle {
			routes = routes[1:]
		}
		routes[0].Visits = append(routes[0].Visits, fleet.Visit{
			Stop: in.Stops[stop], Leg: leg, Arrival: timeIn(arrival, zone), Begin: timeIn(begin, zone), Departure: timeIn(departure, zone),
		})
		return nil
	})
	return err
}
