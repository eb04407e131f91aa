package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"time"

	"github.com/spf13/cobra"

	"github.com/fleetplan/fleetplan/db"
)

func backupCommand() *cobra.Command {
	var database databaseFlags
	cmd := &cobra.Command{
		Use:   "backup [FILE]",
		Short: "Save all data to one file",
		Long: "Save all data as it is at this moment. Fleetplan may go on running.\n\n" +
			"FILE must not exist yet, and defaults to fleetplan-DATE-TIME.zip. With - the backup goes to standard output.",
		Example: "  fleetplan backup monday.zip\n  fleetplan backup - > monday.zip",
		Args:    cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			path := time.Now().Format("fleetplan-20060102-150405.zip")
			if len(args) == 1 {
				path = args[0]
			}
			if path == "-" && isTerminal(cmd.OutOrStdout()) {
				return usageError{errors.New("a backup cannot be shown in a terminal: name a file, or add > backup.zip")}
			}
			return untilSignalled(cmd, func(ctx context.Context, stdout, stderr io.Writer) error {
				return backUp(ctx, database, path, stdout, stderr)
			})
		},
	}
	database.register(cmd)
	return cmd
}

func backUp(ctx context.Context, database databaseFlags, path string, stdout, stderr io.Writer) (err error) {
	if err := database.requireData(); err != nil {
		return err
	}
	url, release, err := database.locate(ctx, slog.Default(), borrowPostgres)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, release()) }()

	var manifest db.Manifest
	write := func(w io.Writer) (err error) {
		manifest, err = db.Backup(ctx, url, w)
		return err
	}
	if path == "-" {
		path, err = "standard output", write(stdout)
	} else {
		err = createWhole(path, write)
	}
	if err == nil {
		fmt.Fprintf(stderr, "Saved %s to %s\n", contents(manifest), path)
	}
	return err
}

func contents(m db.Manifest) string {
	plans := m.Rows["plans"] - m.Rows["study_days"] // each of those has a row of plans for its frozen input
	return fmt.Sprintf("the data of %s (depots: %d, customers: %d, plans: %d)",
		m.Made.Format("2006-01-02 15:04 MST"), m.Rows["depots"], m.Rows["customers"], plans)
}
