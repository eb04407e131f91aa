package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/fleetplan/fleetplan/internal/offline"
)

func locateCommand() *cobra.Command {
	request := offline.Request{Format: offline.Text}
	cmd := &cobra.Command{
		Use:   "locate",
		Short: "Find the addresses of a list on a map",
		Long: `Find the addresses of a list in an OpenStreetMap extract, with no other server.

Each match is exact (this house, and no other fits), doubtful (a best guess, for a person to look at) or none.
A row that has coordinates keeps them.`,
		Example: `  fleetplan locate --map region.osm.pbf --stops customers.xlsx
  fleetplan locate --map region.osm.pbf --stops customers.xlsx --format csv > located.csv`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return answer(cmd, func(ctx context.Context, _ func(string)) (offline.Answer, error) {
				return offline.Locate(ctx, request)
			})
		},
	}
	flags, day := cmd.Flags(), &request.Day
	flags.StringVar(&day.Map, "map", "", "an OpenStreetMap extract, as an .osm.pbf or .osm `file`")
	flags.StringVar(&day.Stops, "stops", "", "a CSV, TSV or XLSX `file` with an address in each row, in one cell or in parts")
	flags.StringVar(&day.Sheet, "sheet", "", "the `name` of the sheet with the addresses (default: the one whose headers match best)")
	flags.StringArrayVar(&day.Columns, "column", nil, "read a column as a field, as `HEADER=FIELD`; may be repeated")
	addSpellingFlags(cmd, day)
	addChoice(cmd, &request.Format, "format", "what to print", offline.Text, offline.JSON, offline.CSV, offline.EuropeanCSV)
	cobra.CheckErr(cmd.MarkFlagRequired("map"))
	cobra.CheckErr(cmd.MarkFlagRequired("stops"))
	return cmd
}
