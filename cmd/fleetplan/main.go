// Fleetplan plans which vehicle serves which stops, when no vehicle may drive farther than a limit.
package main

import (
	"context"
	"os"

	"github.com/spf13/cobra"
)

func main() {
	os.Exit(execute(context.Background(), rootCommand()))
}

func rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:     "fleetplan",
		Short:   "Plan which vehicle serves which stops, when no vehicle may drive farther than Dmax",
		Version: versionLine(),
		Example: `  fleetplan serve --demo
  fleetplan solve --stops stops.csv --depot DEP --vehicles 4 --dmax 60
  fleetplan sweep --stops stops.csv --depot DEP --vehicles 4 --dmax 40:80:10`,
	}
	root.SetVersionTemplate("{{.Version}}\n")
	root.AddCommand(
		serveCommand(),
		workerCommand(),
		solveCommand(),
		sweepCommand(),
		studyCommand(),
		locateCommand(),
		matrixCommand(),
		backupCommand(),
		restoreCommand(),
		userCommand(),
		tokenCommand(),
		versionCommand(),
	)
	return root
}
