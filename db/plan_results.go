package db

import (
	"context"
	"fmt"
	"slices"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgtype"
	"github.com/jackc/pgx/v5/pgtype/zeronull"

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
			zeronull.Timestamptz(route.Start), zeronull.Timestamptz(route.End)})
		for i, v := range route.Visits {
			visits = append(visits, []any{id, vehicle, i + 1, index.stop(v.Stop.ID), v.Leg,
				zeronull.Timestamptz(v.Arrival), zeronull.Timestamptz(v.Begin), zeronull.Timestamptz(v.Departure)})
		}
	}
	for i, v := range r.Violations {
		violations = append(violations, []any{id, i, v.Kind, v.Vehicle, v.StopID, v.Excess})
	}
	for _, left := range r.Unserved {
		unserved = append(unserved, append([]any{id, index.stop(left.Stop.ID)}, noteValues(left.Reason)...))
	}
	for i, note := range r.Notes {
		notes = append(notes, append([]any{id, i}, noteValues(note)...))
	}
	return d.copyTables(ctx,
		tableRows{"routes", "plan_id vehicle return_leg distance dmax load cost starts_at ends_at", routes},
		tableRows{"route_stops", "plan_id vehicle sequence stop leg arrives_at begins_at departs_at", visits},
		tableRows{"violations", "plan_id position kind vehicle stop_id excess", violations},
		tableRows{"unserved_stops", "plan_id stop kind reason ids numbers", unserved},
		tableRows{"plan_notes", "plan_id position kind message ids numbers", notes},
	)
}

// queueResult adds the queries that fill in a plan's result. They must follow those of its summary and its input.
func queueResult(batch *pgx.Batch, id int64, plan *fleet.Plan) {
	in := &plan.Input
	queue := func(sql string, scan func(pgx.Rows, *fleet.Result) error) {
		batch.Queue(sql, id).Query(func(rows pgx.Rows) error {
			if plan.Result == nil { // rows that were saved after the summary was read are left for the next time
				return nil
			}
			return scan(rows, plan.Result)
		})
	}
	queue(`select vehicle, return_leg, distance, dmax, load, cost, starts_at, ends_at from routes where plan_id = $1 order by vehicle`,
		func(rows pgx.Rows, r *fleet.Result) error { return scanRoutes(rows, in, r) })
	queue(`select vehicle, stop, leg, arrives_at, begins_at, departs_at from route_stops where plan_id = $1 order by vehicle, sequence`,
		func(rows pgx.Rows, r *fleet.Result) error { return scanVisits(rows, in, r) })
	queue(`select stop, kind, reason, ids, numbers from unserved_stops where plan_id = $1 order by stop`,
		func(rows pgx.Rows, r *fleet.Result) error { return scanUnserved(rows, in, r) })
	queue(`select kind, vehicle, stop_id, excess, message from violations where plan_id = $1 order by position`,
		func(rows pgx.Rows, r *fleet.Result) (err error) {
			r.Violations, err = pgx.AppendRows(r.Violations, rows, pgx.RowToStructByPos[fleet.Violation])
			return err
		})
	queue(`select kind, message, ids, numbers from plan_notes where plan_id = $1 order by position`,
		func(rows pgx.Rows, r *fleet.Result) (err error) {
			r.Notes, err = pgx.AppendRows(r.Notes, rows, func(row pgx.CollectableRow) (fleet.Note, error) { return scanNote(row) })
			return err
		})
}

func scanRoutes(rows pgx.Rows, in *fleet.Input, result *fleet.Result) error {
	zone := in.Depot.Zone()
	var r fleet.Route
	var start, end pgtype.Timestamptz
	_, err := pgx.ForEachRow(rows, []any{&r.Index, &r.Return, &r.Distance, &r.Dmax, &r.Load, &r.Cost, &start, &end}, func() error {
		r.Vehicle, r.Start, r.End = in.VehicleOfRoute(r.Index), timeIn(start, zone), timeIn(end, zone)
		result.Routes = append(result.Routes, r)
		return nil
	})
	return err
}

// scanVisits gives the routes their visits. Both come in the order of their vehicles.
func scanVisits(rows pgx.Rows, in *fleet.Input, result *fleet.Result) error {
	zone, routes := in.Depot.Zone(), result.Routes
	visits := make([]fleet.Visit, 0, result.KPIs.StopsServed) // one array for all routes
	var vehicle, stop int
	var leg int64
	var arrival, begin, departure pgtype.Timestamptz
	_, err := pgx.ForEachRow(rows, []any{&vehicle, &stop, &leg, &arrival, &begin, &departure}, func() error {
		for routes[0].Index != vehicle {
			routes, visits = routes[1:], visits[len(visits):]
		}
		visits = append(visits, fleet.Visit{
			Stop: in.Stops[stop], Leg: fleet.Metres(leg),
			Arrival: timeIn(arrival, zone), Begin: timeIn(begin, zone), Departure: timeIn(departure, zone),
		})
		routes[0].Visits = slices.Clip(visits)
		return nil
	})
	return err
}

func scanUnserved(rows pgx.Rows, in *fleet.Input, result *fleet.Result) (err error) {
	result.Unserved, err = pgx.AppendRows(result.Unserved, rows, func(row pgx.CollectableRow) (fleet.Unserved, error) {
		var stop int
		reason, err := scanNote(row, &stop)
		return fleet.Unserved{Stop: in.Stops[stop], Reason: reason}, err
	})
	return err
}

// noteValues are a note's kind, message, ids and numbers. One with facts is stored without its message.
func noteValues(note fleet.Note) []any {
	if note.Facts == nil {
		return []any{note.Kind, note.Message, nil, nil}
	}
	return []any{note.Kind, "", note.Facts.IDs, note.Facts.Numbers}
}

// scanNote reads some columns into first, and then noteValues.
func scanNote(row pgx.Row, first ...any) (note fleet.Note, err error) {
	var facts fleet.Facts
	err = row.Scan(append(first, &note.Kind, &note.Message, &facts.IDs, &facts.Numbers)...)
	if note.Message == "" {
		note.Facts = &facts
	}
	return note, err
}
