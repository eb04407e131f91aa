package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"

	"github.com/spf13/cobra"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/db/local"
	"github.com/fleetplan/fleetplan/internal/access"
)

// A claim is how a command comes by the private Postgres. local.Start is the one that will not share it.
type claim func(context.Context, local.Config) (*local.Server, error)

// joinPostgres uses that of a running server.
func joinPostgres(ctx context.Context, config local.Config) (*local.Server, error) {
	server, err := local.Join(ctx, config.Dir)
	if err != nil {
		return nil, fmt.Errorf(`%w. Set DATABASE_URL, or start "fleetplan serve" first`, err)
	}
	return server, nil
}

// borrowPostgres uses that of a running server, or else starts it for the time being.
func borrowPostgres(ctx context.Context, config local.Config) (*local.Server, error) {
	server, err := local.Start(ctx, config)
	if errors.Is(err, local.ErrInUse) {
		return local.Join(ctx, config.Dir)
	}
	return server, err
}

// databaseFlags say where the data is.
type databaseFlags struct {
	dir string
}

func (f *databaseFlags) register(cmd *cobra.Command) {
	cmd.PersistentFlags().StringVar(&f.dir, "data-dir", cmp.Or(os.Getenv("FLEETPLAN_DATA_DIR"), local.DefaultDir()),
		"the `folder` of the private Postgres, used unless DATABASE_URL is set")
	cobra.CheckErr(cmd.MarkPersistentFlagDirname("data-dir"))
}

// requireData keeps a command that only makes sense on existing data from making a database in a mistyped folder.
func (f *databaseFlags) requireData() error {
	if os.Getenv("DATABASE_URL") == "" && !local.Exists(f.dir) {
		return usageError{fmt.Errorf("there is no data in %s. Name the folder with --data-dir, or set DATABASE_URL", f.dir)}
	}
	return nil
}

// locate returns the database's address, which holds until release is called.
func (f *databaseFlags) locate(ctx context.Context, logger *slog.Logger, claim claim) (url string, release func() error, err error) {
	if url := os.Getenv("DATABASE_URL"); url != "" {
		if warning := db.PoolerWarning(ctx, url); warning != "" {
			logger.WarnContext(ctx, warning)
		}
		return url, func() error { return nil }, nil
	}
	server, err := claim(ctx, local.Config{Dir: f.dir, Logger: logger})
	if err != nil {
		return "", nil, err
	}
	return server.URL(), server.Close, nil
}

// open returns the migrated database, which can be used until release is called.
func (f *databaseFlags) open(ctx context.Context, logger *slog.Logger, claim claim) (database *db.DB, release func() error, err error) {
	url, stop, err := f.locate(ctx, logger, claim)
	if err != nil {
		return nil, nil, err
	}
	if database, err = db.Open(ctx, url); err != nil {
		return nil, nil, errors.Join(err, stop())
	}
	return database, func() error {
		database.Close()
		return stop()
	}, nil
}

// withAccess runs a short command on the data, whether or not a server is running on it.
func (f *databaseFlags) withAccess(ctx context.Context, do func(*access.Service) error) (err error) {
	database, release, err := f.open(ctx, slog.Default(), borrowPostgres)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, release()) }()
	return do(access.New(database, access.Config{}))
}
