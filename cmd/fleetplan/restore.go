package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"os"

	"github.com/spf13/cobra"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/db/local"
)

type restoreFlags struct {
	database databaseFlags
	replace  bool
}

func restoreCommand() *cobra.Command {
	var f restoreFlags
	cmd := &cobra.Command{
		Use:   "restore FILE",
		Short: "Load a backup",
		Long: "Load a backup into the Postgres at DATABASE_URL, or else into the private one under --data-dir.\n\n" +
			"Stop Fleetplan first. With - as FILE the backup comes from standard input.",
		Example: "  fleetplan restore monday.zip --data-dir new\n  fleetplan restore monday.zip --replace",
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			return withSeekable(args[0], cmd.InOrStdin(), func(file io.ReaderAt, size int64) error {
				backup, err := db.OpenBackup(file, size)
				if err != nil {
					return usageError{fmt.Errorf("%s cannot be restored: %w", args[0], err)}
				}
				return untilSignalled(cmd, func(ctx context.Context, _, stderr io.Writer) error {
					return f.restore(ctx, backup, stderr)
				})
			})
		},
	}
	cmd.Flags().BoolVar(&f.replace, "replace", false, "overwrite the data that the database holds")
	f.database.register(cmd)
	return cmd
}

func (f *restoreFlags) restore(ctx context.Context, backup *db.BackupFile, stderr io.Writer) (err error) {
	url, release, err := f.database.locate(ctx, slog.Default(), local.Start)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, release()) }()

	err = backup.Restore(ctx, url, f.replace)
	if errors.Is(err, db.ErrNotEmpty) {
		return usageError{fmt.Errorf("%w. Restore into a new one, or add --replace to overwrite it", err)}
	}
	if err == nil {
		fmt.Fprintf(stderr, "Restored %s\n", contents(backup.Manifest))
	}
	return err
}

// withSeekable opens a file, or for "-" a temporary copy of stdin, because a zip archive is read from its end.
func withSeekable(path string, stdin io.Reader, use func(file io.ReaderAt, size int64) error) error {
	if path == "-" {
		spool, err := os.CreateTemp("", "fleetplan-restore")
		if err != nil {
			return err
		}
		// Where an open file can be removed, doing so now leaves no copy of the data behind after a kill.
		_ = os.Remove(spool.Name())
		defer os.Remove(spool.Name())
		defer spool.Close()
		size, err := io.Copy(spool, stdin)
		if err != nil {
			return err
		}
		return use(spool, size)
	}
	file, err := os.Open(path)
	if err != nil {
		return usageError{err}
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return err
	}
	return use(file, info.Size())
}
