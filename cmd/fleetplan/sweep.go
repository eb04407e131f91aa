package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/fleetplan/fleetplan/internal/offline"
)

func sweepCommand() *cobra.Command {
	var request offline.Request
	var values string
	cmd := &cobra.Command{
		Use:   "sweep [FILE]",
		Short: "Show what Dmax costs, by planning at several values of it",
		Long: `Plan the input of solve at several values of Dmax, and say where the steps are.
A larger Dmax never shows a worse plan. --time is that of the whole sweep.

Ctrl-C ends the sweep and prints what it has.
Exit codes: 0 some plan is valid; 3 none is; 2 bad input; 1 anything else.`,
		Example: `  # From 50 to 90 km in steps of 10
  fleetplan sweep --stops stops.csv --matrix matrix.csv --matrix-unit km --depot DEP --vehicles 4 --dmax 50:90:10

  # The whole range in which Dmax matters, as a chart
  fleetplan sweep --stops stops.csv --depot DEP --format svg > sweep.svg

  # Which of three values is cheapest
  fleetplan sweep --stops stops.csv --depot DEP --dmax 50,60,75 --distance-cost 0.6 --vehicle-cost 120`,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return answer(cmd, func(ctx context.Context, progress func(string)) (offline.Answer, error) {
				return offline.Sweep(ctx, request, values, progress)
			})
		},
	}
	addValueFlags(cmd, &request, &values)
	addPlanningFlags(cmd, &request, offline.Text, offline.JSON, offline.CSV, offline.EuropeanCSV, offline.Sol, offline.SVG)
	return cmd
}

// addValueFlags adds the flags that say which values of Dmax a sweep or a study tries, and on which vehicles.
func addValueFlags(cmd *cobra.Command, request *offline.Request, values *string) {
	cmd.Flags().StringVar(values, "dmax", "", "the `values`, as 50,60,75 or 50:90:10 (default: the range in which Dmax matters)")
	cmd.Flags().StringVar(&request.Type, "type", "", "apply each value to the vehicle type of this `name` alone, in place of its own Dmax")
}
