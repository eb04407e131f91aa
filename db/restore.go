package db

import (
	"archive/zip"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/stdlib"

	"github.com/fleetplan/fleetplan/migrations"
)

// ErrNotEmpty means that restoring would overwrite data.
var ErrNotEmpty = errors.New("the database already holds data")

// A BackupFile is a backup that has been read through once and found whole.
type BackupFile struct {
	Manifest
	files fs.FS
}

// OpenBackup checks what Backup wrote against its checksums.
func OpenBackup(r io.ReaderAt, size int64) (*BackupFile, error) {
	archive, err := zip.NewReader(r, size)
	if err != nil {
		return nil, errors.New("it is not a Fleetplan backup, or it was cut short")
	}
	b := &BackupFile{files: archive}
	err = b.read(manifestName, func(r io.Reader) error {
		const maxManifestBytes = 1 << 20
		text, err := io.ReadAll(io.LimitReader(r, maxManifestBytes))
		return errors.Join(err, json.Unmarshal(text, &b.Manifest))
	})
	if err != nil || b.Schema <= 0 {
		return nil, fmt.Errorf("it is not a Fleetplan backup: it has no readable %s", manifestName)
	}
	for table := range b.Rows {
		if err := b.read(entryName(table), discard); err != nil {
			return nil, fmt.Errorf("it is damaged: table %s: %w", table, err)
		}
	}
	return b, migrations.CheckKnown(b.Schema)
}

func (b *BackupFile) read(name string, use func(io.Reader) error) error {
	file, err := b.files.Open(name)
	if err != nil {
		return err
	}
	defer file.Close()
	return use(file)
}

func discard(r io.Reader) error {
	_, err := io.Copy(io.Discard, r)
	return err
}

// Restore gives the database at url the backup's schema and rows. The rows change all at once or not at all.
// Unless replace is set, a database with depots or users gives ErrNotEmpty.
func (b *BackupFile) Restore(ctx context.Context, url string, replace bool) (err error) {
	d, err := connect(ctx, url, applicationName+" restore")
	if err != nil {
		return err
	}
	defer d.Close()
	defer func() { err = d.withHint(ctx, err) }()
	if err := b.checkTarget(ctx, d, replace); err != nil {
		return err
	}
	std := stdlib.OpenDBFromPool(d.pool)
	if err := errors.Join(migrations.UpTo(ctx, std, b.Schema), std.Close()); err != nil {
		return err
	}
	if err := pgx.BeginFunc(ctx, d.pool, func(tx pgx.Tx) error { return b.load(ctx, tx) }); err != nil {
		return fmt.Errorf("restore: %w. No rows were changed", err)
	}
	return nil
}

func (b *BackupFile) checkTarget(ctx context.Context, d *DB, replace bool) error {
	version, err := schemaVersion(ctx, d.q)
	if err != nil || version == 0 {
		return err
	}
	if version > b.Schema {
		return fmt.Errorf("the database has schema %d and the backup the older schema %d. "+
			"Restore it into a new database or a new --data-dir", version, b.Schema)
	}
	var inUse, hasData bool
	err = d.q.QueryRow(ctx,
		"select exists (select from pg_stat_activity where datname = current_database() and application_name = $1)",
		applicationName).Scan(&inUse)
	if err != nil {
		return err
	}
	if inUse {
		return errors.New("Fleetplan is running on this database. Stop every server and worker first")
	}
	if replace {
		return nil
	}
	if err := d.q.QueryRow(ctx, "select exists (select from depots) or exists (select from users)").Scan(&hasData); err != nil {
		return err
	}
	if hasData {
		return ErrNotEmpty
	}
	return nil
}

func (b *BackupFile) load(ctx context.Context, tx pgx.Tx) error {
	tables, err := dataTables(ctx, tx)
	if err != nil {
		return err
	}
	// Tables refer to each other in circles, so no order of loading would satisfy the keys.
	// Putting them back checks every row, and far faster than one row at a time.
	var dropKeys, addKeys string
	err = tx.QueryRow(ctx, `
		select coalesce(string_agg(format('alter table %s drop constraint %I;', conrelid::regclass, conname), ''), ''),
		       coalesce(string_agg(format('alter table %s add constraint %I %s;', conrelid::regclass, conname, pg_get_constraintdef(oid)), ''), '')
		from pg_constraint where contype = 'f' and connamespace = (select oid from pg_namespace where nspname = current_schema())`,
	).Scan(&dropKeys, &addKeys)
	if err != nil {
		return err
	}
	if _, err := tx.Exec(ctx, portableCopy+";"+dropKeys); err != nil {
		return err
	}
	for _, table := range tables {
		if err := b.loadTable(ctx, tx, table); err != nil {
			return fmt.Errorf("table %s: %w", table, err)
		}
	}
	if _, err := tx.Exec(ctx, addKeys); err != nil {
		return err
	}
	// Setting a sequence cannot be rolled back, so it only ever goes up.
	_, err = tx.Exec(ctx, `
		select setval(quote_ident(sequencename), greatest(last_value, value::bigint))
		from pg_sequences join jsonb_each_text($1) on key = sequencename where schemaname = current_schema()`, b.Sequences)
	return err
}

func (b *BackupFile) loadTable(ctx context.Context, tx pgx.Tx, table string) error {
	if _, err := tx.Exec(ctx, "truncate "+quoted(table)); err != nil {
		return err
	}
	err := b.read(entryName(table), func(rows io.Reader) error {
		copied, err := tx.Conn().PgConn().CopyFrom(ctx, rows, "copy "+quoted(table)+" from stdin")
		if err == nil && copied.RowsAffected() != b.Rows[table] {
			return fmt.Errorf("it has %d rows where the manifest says %d", copied.RowsAffected(), b.Rows[table])
		}
		return err
	})
	if err != nil {
		return err
	}
	_, err = tx.Exec(ctx, "analyze "+quoted(table))
	return err
}
