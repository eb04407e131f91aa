package db

import (
	"context"
	"encoding/json"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/fleetplan/fleetplan/internal/locate"
)

// AddressAnswers returns all that is kept of the address server's answers, by the address's key.
func (d *DB) AddressAnswers(ctx context.Context) (map[string][]locate.Hit, error) {
	answers := map[string][]locate.Hit{}
	var key string
	var data []byte
	_, err := pgx.ForEachRow(d.selectRows(ctx, `select address, hits from address_answers`), []any{&key, &data}, func() error {
		var hits []locate.Hit
		err := json.Unmarshal(data, &hits)
		answers[key] = hits
		return err
	})
	return answers, err
}

// SaveAddressAnswer keeps an answer of the address server.
func (d *DB) SaveAddressAnswer(ctx context.Context, key string, hits []locate.Hit) error {
	data, err := json.Marshal(hits)
	if err != nil {
		return err
	}
	_, err = d.q.Exec(ctx, `insert into address_answers (address, hits) values ($1, $2) on conflict do nothing`, key, string(data))
	return err
}

// DeleteOldAddressAnswers removes the answers that are older than an age.
func (d *DB) DeleteOldAddressAnswers(ctx context.Context, age time.Duration) error {
	_, err := d.q.Exec(ctx, `delete from address_answers where created_at < now() - $1::interval`, age)
	return err
}

// TakeAddressTurn books the next moment at which any process may ask the address server, and returns the wait for it.
// It books nothing, and answers fleet.ErrNotFound, if the wait would be longer than patience.
func (d *DB) TakeAddressTurn(ctx context.Context, interval, patience time.Duration) (wait time.Duration, err error) {
	err = d.q.QueryRow(ctx, `
		insert into address_turns as t (last) values (clock_timestamp())
		on conflict (only_row) do update set last = greatest(t.last + $1::interval, clock_timestamp())
		where t.last < clock_timestamp() + $2::interval
		returning greatest(last - clock_timestamp(), '0')`, interval, patience).Scan(&wait)
	return wait, notFound(err)
}
