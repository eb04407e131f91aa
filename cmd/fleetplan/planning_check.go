package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/fleetplan/fleetplan/internal/offline"
)

// flagNeeds lists the flags that mean nothing without another.
var flagNeeds = [][2]string{
	{"matrix-sheet", "matrix"}, {"matrix-unit", "matrix"}, {"matrix-transposed", "matrix"}, {"times", "matrix"},
	{"times-sheet", "times"}, {"times-unit", "matrix"}, {"fleet-sheet", "fleet"}, {"fleet-column", "fleet"},
	{"type", "fleet"}, {"replaces", "type"},
	{"map-reach", "map"}, {"accept-doubtful", "map"}, {"vehicle-height", "map"}, {"vehicle-weight", "map"}, {"time-factor", "map"},
}

func checkPlanningFlags(cmd *cobra.Command, r *offline.Request) error {
	given := cmd.Flags().Changed
	switch {
	case r.Benchmark != "":
		if name := firstGiven(cmd, groupStops, groupRoads, groupVehicles, groupRules); name != "" {
			return fmt.Errorf("--%s is for a dispatcher's files, and does not go with the benchmark file %s", name, r.Benchmark)
		}
	case r.Day.Stops == "":
		return errors.New("there is nothing to plan: name a benchmark file, or a list of stops with --stops")
	case given("rounding"):
		return errors.New("--rounding is for benchmark files, and does not go with --stops")
	case given("map") && !given("matrix") && given("detour"):
		return errors.New("--detour is for straight-line estimates, and with --map there are none")
	case given("matrix") && given("time-factor"):
		return errors.New("--time-factor is for the map's driving times, and --matrix replaces them")
	case given("fleet") && given("vehicles"):
		return errors.New("--fleet and --vehicles both say which vehicles there are: give one of them")
	}
	for _, pair := range flagNeeds {
		if given(pair[0]) && !given(pair[1]) {
			return fmt.Errorf("--%s needs --%s", pair[0], pair[1])
		}
	}
	if r.Format == offline.XLSX && isTerminal(cmd.OutOrStdout()) {
		return errors.New("a workbook cannot be shown in a terminal: add > routes.xlsx")
	}
	return nil
}
