package db

import (
	"context"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
	"github.com/jackc/pgx/v5/pgxpool"
)

type sharedKey struct{}

// Share returns a context whose queries run in d's transaction, whichever service makes them. So several use cases
// can commit together. Like the transaction, the context serves one goroutine at a time.
func (d *DB) Share(ctx context.Context) context.Context {
	if tx, ok := d.Tx(); ok {
		return context.WithValue(ctx, sharedKey{}, tx)
	}
	return ctx
}

// sharing is a pool that leaves a query to the transaction that its context shares, if there is one.
type sharing struct{ pool *pgxpool.Pool }

func (s sharing) of(ctx context.Context) querier {
	if tx, ok := ctx.Value(sharedKey{}).(pgx.Tx); ok {
		return tx
	}
	return s.pool
}

func (s sharing) Begin(ctx context.Context) (pgx.Tx, error) { return s.of(ctx).Begin(ctx) }

func (s sharing) Exec(ctx context.Context, sql string, args ...any) (pgconn.CommandTag, error) {
	return s.of(ctx).Exec(ctx, sql, args...)
}

func (s sharing) Query(ctx context.Context, sql string, args ...any) (pgx.Rows, error) {
	return s.of(ctx).Query(ctx, sql, args...)
}

func (s sharing) QueryRow(ctx context.Context, sql string, args ...any) pgx.Row {
	return s.of(ctx).QueryRow(ctx, sql, args...)
}

func (s sharing) SendBatch(ctx context.Context, batch *pgx.Batch) pgx.BatchResults {
	return s.of(ctx).SendBatch(ctx, batch)
}

func (s sharing) CopyFrom(ctx context.Context, table pgx.Identifier, columns []string, rows pgx.CopyFromSource) (int64, error) {
	return s.of(ctx).CopyFrom(ctx, table, columns, rows)
}
