package main

import (
	"fmt"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/fleetplan/fleetplan/internal/version"
)

func versionCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "version",
		Short: "Tell which build this is",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			_, err := fmt.Fprintln(cmd.OutOrStdout(), versionLine())
			return err
		},
	}
}

func versionLine() string {
	return fmt.Sprintf("%s (%s, %s/%s)", version.Program(), runtime.Version(), runtime.GOOS, runtime.GOARCH)
}
