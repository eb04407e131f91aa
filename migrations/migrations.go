// Package migrations holds the database schema and brings a database up to it.
//
// A migration that has been released never changes. To alter the schema, add the next number.
// The Go functions are not meant for importers: any release may change them.
package migrations

import (
	"context"
	"database/sql"
	"embed"
	"fmt"
	"math"

	"github.com/pressly/goose/v3"
	"github.com/pressly/goose/v3/lock"
)

//go:embed *.sql
var files embed.FS

// A NewerError means that a database or a backup comes from a later release than this one.
type NewerError struct {
	Found, Known int64
}

func (e NewerError) Error() string {
	return fmt.Sprintf("the data comes from a newer release of Fleetplan (schema %d; this release knows %d). "+
		"Nothing was changed. Install the newer release, or restore a backup made by this one", e.Found, e.Known)
}

// Up applies every migration that the database lacks. Several processes may call it at once.
func Up(ctx context.Context, db *sql.DB) error {
	return UpTo(ctx, db, math.MaxInt64)
}

// UpTo is like Up, but stops after the given version.
func UpTo(ctx context.Context, db *sql.DB, version int64) error {
	provider, err := newProvider(db)
	if err != nil {
		return err
	}
	found, _, err := provider.GetVersions(ctx)
	if err != nil {
		return fmt.Errorf("read the schema version: %w", err)
	}
	if err := CheckKnown(found); err != nil {
		return err
	}
	if _, err := provider.UpTo(ctx, version); err != nil {
		return fmt.Errorf("migrate the database: %w", err)
	}
	return nil
}

// CheckKnown returns a NewerError for a schema version that this release does not have.
func CheckKnown(version int64) error {
	entries, err := files.ReadDir(".")
	if err != nil {
		return err
	}
	known, err := goose.NumericComponent(entries[len(entries)-1].Name())
	if err == nil && version > known {
		return NewerError{Found: version, Known: known}
	}
	return err
}

func newProvider(db *sql.DB) (*goose.Provider, error) {
	// Ask each second for ten minutes: the default of five seconds would delay every second server's start.
	locker, err := lock.NewPostgresSessionLocker(lock.WithLockTimeout(1, 600))
	if err != nil {
		return nil, err
	}
	return goose.NewProvider(goose.DialectPostgres, db, files,
		goose.WithSessionLocker(locker),
		goose.WithDisableGlobalRegistry(true),
		goose.WithGoMigrations(riverSchema(1, 8)),
	)
}
