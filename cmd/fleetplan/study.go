package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/offline"
)

func studyCommand() *cobra.Command {
	var request offline.StudyRequest
	cmd := &cobra.Command{
		Use:   "study",
		Short: "Find which Dmax the fleet needs, by planning many days at several values of it",
		Long: `Plan every date of a list of stops at several values of Dmax, and say with which all days fit.
For each day, a larger Dmax never shows a worse plan. --time is that of the whole study.

Ctrl-C ends the study and prints the days that are finished.
Exit codes: 0 every day fits at some value; 3 at none; 2 bad input; 1 anything else.`,
		Example: `  # Which range does the whole fleet need, with 20% kept for winter
  fleetplan study --stops march.csv --depot DEP --vehicles 4 --dmax 150:450:100 --reserve 20

  # Which range do the electric vans need, and how many diesel vans can they replace
  fleetplan study --stops march.csv --fleet fleet.csv --type Electric --replaces Diesel --time 2m`,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if err := checkStudyFlags(request); err != nil {
				return usageError{err}
			}
			return answer(cmd, func(ctx context.Context, progress func(string)) (offline.Answer, error) {
				return offline.Study(ctx, request, progress)
			})
		},
	}
	addValueFlags(cmd, &request.Request, &request.Values)
	cmd.Flags().StringVar(&request.Replaces, "replaces", "", "find how many vehicles of this `type` those of --type can replace")
	cmd.Flags().Float64Var(&request.Reserve, "reserve", 0, "keep this `percentage` of each value unused, for winter and detours")
	addPlanningFlags(cmd, &request.Request, offline.Text, offline.JSON, offline.CSV, offline.EuropeanCSV, offline.XLSX)
	cmd.Flags().Lookup("date").Usage = "study only this `day`, such as 2026-03-29 (default: every date in the file)"
	return cmd
}

func checkStudyFlags(r offline.StudyRequest) error {
	switch {
	case r.Benchmark != "":
		return errors.New("a benchmark file has no days: give a list of stops with --stops, or use sweep")
	case !(r.Reserve >= 0 && r.Reserve <= fleet.MaxReserve):
		return fmt.Errorf("--reserve %g is not a percentage from 0 to %d", r.Reserve, fleet.MaxReserve)
	}
	return nil
}
