package db

import (
	"context"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgtype"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

const (
	deliveryColumns = `load, service_s, window_from, window_to, note`
	customerColumns = `ref, name, address, lat, lon, ` + deliveryColumns

	// customerFields are what scanCustomer reads, from the table under the name c.
	customerFields = `c.id, c.depot_id, c.archived, c.version,
		c.ref, c.name, c.address, c.lat, c.lon, c.load, c.service_s, c.window_from, c.window_to, c.note`

	refTaken = "Another customer of this depot has the id %q. Choose another id, or look for that customer, who may be archived."
)

func deliveryValues(v fleet.Delivery) []any {
	return []any{int64(v.Load), int64(v.Service), int32(v.Window.From), int32(v.Window.To), v.Note}
}

func deliveryTargets(v *fleet.Delivery) []any {
	// pgx scans a named type by reflection, which shows on a day of many stops.
	return []any{(*int64)(&v.Load), (*int64)(&v.Service), (*int32)(&v.Window.From), (*int32)(&v.Window.To), &v.Note}
}

func customerValues(c fleet.Customer) []any {
	lat, lon := splitPosition(c.Position)
	return append([]any{c.Ref, c.Name, c.Address, lat, lon}, deliveryValues(c.Usual)...)
}

// scanCustomer reads customerFields, and then any further columns into rest.
func scanCustomer(row pgx.Row, rest ...any) (c fleet.Customer, err error) {
	var lat, lon pgtype.Float8
	targets := []any{&c.ID, &c.DepotID, &c.Archived, &c.Version, &c.Ref, &c.Name, &c.Address, &lat, &lon}
	err = row.Scan(append(append(targets, deliveryTargets(&c.Usual)...), rest...)...)
	c.Position = joinPosition(lat, lon)
	return c, err
}

// Customer returns a customer, archived or not.
func (d *DB) Customer(ctx context.Context, id int64) (fleet.Customer, error) {
	customer, err := scanCustomer(d.q.QueryRow(ctx, `select `+customerFields+` from customers c where id = $1`, id))
	return customer, notFound(err)
}

// AllCustomers returns every customer of a depot in the order they were added, archived or not.
func (d *DB) AllCustomers(ctx context.Context, depotID int64) ([]fleet.Customer, error) {
	rows := d.selectRows(ctx, `select `+customerFields+` from customers c where depot_id = $1 order by id`, depotID)
	return pgx.CollectRows(rows, func(row pgx.CollectableRow) (fleet.Customer, error) { return scanCustomer(row) })
}

// HasCustomer reports whether a depot has a customer with this ref, archived or not.
func (d *DB) HasCustomer(ctx context.Context, depotID int64, ref string) (found bool, err error) {
	err = d.q.QueryRow(ctx, `select exists (select from customers where depot_id = $1 and ref = $2)`, depotID, ref).Scan(&found)
	return found, err
}

// InsertCustomer saves a new customer and returns its ID.
func (d *DB) InsertCustomer(ctx context.Context, c fleet.Customer) (id int64, err error) {
	err = d.q.QueryRow(ctx, `
		insert into customers (`+customerColumns+`, depot_id) values ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11) returning id`,
		append(customerValues(c), c.DepotID)...).Scan(&id)
	return id, taken(err, "ref", refTaken, c.Ref)
}

// UpdateCustomer saves an edit of the customer's Version, or answers fleet.Conflict.
func (d *DB) UpdateCustomer(ctx context.Context, c fleet.Customer) error {
	err := d.updateVersion(ctx, "customers", "customer", c.ID, c.Version,
		`(`+customerColumns+`) = ($3, $4, $5, $6, $7, $8, $9, $10, $11, $12)`, customerValues(c)...)
	return taken(err, "ref", refTaken, c.Ref)
}

// UpsertCustomers adds customers, or overwrites and restores those whose refs the depot has, and returns their IDs by ref.
// A customer who stays the same keeps their version. Of two with one ref, the first holds.
func (d *DB) UpsertCustomers(ctx context.Context, depotID int64, customers []fleet.Customer) (map[string]int64, error) {
	ids := make(map[string]int64, len(customers))
	var rows [][]any
	for _, c := range customers {
		if _, seen := ids[c.Ref]; !seen {
			ids[c.Ref] = 0
			rows = append(rows, append(customerValues(c), len(rows)))
		}
	}
	err := d.InTx(ctx, func(tx *DB) error { return tx.mergeCustomers(ctx, depotID, rows) })
	if err != nil {
		return nil, err
	}
	var ref string
	var id int64
	saved := d.selectRows(ctx, `select ref, id from customers where depot_id = $1`, depotID)
	_, err = pgx.ForEachRow(saved, []any{&ref, &id}, func() error {
		if _, given := ids[ref]; given {
			ids[ref] = id
		}
		return nil
	})
	return ids, err
}

// mergeCustomers goes through a temporary table, because COPY cannot update.
func (d *DB) mergeCustomers(ctx context.Context, depotID int64, rows [][]any) error {
	// Two imports that lock the same customers in different orders would deadlock.
	if err := d.LockDepot(ctx, depotID); err != nil {
		return err
	}
	_, err := d.q.Exec(ctx, `create temporary table incoming_customers as select `+customerColumns+`, 0 as sequence from customers with no data`)
	if err != nil {
		return err
	}
	_, err = d.q.CopyFrom(ctx, pgx.Identifier{"incoming_customers"}, columnNames(customerColumns+", sequence"), pgx.CopyFromRows(rows))
	if err != nil {
		return err
	}
	const incoming = `(excluded.name, excluded.address, excluded.lat, excluded.lon,
		excluded.load, excluded.service_s, excluded.window_from, excluded.window_to, excluded.note, false)`
	_, err = d.q.Exec(ctx, `
		insert into customers as c (depot_id, `+customerColumns+`)
		select $1, `+customerColumns+` from incoming_customers order by sequence
		on conflict (depot_id, ref) do update
		set (name, address, lat, lon, `+deliveryColumns+`, archived) = `+incoming+`, version = c.version + 1
		where (c.name, c.address, c.lat, c.lon, c.load, c.service_s, c.window_from, c.window_to, c.note, c.archived)
			is distinct from `+incoming, depotID)
	if err != nil {
		return err
	}
	_, err = d.q.Exec(ctx, `drop table incoming_customers`)
	return err
}

// ArchiveCustomer archives or restores a customer.
func (d *DB) ArchiveCustomer(ctx context.Context, id int64, archived bool) error {
	return d.setArchived(ctx, "customers", id, archived)
}

// NewestCustomers returns a page of a depot's customers in use, and whether more follow. Unless before is zero, all have a lower ID.
func (d *DB) NewestCustomers(ctx context.Context, depotID, before int64, limit int) (customers []fleet.Customer, more bool, err error) {
	rows := d.selectRows(ctx, `
		select `+customerFields+` from customers c
		where depot_id = $1 and not archived and ($2::bigint = 0 or id < $2) order by id desc`+oneMoreThan(0, limit), depotID, before)
	customers, err = pgx.CollectRows(rows, func(row pgx.CollectableRow) (fleet.Customer, error) { return scanCustomer(row) })
	customers, more = cutPage(customers, limit)
	return customers, more, err
}
