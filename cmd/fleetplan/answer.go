package main

import (
	"context"
	"errors"
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/fleetplan/fleetplan/internal/offline"
)

// errNotValid ends a command that has printed a plan with violations or unserved stops.
var errNotValid = errors.New("the plan is not valid")

// answer runs a search and prints what it finds. On a terminal, one line shows the progress meanwhile.
func answer(cmd *cobra.Command, search func(ctx context.Context, progress func(line string)) (offline.Answer, error)) error {
	// The first Ctrl-C ends the search, which keeps its best. The second ends the process.
	ctx, restore := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM)
	defer restore()
	context.AfterFunc(ctx, restore)

	var progress func(string)
	if isTerminal(cmd.ErrOrStderr()) {
		// Spaces, and not an escape code, wipe the line before: not every console on Windows knows the codes.
		progress = func(line string) { cmd.PrintErrf("\r%-64s\r", line) }
	}
	result, err := search(ctx, progress)
	if progress != nil {
		progress("")
	}
	if err != nil {
		return err
	}

	if _, err := cmd.OutOrStdout().Write(result.Output); err != nil {
		return err
	}
	for _, remark := range result.Remarks {
		cmd.PrintErrln(remark)
	}
	if !result.Valid {
		return errNotValid
	}
	return nil
}

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd())) //nolint:gosec // A descriptor fits an int.
}
