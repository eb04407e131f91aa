package db_test

import (
	"testing"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/dbtest"
)

func TestAFreshlyImportedDayIsReadWithOneLookUpForEachOrder(t *testing.T) {
	t.Parallel()
	const orders = 2000
	d := dbtest.Open(t)
	dbtest.Exec(t, d, `
		insert into depots (ref, name) values ('D', 'North');
		insert into days (depot_id, date) values (1, '2026-03-02');
		insert into customers (depot_id, ref) select 1, n from generate_series(1, 500) n;
		insert into orders (day_id, customer_id) select 1, id from customers;
		delete from orders;
		delete from customers;
		analyze`)
	err := d.InTx(t.Context(), func(tx *db.DB) error {
		read := func() {
			if _, err := tx.DayStamp(t.Context(), 1); err != nil {
				t.Fatal(err)
			}
			if _, err := tx.Day(t.Context(), 1); err != nil {
				t.Fatal(err)
			}
		}
		rowsRead := func() (n int) {
			session, _ := tx.Tx()
			err := session.QueryRow(t.Context(), `
				select sum(seq_tup_read + idx_tup_fetch) from pg_stat_xact_user_tables where relname in ('customers', 'orders')`).Scan(&n)
			if err != nil {
				t.Fatal(err)
			}
			return n
		}
		for range 8 { // Postgres settles on a plan after five
			read()
		}
		dbtest.Exec(t, d, `insert into customers (depot_id, ref) select 1, n from generate_series(1, $1::int) n`, orders)
		dbtest.Exec(t, d, `insert into orders (day_id, customer_id) select 1, id from customers`)
		before := rowsRead()
		read()
		if n := rowsRead() - before; n < orders || n > 10*orders {
			t.Errorf("two readings of %d orders took %d rows", orders, n)
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}
