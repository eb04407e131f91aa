package db

import (
	"context"
	"time"
)

// AddSetupLink stores the hash of a token that makes the first administrator.
func (d *DB) AddSetupLink(ctx context.Context, hash []byte, lifetime time.Duration) error {
	_, err := d.q.Exec(ctx, `insert into setup_links (token_hash, expires_at) values ($1, now() + $2)`, hash, lifetime)
	return err
}

// HasSetupLink reports whether the hash is stored and has not expired.
func (d *DB) HasSetupLink(ctx context.Context, hash []byte) (found bool, err error) {
	err = d.q.QueryRow(ctx, `select exists (select from setup_links where token_hash = $1 and expires_at > now())`, hash).Scan(&found)
	return found, err
}

// DeleteSetupLinks ends every set-up link.
func (d *DB) DeleteSetupLinks(ctx context.Context) error {
	_, err := d.q.Exec(ctx, `delete from setup_links`)
	return err
}
