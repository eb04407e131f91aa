package db

import (
	"context"
	"time"
)

// A KeptAnswer is what the first request with an idempotency key was, and what it got.
type KeptAnswer struct {
	Fingerprint, Answer []byte
}

// ClaimKey takes an actor's key for this transaction, and waits while another holds it.
// If the key was answered within its lifetime it is not claimed, and that answer is returned.
func (d *DB) ClaimKey(ctx context.Context, actor, key string, fingerprint []byte, lifetime time.Duration) (kept KeptAnswer, claimed bool, err error) {
	tag, err := d.q.Exec(ctx, `
		insert into idempotency_keys as k (actor, key, fingerprint) values ($1, $2, $3)
		on conflict (actor, key) do update set fingerprint = excluded.fingerprint, answer = null, created_at = now()
		where k.created_at < now() - $4::interval`, actor, key, fingerprint, lifetime)
	if err != nil || tag.RowsAffected() == 1 {
		return kept, err == nil, err
	}
	// The conflict has locked the row, so it cannot be deleted meanwhile.
	err = d.q.QueryRow(ctx, `select fingerprint, answer from idempotency_keys where (actor, key) = ($1, $2)`, actor, key).
		Scan(&kept.Fingerprint, &kept.Answer)
	return kept, false, err
}

// LeaseKey returns the answer of an actor's key, or nil if it has taken the key, which needs no transaction.
// While another holds the key, and has renewed it within patience, the answer is fleet.ErrNotFound.
func (d *DB) LeaseKey(ctx context.Context, actor, key string, patience time.Duration) (answer []byte, err error) {
	tag, err := d.q.Exec(ctx, `
		insert into idempotency_keys as k (actor, key, fingerprint) values ($1, $2, '')
		on conflict (actor, key) do update set created_at = now()
		where k.answer is null and k.created_at < now() - $3::interval`, actor, key, patience)
	if err != nil || tag.RowsAffected() == 1 {
		return nil, err
	}
	err = d.q.QueryRow(ctx, `select answer from idempotency_keys where (actor, key) = ($1, $2) and answer is not null`, actor, key).Scan(&answer)
	return answer, notFound(err)
}

// RenewKey says that the work on a leased key goes on.
func (d *DB) RenewKey(ctx context.Context, actor, key string) error {
	return affected(d.q.Exec(ctx, `update idempotency_keys set created_at = now() where (actor, key) = ($1, $2)`, actor, key))
}

// ReleaseKey gives up a leased key unanswered.
func (d *DB) ReleaseKey(ctx context.Context, actor, key string) error {
	return affected(d.q.Exec(ctx, `delete from idempotency_keys where (actor, key) = ($1, $2) and answer is null`, actor, key))
}

// AnswerKey keeps the answer for a key that was claimed or leased.
func (d *DB) AnswerKey(ctx context.Context, actor, key string, answer []byte) error {
	return affected(d.q.Exec(ctx, `update idempotency_keys set answer = $3 where (actor, key) = ($1, $2)`, actor, key, answer))
}

// DeleteOldKeys removes the idempotency keys that are older than age.
func (d *DB) DeleteOldKeys(ctx context.Context, age time.Duration) error {
	_, err := d.q.Exec(ctx, `delete from idempotency_keys where created_at < now() - $1::interval`, age)
	return err
}
