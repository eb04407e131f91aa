package main

import (
	"context"
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"
)

// untilSignalled runs a command that should wind down on Ctrl-C or SIGTERM.
func untilSignalled(cmd *cobra.Command, run func(ctx context.Context, stdout, stderr io.Writer) error) error {
	ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	// A second signal then ends the process at once.
	context.AfterFunc(ctx, stop)
	return run(ctx, cmd.OutOrStdout(), cmd.ErrOrStderr())
}
