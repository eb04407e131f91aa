package db

import (
	"context"

	"github.com/jackc/pgx/v5"
)

// noteCorrection remembers the address that a person replaces, and forgets the new one if it was such an address.
func (d *DB) noteCorrection(ctx context.Context, customerID int64, was, now string) error {
	if was == now {
		return nil
	}
	var batch pgx.Batch
	batch.Queue(`delete from former_addresses where customer_id = $1 and address = $2`, customerID, now)
	if was != "" && now != "" {
		batch.Queue(`insert into former_addresses values ($1, $2) on conflict do nothing`, customerID, was)
	}
	return d.q.SendBatch(ctx, &batch).Close()
}

// FormerAddresses returns, by customer ID, the addresses that people have replaced at a depot.
func (d *DB) FormerAddresses(ctx context.Context, depotID int64) (map[int64][]string, error) {
	former := map[int64][]string{}
	var id int64
	var address string
	rows := d.selectRows(ctx, `select c.id, f.address from former_addresses f join customers c on c.id = f.customer_id where c.depot_id = $1`, depotID)
	_, err := pgx.ForEachRow(rows, []any{&id, &address}, func() error {
		former[id] = append(former[id], address)
		return nil
	})
	return former, err
}
