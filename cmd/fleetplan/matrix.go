package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/fleetplan/fleetplan/internal/offline"
)

func matrixCommand() *cobra.Command {
	request := offline.Request{Format: offline.CSV}
	var durations bool
	cmd := &cobra.Command{
		Use:   "matrix",
		Short: "Measure the roads between the places of a list on a map",
		Long: `Measure the quickest legal way for a van from each place of a list to each other, on an OpenStreetMap extract.

Distances are in metres and times in seconds, in the list's order. A pair without a road is empty, or null in JSON.`,
		Example: `  fleetplan matrix --map region.osm.pbf --stops stops.csv > distances.csv
  fleetplan matrix --map region.osm.pbf --stops stops.csv --vehicle-height 3.6 --format json`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return answer(cmd, func(ctx context.Context, _ func(string)) (offline.Answer, error) {
				return offline.Matrix(ctx, request, durations)
			})
		},
	}
	flags, day := cmd.Flags(), &request.Day
	addMapFlags(cmd, day)
	flags.StringVar(&day.Stops, "stops", "", "a CSV, TSV or XLSX `file` of places, with coordinates or addresses")
	flags.StringVar(&day.Sheet, "sheet", "", "the `name` of the sheet with the places (default: the one whose headers match best)")
	flags.StringArrayVar(&day.Columns, "column", nil, "read a column as a field, as `HEADER=FIELD`; may be repeated")
	addSpellingFlags(cmd, day)
	addChoice(cmd, &request.Format, "format", "what to print", offline.CSV, offline.JSON)
	flags.BoolVar(&durations, "durations", false, "print the driving times as CSV, and not the distances")
	cobra.CheckErr(cmd.MarkFlagRequired("map"))
	cobra.CheckErr(cmd.MarkFlagRequired("stops"))
	return cmd
}
