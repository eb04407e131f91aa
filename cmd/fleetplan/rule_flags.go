package main

import (
	"github.com/spf13/cobra"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/offline"
	"github.com/fleetplan/fleetplan/planner"
)

func addRuleFlags(cmd *cobra.Command, r *offline.Rules) {
	flags := cmd.Flags()
	addChoice(cmd, &r.Leave, "leave", "when to leave, of the times that keep a vehicle out least; by default the first", fleet.LeaveEarliest, fleet.LeaveLatest)
	flags.Var(&count{&r.Trips, planner.MaxStops}, "trips", "let each vehicle make up to `N` trips, reloading at its depot")
	flags.Var(&duration{&r.Reload}, "reload", "the time at the depot between two trips, such as 20m")
	flags.BoolVar(&r.DmaxPerTrip, "dmax-per-trip", false, "Dmax limits each trip, and not a vehicle's whole day")
	flags.Var(&count{&r.MaxStops, planner.MaxStops}, "max-stops", "give each vehicle at most `N` stops")
	r.UsualSaving = offline.UsualSaving
	flags.Var(&positive{&r.UsualSaving}, "usual-saving", "a stop keeps its usual vehicle unless another saves more than this `distance`")
}
