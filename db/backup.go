package db

import (
	"archive/zip"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/jackc/pgx/v5"
)

// A backup is a zip archive: each table in the text format of COPY, and a manifest. Unlike pg_dump's output it
// needs no client program of the right version, and moves between any two versions of Postgres.
const manifestName = "fleetplan.json"

// A Manifest says what a backup holds.
type Manifest struct {
	Made      time.Time        `json:"made"`
	Schema    int64            `json:"schema"`
	Rows      map[string]int64 `json:"rows"`      // by table
	Sequences map[string]int64 `json:"sequences"` // the last id given out, so that none is given twice
}

// Backup writes the database at url as it was at one moment, while others go on using it. It does not migrate.
func Backup(ctx context.Context, url string, w io.Writer) (Manifest, error) {
	d, err := connect(ctx, url, applicationName+" backup")
	if err != nil {
		return Manifest{}, err
	}
	defer d.Close()

	var manifest Manifest
	archive := zip.NewWriter(w)
	snapshot := pgx.TxOptions{IsoLevel: pgx.RepeatableRead, AccessMode: pgx.ReadOnly}
	err = pgx.BeginTxFunc(ctx, d.pool, snapshot, func(tx pgx.Tx) (err error) {
		manifest, err = dump(ctx, tx, archive)
		return err
	})
	if err != nil {
		return Manifest{}, d.withHint(ctx, fmt.Errorf("back up: %w", err))
	}
	entry, err := archive.Create(manifestName)
	if err != nil {
		return Manifest{}, err
	}
	if err := json.NewEncoder(entry).Encode(manifest); err != nil {
		return Manifest{}, err
	}
	return manifest, archive.Close()
}

func dump(ctx context.Context, tx pgx.Tx, archive *zip.Writer) (m Manifest, err error) {
	m = Manifest{Made: time.Now().UTC().Truncate(time.Second), Rows: map[string]int64{}}
	if _, err := tx.Exec(ctx, portableCopy); err != nil {
		return m, err
	}
	if m.Schema, err = schemaVersion(ctx, tx); err != nil {
		return m, err
	}
	if m.Schema == 0 {
		return m, errors.New("this database holds no Fleetplan data")
	}
	tables, err := dataTables(ctx, tx)
	if err != nil {
		return m, err
	}
	for _, table := range tables {
		entry, err := archive.Create(entryName(table))
		if err != nil {
			return m, err
		}
		copied, err := tx.Conn().PgConn().CopyTo(ctx, entry, "copy "+quoted(table)+" to stdout")
		if err != nil {
			return m, fmt.Errorf("table %s: %w", table, err)
		}
		m.Rows[table] = copied.RowsAffected()
	}
	err = tx.QueryRow(ctx, `
		select coalesce(jsonb_object_agg(sequencename, last_value), '{}') from pg_sequences
		where schemaname = current_schema() and last_value is not null and sequencename not like 'goose%'`).Scan(&m.Sequences)
	return m, err
}

// portableCopy keeps a server's own settings from changing how values are written, or from cutting a long copy short.
const portableCopy = `
	set local datestyle = 'ISO'; set local intervalstyle = 'postgres'; set local timezone = 'UTC';
	set local extra_float_digits = 3; set local client_encoding = 'UTF8'; set local statement_timeout = 0`

// schemaVersion returns 0 for a database that was never migrated.
func schemaVersion(ctx context.Context, q querier) (version int64, err error) {
	var migrated bool
	if err := q.QueryRow(ctx, "select to_regclass('goose_db_version') is not null").Scan(&migrated); err != nil || !migrated {
		return 0, err
	}
	err = q.QueryRow(ctx, "select coalesce(max(version_id), 0) from goose_db_version").Scan(&version)
	return version, err
}

// dataTables leaves out the migrations' records and all of River's bookkeeping but the jobs themselves.
func dataTables(ctx context.Context, q querier) ([]string, error) {
	rows, _ := q.Query(ctx, `
		select tablename from pg_tables
		where schemaname = current_schema() and (tablename !~ '^(goose|river)_' or tablename = 'river_job')
		order by tablename`)
	return pgx.CollectRows(rows, pgx.RowTo[string])
}

func entryName(table string) string { return "tables/" + table + ".tsv" }

func quoted(name string) string { return pgx.Identifier{name}.Sanitize() }
