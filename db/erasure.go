package db

import (
	"context"
	"fmt"
	"slices"

	"github.com/jackc/pgx/v5"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// Erasure is the one exception to the rule that history does not change. It keeps a record's ref and every figure.
// Its statements take the record's ID, and those that look for its name come before those that empty it.

// EraseCustomer archives a customer, and removes their details from everything that holds them. Call it in a transaction.
func (d *DB) EraseCustomer(ctx context.Context, id int64) error {
	return d.erase(ctx, id, slices.Concat(
		eraseFromFailures(`select name, ref from customers where id = $1 union select name, ref from plan_stops where customer_id = $1`,
			`r.name || ' (' || r.ref`, `'Customer (' || r.ref`),
		eraseFromDepot("customers"),
		[]string{
			`delete from plan_notes t using plan_stops r where r.customer_id = $1 and t.plan_id = r.plan_id and ` + quotesPosition,
			eraseFromSentences("violations", "message"), eraseFromSentences("plan_notes", "message"), eraseFromSentences("unserved_stops", "reason"),

			`with erased as (update orders set note = '', order_number = '' where customer_id = $1 and note || order_number <> '' returning day_id)
			update days set version = version + 1 where id in (select day_id from erased)`,
			`update past_places set ` + noPlace + `, phone = '' where order_id in (select id from orders where customer_id = $1)`,
			`delete from former_addresses where customer_id = $1`,
			`delete from removed_orders where customer_id = $1`,
			`update visit_events set note = '' where customer_id = $1 and note <> ''`,
			`update webhooks set data = data - array['order_numbers', 'note'] where customer_id = $1`,

			// A day's new version makes servers and phones drop their copies of a driver's page.
			`update days set version = version + 1
			where id in (select p.day_id from driver_links l join plans p on p.id = l.plan_id where l.expires_at > now())
				and exists (select from publications join plan_stops using (plan_id) where day_id = days.id and customer_id = $1)`,

			// A plan keeps the place where a vehicle broke down as a base, once it no longer has the stop there.
			`update plan_bases b set lat = null, lon = null from plans p join customers c using (depot_id)
			where c.id = $1 and b.plan_id = p.id and b.base_id is null and b.ref = c.ref`,
			`update plan_stops set ` + noPlace + `, phone = '', note = '', order_number = '' where customer_id = $1`,
			`update customers set ` + noPlace + `, phone = '', note = '', weekdays = 0, weekday_loads = null, archived = true, version = version + 1
			where id = $1`,
		}))
}

// EraseBase archives a base, and removes its name, address and position from everything that holds them. Call it in a transaction.
func (d *DB) EraseBase(ctx context.Context, id int64) error {
	return d.erase(ctx, id, slices.Concat(
		eraseFromFailures(`select name, ref from bases where id = $1 union select name, ref from plan_bases where base_id = $1`, nameWithRef, `r.ref`),
		eraseFromDepot("bases"),
		[]string{
			`delete from plan_notes t using plan_bases r where r.base_id = $1 and t.plan_id = r.plan_id and ` + quotesPosition,
			`update plan_notes t set message = replace(t.message, ` + nameWithRef + `, r.ref)
			from plan_bases r where r.base_id = $1 and r.name <> '' and t.plan_id = r.plan_id and strpos(t.message, r.name) > 0`,
			`update plan_bases set ` + noPlace + ` where base_id = $1`,
			`update bases set ` + noPlace + `, archived = true, version = version + 1 where id = $1`,
		}))
}

// In these parts of statements, r is the record or a plan's copy of it, and t is a row with a text about it.
const (
	noPlace        = `name = '', address = '', lat = null, lon = null, basis = ''`
	nameWithRef    = `r.name || ' (' || r.ref || ')'`
	quotesPosition = `t.kind = '` + fleet.NoteSwapped + `' and strpos(t.message, r.ref) > 0`
)

// erase runs a record's statements, and drops what may quote any record.
func (d *DB) erase(ctx context.Context, id int64, statements []string) error {
	var batch pgx.Batch
	for _, statement := range statements {
		batch.Queue(statement, id)
	}
	// Any spelling of an address may have been asked for.
	batch.Queue(`delete from address_answers`)
	// The queue keeps its own copy of an ended job's errors, which nothing reads.
	batch.Queue(`update river_job set errors = null where finalized_at is not null and errors is not null`)
	// The keys go on working without the notes in their answers.
	batch.Queue(`
		update idempotency_keys set answer = convert_to(
			jsonb_set(jsonb_set(convert_from(answer, 'UTF8')::jsonb, '{notes}', '[]', false), '{warnings}', '[]', false)::text, 'UTF8')
		where convert_from(answer, 'UTF8')::jsonb ?| array['notes', 'warnings']`)
	return d.q.SendBatch(ctx, &batch).Close()
}

// eraseFromFailures replaces a text in the reasons why jobs failed, for each name and ref that a record has had.
func eraseFromFailures(names, was, now string) (statements []string) {
	for _, table := range []string{"plans", "sweeps", "proposals", "remedy_searches", "matrix_fetches", "study_days"} {
		statements = append(statements, `update `+table+` t set failure = replace(t.failure, `+was+`, `+now+`)
			from (`+names+`) r where r.name <> '' and strpos(t.failure, `+was+`) > 0`)
	}
	return statements
}

// eraseFromDepot takes a record of a table from its depot's matrices, and drops the files that wait in a preview
// for that depot or for a new one.
func eraseFromDepot(table string) []string {
	ofRecord := ` ` + table + ` r join matrices m using (depot_id) where r.id = $1 and t.matrix_id = m.id and `
	return []string{
		`update matrix_rows t set lat = null, lon = null, address = null from` + ofRecord + `t.ref = r.ref`,
		`delete from matrix_notes t using` + ofRecord + quotesPosition,
		`update matrix_notes t set message = replace(replace(t.message, ` + nameWithRef + `, r.ref), '"' || r.name || '"', r.ref)
		from` + ofRecord + `r.name <> '' and strpos(t.message, r.name) > 0`,
		`delete from uploads where content is not null and (depot_id is null or depot_id = (select depot_id from ` + table + ` where id = $1))`,
	}
}

// eraseFromSentences takes a customer's name from a column of their plans. Findings on distances, and all that
// schema 12 stored, are sentences that name a stop as "name (id)".
func eraseFromSentences(table, column string) string {
	return fmt.Sprintf(`update %[1]s t set %[2]s = replace(t.%[2]s, r.name || ' (' || r.ref, 'Customer (' || r.ref)
		from plan_stops r where r.customer_id = $1 and r.name <> '' and t.plan_id = r.plan_id and strpos(t.%[2]s, r.name) > 0`, table, column)
}
