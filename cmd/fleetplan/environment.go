package main

import (
	"os"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

const environmentHelp = "Each flag can also be set in the environment: --data-dir as FLEETPLAN_DATA_DIR, and so on."

// flagsFromEnvironment gives each flag that the command line leaves out the value of its FLEETPLAN_ variable.
func flagsFromEnvironment(cmd *cobra.Command, _ []string) error {
	var faults fleet.Invalid
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		name := "FLEETPLAN_" + strings.ToUpper(strings.ReplaceAll(flag.Name, "-", "_"))
		value, set := os.LookupEnv(name)
		// Compose files and service units often pass a variable on as empty. Only for the tiles does that mean something.
		if !set || flag.Changed || (value == "" && flag.Name != "tile-url") {
			return
		}
		if err := flag.Value.Set(value); err != nil {
			faults.Add(name, "%s: %q is not a value for --%s. See \"%s --help\"", name, value, flag.Name, cmd.CommandPath())
		}
	})
	return faults.Err()
}
