// Package db stores Fleetplan's records in Postgres. It is the only place with SQL, one file per subject.
//
// It is part of the application and not meant for importers: any release may change it.
package db

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
	"github.com/jackc/pgx/v5/pgxpool"
	"github.com/jackc/pgx/v5/stdlib"

	"github.com/fleetplan/fleetplan/migrations"
)

const (
	applicationName       = "fleetplan"
	defaultConnections    = 16
	defaultConnectTimeout = 5 * time.Second
)

// A DB runs queries, either on a pool of connections or, inside InTx, in one transaction.
type DB struct {
	q    querier
	pool *pgxpool.Pool
	disk *disk
}

// querier is what a pool and a transaction have in common.
type querier interface {
	Begin(ctx context.Context) (pgx.Tx, error)
	Exec(ctx context.Context, sql string, args ...any) (pgconn.CommandTag, error)
	Query(ctx context.Context, sql string, args ...any) (pgx.Rows, error)
	QueryRow(ctx context.Context, sql string, args ...any) pgx.Row
	SendBatch(ctx context.Context, batch *pgx.Batch) pgx.BatchResults
	CopyFrom(ctx context.Context, table pgx.Identifier, columns []string, rows pgx.CopyFromSource) (int64, error)
}

// Open connects to the database at url and migrates it. It refuses a database from a newer release.
func Open(ctx context.Context, url string) (*DB, error) {
	d, err := connect(ctx, url, applicationName)
	if err != nil {
		return nil, err
	}
	std := stdlib.OpenDBFromPool(d.pool)
	if err := errors.Join(migrations.Up(ctx, std), std.Close()); err != nil {
		defer d.Close()
		return nil, d.withHint(ctx, err)
	}
	return d, nil
}

// connect opens a pool whose connections Postgres lists under name.
func connect(ctx context.Context, url, name string) (*DB, error) {
	config, err := poolConfig(url, name)
	if err != nil {
		return nil, err
	}
	room := &disk{}
	room.watch(&config.ConnConfig.Config)
	pool, err := pgxpool.NewWithConfig(ctx, config)
	if err != nil {
		return nil, fmt.Errorf("connect to the database: %w", err)
	}
	if err := pool.Ping(ctx); err != nil {
		pool.Close()
		return nil, fmt.Errorf("connect to the database: %w", err)
	}
	return &DB{q: sharing{pool}, pool: pool, disk: room}, nil
}

func poolConfig(url, name string) (*pgxpool.Config, error) {
	config, err := pgxpool.ParseConfig(url)
	if err != nil {
		// The parser's message quotes the address, and cannot always find the password in a broken one.
		return nil, errors.New("the database address cannot be read. Write it as postgres://USER:PASSWORD@HOST:5432/NAME, " +
			"with special characters percent-encoded")
	}
	if !strings.Contains(url, "pool_max_conns") {
		config.MaxConns = defaultConnections
	}
	if config.ConnConfig.ConnectTimeout == 0 {
		config.ConnConfig.ConnectTimeout = defaultConnectTimeout
	}
	config.ConnConfig.RuntimeParams["application_name"] = name
	return config, nil
}

// Close waits for the queries under way and closes every connection.
func (d *DB) Close() { d.pool.Close() }

// Ping reports whether the database answers.
func (d *DB) Ping(ctx context.Context) error { return d.pool.Ping(ctx) }

// InTx runs do in a transaction, which commits if do returns nil. Inside another transaction it is a savepoint.
func (d *DB) InTx(ctx context.Context, do func(tx *DB) error) error {
	return pgx.BeginFunc(ctx, d.q, func(tx pgx.Tx) error {
		return do(&DB{q: tx, pool: d.pool, disk: d.disk})
	})
}

func (d *DB) selectRows(ctx context.Context, sql string, args ...any) pgx.Rows {
	rows, _ := d.q.Query(ctx, sql, args...) // reading the rows reports the error
	return rows
}

// Pool returns the connections, for libraries that bring their own SQL.
func (d *DB) Pool() *pgxpool.Pool { return d.pool }

// Tx returns the transaction that d runs in, if any, for libraries that bring their own SQL.
func (d *DB) Tx() (pgx.Tx, bool) {
	tx, ok := d.q.(pgx.Tx)
	return tx, ok
}

// queueRows adds a query about one record to a batch. Its rows are appended to a list.
func queueRows[T any](batch *pgx.Batch, list *[]T, sql string, id int64, scan pgx.RowToFunc[T]) {
	batch.Queue(sql, id).Query(func(rows pgx.Rows) (err error) {
		*list, err = pgx.AppendRows(*list, rows, scan)
		return err
	})
}
