package db

import "context"

// DemoDepot returns the ID of the demo's depot, or fleet.ErrNotFound if the demo was never loaded.
func (d *DB) DemoDepot(ctx context.Context) (id int64, err error) {
	err = d.q.QueryRow(ctx, `select depot_id from demo`).Scan(&id)
	return id, notFound(err)
}

// MarkDemo records a depot as the demo's, and reports false if there is one already.
// It waits for another transaction that is loading the demo.
func (d *DB) MarkDemo(ctx context.Context, depotID int64) (first bool, err error) {
	tag, err := d.q.Exec(ctx, `insert into demo (depot_id) values ($1) on conflict do nothing`, depotID)
	return tag.RowsAffected() == 1, err
}
