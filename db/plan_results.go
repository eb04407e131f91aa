package db

import (
	"context"
	"fmt"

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
			violations = $12, dmax_use = $13, capacity_use = $14, waiting = $15, cost = $16, run_time = $17,
			time_out = $18, longest_time = $19, idle = $20
		where id = $1 and state in ('queued', 'running')`,
		id, r.Status, r.LowerBound, r.Timed, r.Estimated,
		k.Distance, k.Longest, k.Shortest, k.VehiclesUsed, k.StopsServed, k.StopsUnserved,
		k.Violations, k.DmaxUse, k.CapacityUse, k.Waiting, k.Cost, k.RunTime,
		k.TimeOut, k.LongestTime, k.Idle)
	if err != nil {
		return fmt.Errorf("save the result of plan %d: %w", id, err)
	}
	if tag.RowsAffected() == 0 {
		return nil
	}

	index := indexInput(in)
	var violations, unserved, notes [][]any
	for i, v := range r.Violations {
		violations = append(violations, []any{id, i, v.Kind, v.Vehicle, v.StopID, v.Excess, v.Trip, v.LoadKind})
	}
	for _, left := range r.Unserved {
		unserved = append(unserved, append([]any{id, index.stop(left.Stop.ID)}, noteValues(left.Reason)...))
	}
	for i, note := range r.Notes {
		notes = append(notes, append([]any{id, i}, noteValues(note)...))
	}
	return d.copyTables(ctx, append(routeTables(id, index, r.Routes),
		tableRows{"violations", "plan_id position kind vehicle stop_id excess trip load_kind", violations},
		tableRows{"unserved_stops", "plan_id stop kind reason ids numbers words", unserved},
		tableRows{"plan_notes", "plan_id position kind message ids numbers words", notes},
	)...)
}

// queueResult adds the queries that fill in a plan's result. They must follow those of its summary and its input.
func queueResult(batch *pgx.Batch, id int64, plan *fleet.Plan) {
	queue := func(sql string, scan func(pgx.Rows, *fleet.Input, *fleet.Result) error) {
		batch.Queue(sql, id).Query(func(rows pgx.Rows) error {
			if plan.Result == nil { // rows that were saved after the summary was read are left for the next time
				return nil
			}
			return scan(rows, &plan.Input, plan.Result)
		})
	}
	queue(selectRoutes, scanRoutes)
	queue(selectVisits, scanVisits)
	queue(selectReloads, scanReloads)
	queue(`select stop, kind, reason, ids, numbers, words from unserved_stops where plan_id = $1 order by stop`, scanUnserved)
	queue(`select kind, vehicle, stop_id, excess, trip, load_kind, message from violations where plan_id = $1 order by position`, scanViolations)
	queue(`select kind, message, ids, numbers, words from plan_notes where plan_id = $1 order by position`, scanNotes)
}

func scanUnserved(rows pgx.Rows, in *fleet.Input, result *fleet.Result) (err error) {
	result.Unserved, err = pgx.AppendRows(result.Unserved, rows, func(row pgx.CollectableRow) (fleet.Unserved, error) {
		var stop int
		reason, err := scanNote(row, &stop)
		return fleet.Unserved{Stop: in.Stops[stop], Reason: reason}, err
	})
	return err
}

func scanViolations(rows pgx.Rows, _ *fleet.Input, result *fleet.Result) (err error) {
	result.Violations, err = pgx.AppendRows(result.Violations, rows, pgx.RowToStructByNameLax[fleet.Violation])
	return err
}

func scanNotes(rows pgx.Rows, _ *fleet.Input, result *fleet.Result) (err error) {
	result.Notes, err = pgx.AppendRows(result.Notes, rows, func(row pgx.CollectableRow) (fleet.Note, error) { return scanNote(row) })
	return err
}

// noteValues are a note's kind, message and facts. One with facts is stored without its message.
func noteValues(note fleet.Note) []any {
	if note.Facts == nil {
		return []any{note.Kind, note.Message, nil, nil, nil}
	}
	return []any{note.Kind, "", note.Facts.IDs, note.Facts.Numbers, note.Facts.Words}
}

// scanNote reads some columns into first, and then noteValues.
func scanNote(row pgx.Row, first ...any) (note fleet.Note, err error) {
	var facts fleet.Facts
	err = row.Scan(append(first, &note.Kind, &note.Message, &facts.IDs, &facts.Numbers, &facts.Words)...)
	if note.Message == "" {
		note.Facts = &facts
	}
	return note, err
}
