package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/fleetplan/fleetplan/internal/offline"
)

func solveCommand() *cobra.Command {
	var request offline.Request
	cmd := &cobra.Command{
		Use:   "solve [FILE]",
		Short: "Plan routes from files, without a database",
		Long: `Plan routes from a VRPLIB, TSPLIB or Solomon FILE, or from a dispatcher's files with --stops.

Ctrl-C ends the search and prints the best plan so far.
Exit codes: 0 a valid plan; 3 a plan with violations or unserved stops; 2 bad input; 1 anything else.`,
		Example: `  # Four vans that drive at most 60 km each
  fleetplan solve --stops stops.csv --matrix matrix.csv --matrix-unit km --depot DEP --vehicles 4 --dmax 60

  # On the streets of an OpenStreetMap extract, as a picture
  fleetplan solve --stops stops.csv --map region.osm.pbf --depot DEP --dmax 60 --format svg > plan.svg

  # No matrix: straight-line estimates, with delivery windows, as a workbook
  fleetplan solve --stops stops.xlsx --depot DEP --speed 30 --start 08:00 --format xlsx > routes.xlsx

  # A benchmark file, for ten seconds
  fleetplan solve X-n101-k25.vrp --time 10s --format sol`,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return answer(cmd, func(ctx context.Context, progress func(string)) (offline.Answer, error) {
				return offline.Solve(ctx, request, progress)
			})
		},
	}
	cmd.Flags().Var(&positive{&request.Dmax}, "dmax", "the longest `distance` of one route, the way back included")
	addPlanningFlags(cmd, &request, offline.Text, offline.JSON, offline.CSV, offline.EuropeanCSV,
		offline.Sol, offline.SVG, offline.XLSX, offline.GPX, offline.GeoJSON)
	return cmd
}
