package db

import (
	"context"
	"slices"

	"github.com/jackc/pgx/v5"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

const refTaken = "Another customer of this depot has the id %q. Choose another id, or look for that customer, who may be archived."

func customerColumns(c *fleet.Customer) columns {
	return slices.Concat(customerPlaceColumns(&c.Place), deliveryColumns(&c.Usual), standingColumns(&c.Standing))
}

func customerRow(c *fleet.Customer) columns {
	return append(customerColumns(c), columns{{"id", &c.ID}, {"depot_id", &c.DepotID}, {"archived", &c.Archived}, {"version", &c.Version}}...)
}

// Customer returns a customer, archived or not.
func (d *DB) Customer(ctx context.Context, id int64) (fleet.Customer, error) {
	return selectOne(ctx, d, customerRow, `from customers where id = $1`, id)
}

// AllCustomers returns every customer of a depot in the order they were added, archived or not.
func (d *DB) AllCustomers(ctx context.Context, depotID int64) ([]fleet.Customer, error) {
	return selectAll(ctx, d, customerRow, `from customers where depot_id = $1 order by id`, depotID)
}

// HasCustomer reports whether a depot has a customer with this ref, archived or not.
func (d *DB) HasCustomer(ctx context.Context, depotID int64, ref string) (found bool, err error) {
	err = d.q.QueryRow(ctx, `select exists (select from customers where depot_id = $1 and ref = $2)`, depotID, ref).Scan(&found)
	return found, err
}

// InsertCustomer saves a new customer and returns its ID.
func (d *DB) InsertCustomer(ctx context.Context, c fleet.Customer) (id int64, err error) {
	row := append(customerColumns(&c), column{"depot_id", c.DepotID})
	err = d.q.QueryRow(ctx, `insert into customers `+row.insert()+` returning id`, row.pointers()...).Scan(&id)
	return id, taken(err, "ref", refTaken, c.Ref)
}

// UpdateCustomer saves an edit of the customer's Version, or answers fleet.Conflict.
func (d *DB) UpdateCustomer(ctx context.Context, c fleet.Customer) error {
	return d.InTx(ctx, func(tx *DB) error {
		saved, err := tx.Customer(ctx, c.ID)
		if err != nil {
			return err
		}
		if err := tx.keepPastPlaces(ctx, saved.DepotID, []fleet.Customer{saved}, map[int64]fleet.Place{c.ID: c.Place}); err != nil {
			return err
		}
		if err := tx.noteCorrection(ctx, c.ID, saved.Address, c.Address); err != nil {
			return err
		}
		row := customerColumns(&c)
		err = tx.updateVersion(ctx, "customers", "customer", c.ID, c.Version, row.assign(3), row.pointers()...)
		return taken(err, "ref", refTaken, c.Ref)
	})
}

// PlaceCustomers saves the positions of some of a depot's customers, who all have one. It passes over those who are no
// longer at their Version. Call it in a transaction.
func (d *DB) PlaceCustomers(ctx context.Context, depotID int64, customers []fleet.Customer) error {
	if len(customers) == 0 {
		return nil
	}
	saved, err := d.AllCustomers(ctx, depotID)
	if err != nil {
		return err
	}
	edited := make(map[int64]fleet.Place, len(customers))
	var batch pgx.Batch
	for _, c := range customers {
		edited[c.ID] = c.Place
		batch.Queue(`update customers set lat = $3, lon = $4, basis = $5, version = version + 1 where id = $1 and version = $2`,
			c.ID, c.Version, c.Position.Lat, c.Position.Lon, string(c.Basis))
	}
	if err := d.keepPastPlaces(ctx, depotID, saved, edited); err != nil {
		return err
	}
	return d.q.SendBatch(ctx, &batch).Close()
}

// DepotsWithUnsettled returns the IDs of the depots in use that are unsettled themselves, or have a customer or a base in use that is.
func (d *DB) DepotsWithUnsettled(ctx context.Context) ([]int64, error) {
	const unsettled = `not archived and (basis in ('given_earlier', 'pinned_earlier') or lat is null and address <> '')`
	return d.selectIDs(ctx, `
		select id from depots where `+unsettled+` or not archived and id in (
			select depot_id from customers where `+unsettled+` union select depot_id from bases where `+unsettled+`) order by id`)
}

// UpsertCustomers adds customers, or overwrites and restores those whose refs the depot has, and returns their IDs by ref.
// A customer who stays the same keeps their version. Of two with one ref, the first holds.
func (d *DB) UpsertCustomers(ctx context.Context, depotID int64, customers []fleet.Customer) (map[string]int64, error) {
	ids := make(map[string]int64, len(customers))
	places := make(map[string]fleet.Place, len(customers))
	var rows [][]any
	for _, c := range customers {
		if _, seen := ids[c.Ref]; !seen {
			ids[c.Ref], places[c.Ref] = 0, c.Place
			rows = append(rows, append(customerColumns(&c).pointers(), len(rows)))
		}
	}
	err := d.InTx(ctx, func(tx *DB) error { return tx.mergeCustomers(ctx, depotID, places, rows) })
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
func (d *DB) mergeCustomers(ctx context.Context, depotID int64, places map[string]fleet.Place, rows [][]any) error {
	// Two imports that lock the same customers in different orders would deadlock.
	if err := d.LockDepot(ctx, depotID); err != nil {
		return err
	}
	saved, err := d.AllCustomers(ctx, depotID)
	if err != nil {
		return err
	}
	edited := map[int64]fleet.Place{}
	for _, c := range saved {
		if place, given := places[c.Ref]; given {
			edited[c.ID] = place
		}
	}
	if err := d.keepPastPlaces(ctx, depotID, saved, edited); err != nil {
		return err
	}
	row := customerColumns(&fleet.Customer{})
	_, err = d.q.Exec(ctx, `create temporary table incoming_customers as select `+row.list()+`, 0 as sequence from customers with no data`)
	if err != nil {
		return err
	}
	_, err = d.q.CopyFrom(ctx, pgx.Identifier{"incoming_customers"}, append(row.names(), "sequence"), pgx.CopyFromRows(rows))
	if err != nil {
		return err
	}
	incoming := `(` + row.of("excluded").list() + `, false)`
	_, err = d.q.Exec(ctx, `
		insert into customers as c (depot_id, `+row.list()+`)
		select $1, `+row.list()+` from incoming_customers order by sequence
		on conflict (depot_id, ref) do update
		set (`+row.list()+`, archived) = `+incoming+`, version = c.version + 1
		where (`+row.of("c").list()+`, c.archived) is distinct from `+incoming, depotID)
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
	customers, err = selectAll(ctx, d, customerRow, `
		from customers where depot_id = $1 and not archived and ($2::bigint = 0 or id < $2) order by id desc`+oneMoreThan(0, limit), depotID, before)
	customers, more = cutPage(customers, limit)
	return customers, more, err
}
