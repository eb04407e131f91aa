package main

import (
	"context"
	"errors"
	"strings"

	"github.com/spf13/cobra"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// The exit codes, which scripts rely on.
const (
	exitOK       = 0
	exitFailure  = 1
	exitBadInput = 2
	exitNotValid = 3
)

// A usageError is a command line that makes no sense, whatever the files hold.
type usageError struct{ error }

// execute runs a command, reports what went wrong, and returns the exit code.
func execute(ctx context.Context, root *cobra.Command) int {
	// Cobra's errors about commands, flags and arguments have no type. They all come before this hook.
	understood := false
	root.PersistentPreRunE = func(cmd *cobra.Command, _ []string) error {
		err := errors.Join(cmd.ValidateRequiredFlags(), cmd.ValidateFlagGroups())
		understood = err == nil
		return err
	}
	root.SilenceUsage, root.SilenceErrors = true, true

	cmd, err := root.ExecuteContextC(ctx)
	switch {
	case err == nil:
		return exitOK
	case errors.Is(err, errNotValid):
		return exitNotValid
	}
	root.PrintErrln("fleetplan:", strings.ReplaceAll(strings.TrimSpace(err.Error()), "\n", "\n           "))
	if _, ok := errors.AsType[usageError](err); ok || !understood {
		root.PrintErrf("See '%s --help'.\n", cmd.CommandPath())
		return exitBadInput
	}
	if _, ok := errors.AsType[fleet.Invalid](err); ok {
		return exitBadInput
	}
	return exitFailure
}
