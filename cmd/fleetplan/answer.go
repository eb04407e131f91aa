package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/fleetplan/fleetplan/internal/offline"
)

// errNotValid ends a command that has printed a plan with violations or unserved stops.
var errNotValid = errors.New("the plan is not valid")

// A search is the work of a command that reads files. It keeps its best if the context ends.
type search func(ctx context.Context, progress func(line string)) (offline.Answer, error)

// answer runs a search until it is done or interrupted, and prints what it found.
func answer(cmd *cobra.Command, run search) error {
	return untilSignalled(cmd, func(ctx context.Context, stdout, stderr io.Writer) error {
		result, err := withProgress(ctx, stderr, run)
		if err != nil {
			return err
		}
		if _, err := stdout.Write(result.Output); err != nil {
			return err
		}
		for _, remark := range result.Remarks {
			cmd.PrintErrln(remark)
		}
		if !result.Valid {
			return errNotValid
		}
		return nil
	})
}

// withProgress shows a search's progress on one line of a terminal, and nowhere else.
func withProgress(ctx context.Context, w io.Writer, run search) (offline.Answer, error) {
	if !isTerminal(w) {
		return run(ctx, nil)
	}
	// Spaces, and not an escape code, wipe the line before: not every console on Windows knows the codes.
	show := func(line string) { _, _ = fmt.Fprintf(w, "\r%-64s\r", line) }
	defer show("")
	return run(ctx, show)
}

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd())) //nolint:gosec // A descriptor fits an int.
}
