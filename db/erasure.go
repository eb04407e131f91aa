package db

import (
	"context"
	"fmt"

	"github.com/jackc/pgx/v5"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// HoldSearchesOf reports whether a running search has a customer among its stops, and keeps the queued ones from
// starting until the transaction ends.
func (d *DB) HoldSearchesOf(ctx context.Context, customerID int64) (running bool, err error) {
	const ofCustomer = `from plans p where id in (select plan_id from plan_stops where customer_id = $1)`
	if _, err := d.q.Exec(ctx, `select `+ofCustomer+` and state = 'queued' for share`, customerID); err != nil {
		return false, err
	}
	err = d.q.QueryRow(ctx, `
		select exists (select `+ofCustomer+` and 'running' in (state, (select state from sweeps where id = p.sweep_id)))`,
		customerID).Scan(&running)
	return running, err
}

// EraseFromPlans removes a customer's name, address, phone, position, notes and order numbers from saved plans, which keep its id
// and every figure. It is the one exception to the rule that history does not change. Call it in a transaction.
func (d *DB) EraseFromPlans(ctx context.Context, customerID int64) error {
	// These are the notes that quote coordinates.
	_, err := d.q.Exec(ctx, `
		delete from plan_notes n using plan_stops s
		where s.customer_id = $1 and n.plan_id = s.plan_id and n.kind = $2 and strpos(n.message, s.ref) > 0`, customerID, fleet.NoteSwapped)
	if err != nil {
		return err
	}
	// Findings on distances, and all that schema 12 stored, are sentences that name a stop as "name (id)".
	// They go first, while the names are still there to look for.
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
	// A plan keeps the place where a vehicle broke down as a base, once it no longer has the stop there.
	_, err = d.q.Exec(ctx, `
		update plan_bases b set lat = null, lon = null from plans p join customers c using (depot_id)
		where c.id = $1 and b.plan_id = p.id and b.base_id is null and b.ref = c.ref`, customerID)
	if err != nil {
		return err
	}
	_, err = d.q.Exec(ctx, `update plan_stops set name = '', address = '', phone = '', lat = null, lon = null, basis = '', note = '', order_number = '' where customer_id = $1`, customerID)
	return err
}

var tablesWithFailures = []string{"plans", "sweeps", "proposals", "remedy_searches", "matrix_fetches", "study_days"}

// The queue keeps its own copy of an ended job's errors, which nothing reads.
const forgetJobErrors = `update river_job set errors = null where finalized_at is not null and errors is not null`

// EraseFromFailures removes a customer's name from the reasons why jobs failed.
// Call it in a transaction, while the customer and their plans still have their names.
func (d *DB) EraseFromFailures(ctx context.Context, customerID int64) error {
	var ref string
	var names []string
	err := d.q.QueryRow(ctx, `
		select ref, array(select c.name union select name from plan_stops where customer_id = c.id except select '')
		from customers c where id = $1`, customerID).Scan(&ref, &names)
	if err != nil {
		return notFound(err)
	}
	var batch pgx.Batch
	for _, table := range tablesWithFailures {
		for _, name := range names {
			batch.Queue(`update `+table+` set failure = replace(failure, $1, $2) where strpos(failure, $1) > 0`, name+" ("+ref, "Customer ("+ref)
		}
	}
	batch.Queue(forgetJobErrors)
	return d.q.SendBatch(ctx, &batch).Close()
}

// EraseFromRequests removes what is kept of recent requests and may quote a customer: the files that wait in a preview
// for their depot or for a new one, and the notes in the answers to idempotency keys. The keys go on working.
func (d *DB) EraseFromRequests(ctx context.Context, customerID int64) error {
	return d.eraseFromRequests(ctx, "customers", customerID)
}

// eraseFromRequests and eraseFromMatrices take the table of a depot's place, and its ID there.
func (d *DB) eraseFromRequests(ctx context.Context, table string, id int64) error {
	_, err := d.q.Exec(ctx, `
		delete from uploads
		where content is not null and (depot_id is null or depot_id = (select depot_id from `+table+` where id = $1))`, id)
	if err != nil {
		return err
	}
	_, err = d.q.Exec(ctx, `
		update idempotency_keys set answer = convert_to(
			jsonb_set(jsonb_set(convert_from(answer, 'UTF8')::jsonb, '{notes}', '[]', false), '{warnings}', '[]', false)::text, 'UTF8')
		where convert_from(answer, 'UTF8')::jsonb ?| array['notes', 'warnings']`)
	return err
}

// EraseFromMatrices removes a customer's name and position from its depot's matrices, which keep its id and cells.
// Call it in a transaction, while the customer still has its name.
func (d *DB) EraseFromMatrices(ctx context.Context, customerID int64) error {
	return d.eraseFromMatrices(ctx, "customers", customerID)
}

func (d *DB) eraseFromMatrices(ctx context.Context, table string, id int64) error {
	ofPlace := ` ` + table + ` c join matrices m using (depot_id) where c.id = $1 and t.matrix_id = m.id and `
	for _, statement := range []string{
		`update matrix_rows t set lat = null, lon = null, address = null from` + ofPlace + `t.ref = c.ref`,
		// These are the notes that quote coordinates.
		`delete from matrix_notes t using` + ofPlace + `t.kind = '` + fleet.NoteSwapped + `' and strpos(t.message, c.ref) > 0`,
		`update matrix_notes t set message = replace(replace(t.message, c.name || ' (' || c.ref || ')', c.ref), '"' || c.name || '"', c.ref)
			from` + ofPlace + `c.name <> '' and strpos(t.message, c.name) > 0`,
	} {
		if _, err := d.q.Exec(ctx, statement, id); err != nil {
			return err
		}
	}
	return nil
}

// EraseFromOrders empties the notes and numbers of a customer's orders, and raises the versions of their days.
func (d *DB) EraseFromOrders(ctx context.Context, customerID int64) error {
	_, err := d.q.Exec(ctx, `
		with erased as (update orders set note = '', order_number = '' where customer_id = $1 and note || order_number <> '' returning day_id)
		update days set version = version + 1 where id in (select day_id from erased)`, customerID)
	return err
}

// EraseCustomer archives a customer and empties their name, address, phone, position and note.
func (d *DB) EraseCustomer(ctx context.Context, id int64) error {
	return affected(d.q.Exec(ctx, `
		update customers set name = '', address = '', phone = '', lat = null, lon = null, basis = '', note = '', archived = true, version = version + 1
		where id = $1`, id))
}
