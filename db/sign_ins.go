package db

import (
	"context"
	"errors"
	"time"

	"github.com/jackc/pgx/v5"
)

// SignIns is the sign_ins table as a store for scs, which asks for each method with and without a context.
type SignIns struct{ db *DB }

// SignIns returns the store of sign-ins.
func (d *DB) SignIns() SignIns { return SignIns{d} }

// FindCtx returns the data of a sign-in that has not expired.
func (s SignIns) FindCtx(ctx context.Context, hash string) (data []byte, found bool, err error) {
	err = s.db.q.QueryRow(ctx, `select data from sign_ins where token_hash = $1 and expires_at > now()`, hash).Scan(&data)
	if errors.Is(err, pgx.ErrNoRows) {
		return nil, false, nil
	}
	return data, err == nil, err
}

// CommitCtx stores a sign-in, and clears away the expired ones.
func (s SignIns) CommitCtx(ctx context.Context, hash string, data []byte, expiry time.Time) error {
	if _, err := s.db.q.Exec(ctx, `delete from sign_ins where expires_at <= now()`); err != nil {
		return err
	}
	_, err := s.db.q.Exec(ctx, `
		insert into sign_ins (token_hash, data, expires_at) values ($1, $2, $3)
		on conflict (token_hash) do update set data = excluded.data, expires_at = excluded.expires_at`, hash, data, expiry)
	return err
}

// DeleteCtx ends a sign-in.
func (s SignIns) DeleteCtx(ctx context.Context, hash string) error {
	_, err := s.db.q.Exec(ctx, `delete from sign_ins where token_hash = $1`, hash)
	return err
}

// Find is FindCtx without a context.
func (s SignIns) Find(hash string) ([]byte, bool, error) {
	return s.FindCtx(context.Background(), hash)
}

// Commit is CommitCtx without a context.
func (s SignIns) Commit(hash string, data []byte, expiry time.Time) error {
	return s.CommitCtx(context.Background(), hash, data, expiry)
}

// Delete is DeleteCtx without a context.
func (s SignIns) Delete(hash string) error { return s.DeleteCtx(context.Background(), hash) }
