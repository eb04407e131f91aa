// Fleetplan plans which vehicle serves which stops, when no vehicle may drive farther than a limit.
package main

import (
	"fmt"
	"os"

	"github.com/spf13/cobra"
)

func main() {
	root := &cobra.Command{Use: "fleetplan", SilenceUsage: true, SilenceErrors: true}
	root.AddCommand(serveCommand(), workerCommand(), versionCommand())
	if err := root.Execute(); err != nil {
		fmt.Fprintln(os.Stderr, "fleetplan:", err)
		os.Exit(1)
	}
}
