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
		lookUps := func() int {
			return dbtest.Value[int](t, tx, `select idx_scan from pg_stat_xact_user_tables where relname = 'customers'`)
		}
		for range 8 { // Postgres settles on a plan after five
			read()
		}
		dbtest.Exec(t, tx, `insert into customers (depot_id, ref) select 1, n from generate_series(1, $1::int) n`, orders)
		dbtest.Exec(t, tx, `insert into orders (day_id, customer_id) select 1, id from customers`)
		before := lookUps()
		read()
		if n := lookUps() - before; n < 2*orders {
			t.Errorf("two readings of %d orders looked up %d customers, and searched the table for the rest", orders, n)
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}
