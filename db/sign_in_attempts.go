package db

import (
	"context"
	"time"
)

// CountAttempt adds a sign-in attempt under the key. It returns how many there are, and the time
// until they expire, which is one window after the first.
func (d *DB) CountAttempt(ctx context.Context, key []byte, window time.Duration) (attempts int, left time.Duration, err error) {
	err = d.q.QueryRow(ctx, `
		insert into sign_in_attempts (key, attempts, expires_at) values ($1, 1, now() + $2)
		on conflict (key) do update set attempts = sign_in_attempts.attempts + 1
		returning attempts, expires_at - now()`, key, window).Scan(&attempts, &left)
	return attempts, left, err
}

// UncountAttempt takes back one attempt under each key.
func (d *DB) UncountAttempt(ctx context.Context, keys ...[]byte) error {
	// One statement for each key, as two that lock several rows could wait for each other.
	for _, key := range keys {
		if _, err := d.q.Exec(ctx, `update sign_in_attempts set attempts = attempts - 1 where key = $1 and attempts > 0`, key); err != nil {
			return err
		}
	}
	return nil
}

// ForgetAttempts deletes all attempts under the key.
func (d *DB) ForgetAttempts(ctx context.Context, key []byte) error {
	_, err := d.q.Exec(ctx, `delete from sign_in_attempts where key = $1`, key)
	return err
}

// DeleteExpiredAttempts deletes the attempts whose window has passed.
func (d *DB) DeleteExpiredAttempts(ctx context.Context) error {
	_, err := d.q.Exec(ctx, `delete from sign_in_attempts where expires_at <= now()`)
	return err
}
