package migrations

import (
	"context"
	"database/sql"
	"log/slog"

	"github.com/pressly/goose/v3"
	"github.com/riverqueue/river/riverdriver/riverdatabasesql"
	"github.com/riverqueue/river/rivermigrate"
)

// riverSchema is the migration that brings the job queue's tables to one of River's own versions.
// The target is fixed, so that updating the library cannot change what a released migration does.
func riverSchema(version int64, target int) *goose.Migration {
	// River commits after each of its steps, since Postgres cannot use an enum value in the transaction that adds it.
	up := func(ctx context.Context, db *sql.DB) error {
		migrator, err := rivermigrate.New(riverdatabasesql.New(db), &rivermigrate.Config{Logger: slog.New(slog.DiscardHandler)})
		if err != nil {
			return err
		}
		_, err = migrator.Migrate(ctx, rivermigrate.DirectionUp, &rivermigrate.MigrateOpts{TargetVersion: target})
		return err
	}
	return goose.NewGoMigration(version, &goose.GoFunc{RunDB: up}, nil)
}
