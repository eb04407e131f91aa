package main

import (
	"time"

	"github.com/spf13/cobra"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/offline"
	"github.com/fleetplan/fleetplan/internal/sheet"
	"github.com/fleetplan/fleetplan/planner"
	"github.com/fleetplan/fleetplan/planner/vrplib"
)

// started is as near to the start of the process as Go lets us get. --time counts from it.
var started = time.Now()

// The groups in which the help lists the flags.
const (
	groupLimits   = "Limits and goal"
	groupSearch   = "Search and output"
	groupStops    = "Stops"
	groupRoads    = "Distances"
	groupVehicles = "Vehicles and times"
	groupRules    = "Planning rules"
)

// addPlanningFlags adds the flags that solve, sweep and study share, and the check that they fit together.
func addPlanningFlags(cmd *cobra.Command, request *offline.Request, formats ...offline.Format) {
	request.Started = started
	addLimitFlags(cmd, request)
	groupFlags(cmd, groupLimits)
	addSearchFlags(cmd, request, formats)
	groupFlags(cmd, groupSearch)
	addStopFlags(cmd, &request.Day)
	groupFlags(cmd, groupStops)
	addRoadFlags(cmd, &request.Day)
	groupFlags(cmd, groupRoads)
	addVehicleFlags(cmd, &request.Day)
	groupFlags(cmd, groupVehicles)
	addRuleFlags(cmd, &request.Day.Rules)
	groupFlags(cmd, groupRules)

	cmd.Args = cobra.MaximumNArgs(1)
	cmd.PreRunE = func(cmd *cobra.Command, args []string) error {
		if len(args) == 1 {
			request.Benchmark = args[0]
		}
		if err := checkPlanningFlags(cmd, request); err != nil {
			return usageError{err}
		}
		return nil
	}
}

func addLimitFlags(cmd *cobra.Command, r *offline.Request) {
	flags := cmd.Flags()
	flags.Var(&count{&r.Vehicles, planner.MaxStops}, "vehicles", "use at most `K` vehicles (default: the file's, else as many as needed)")
	flags.BoolVar(&r.UseAllVehicles, "use-all-vehicles", false, "give every vehicle at least one stop")
	flags.Var(&positive{&r.Capacity}, "capacity", "the `load` that each vehicle holds")
	flags.BoolVar(&r.DropStops, "drop-stops", false, "keep the limits, and leave out the stops that do not fit")
	r.Objective = fleet.ObjectiveDistance
	addChoice(cmd, &r.Objective, "objective", "what to make least",
		fleet.ObjectiveDistance, fleet.ObjectiveWaiting, fleet.ObjectiveVehicles, fleet.ObjectiveBalance, fleet.ObjectiveBalanceHours, fleet.ObjectiveCost)
	addChoice(cmd, &r.Rounding, "rounding", "how to round a benchmark file's Euclidean distances", vrplib.Nearest, vrplib.None, vrplib.DIMACS)
}

func addSearchFlags(cmd *cobra.Command, r *offline.Request, formats []offline.Format) {
	const maxIterations, maxThreads = 1<<31 - 1, 256
	flags := cmd.Flags()
	flags.Var(&duration{&r.Time}, "time", "search this long, such as 5s, reading the files included")
	flags.Var(&count{&r.Iterations, maxIterations}, "iterations", "search a fixed `amount`, which repeats exactly")
	flags.Uint64Var(&r.Seed, "seed", 1, "the `number` that selects the random choices")
	flags.Var(&count{&r.Threads, maxThreads}, "threads", "run `N` searches side by side (default: one for each core)")
	r.Algorithm, r.Format = string(planner.HVTPlus), offline.Text
	addChoice(cmd, &r.Algorithm, "algorithm", "how to search", string(planner.HVTPlus), string(planner.HVT))
	addChoice(cmd, &r.Format, "format", "what to print", formats...)
}

func addStopFlags(cmd *cobra.Command, d *offline.Day) {
	flags := cmd.Flags()
	flags.StringVar(&d.Stops, "stops", "", "a CSV, TSV or XLSX `file` of the stops or their orders, with or without the depot")
	flags.StringVar(&d.Depot, "depot", "", "the depot's `id` in that file or in the matrix (default: the row marked as the depot)")
	flags.StringVar(&d.DepotAt, "depot-at", "", "the depot's coordinates as `LAT,LON`, for a list without a depot row")
	flags.StringVar(&d.Sheet, "sheet", "", "the `name` of the sheet with the stops (default: the one whose headers match best)")
	flags.StringVar(&d.Date, "date", "", "the `day` to plan, such as 2026-03-29 (default: the file's, else today)")
	flags.StringArrayVar(&d.Columns, "column", nil, "read a column of the stops or the fleet as a field, as `HEADER=FIELD`; may be repeated")
	addSpellingFlags(cmd, d)
	d.Unit = fleet.Kilometre
	addChoice(cmd, &d.Unit, "unit", "the unit of --dmax, --speed, --distance-cost and the output", fleet.Kilometre, fleet.Mile)
}

// addSpellingFlags adds the flags that settle how a list writes its numbers, dates and letters.
func addSpellingFlags(cmd *cobra.Command, d *offline.Day) {
	addChoice(cmd, &d.Decimal, "decimal", "the decimal mark, where a file leaves it open", "point", "comma")
	addChoice(cmd, &d.DateOrder, "date-order", "how to read 03/04/2026, where a file leaves it open", "dmy", "mdy")
	addChoice(cmd, &d.Encoding, "encoding", "the code page of text that is not Unicode", sheet.Encodings()...)
}

func addRoadFlags(cmd *cobra.Command, d *offline.Day) {
	addMapFlags(cmd, d)
	flags := cmd.Flags()
	flags.StringVar(&d.Matrix, "matrix", "", "a `file` of road distances (default: those of --map, else straight-line estimates)")
	addChoice(cmd, &d.MatrixUnit, "matrix-unit", "the unit of the distances, unless the file states it", fleet.Metre, fleet.Kilometre, fleet.Mile)
	flags.StringVar(&d.MatrixSheet, "matrix-sheet", "", "the `name` of the sheet with the distances")
	flags.BoolVar(&d.Transposed, "matrix-transposed", false, "a cell is from its column to its row")
	flags.StringVar(&d.Times, "times", "", "a second matrix `file`, of driving times")
	addChoice(cmd, &d.TimesUnit, "times-unit", "the unit of the times, unless the file states it", "s", "min", "h")
	flags.StringVar(&d.TimesSheet, "times-sheet", "", "the `name` of the sheet with the driving times")
	flags.Var(&positive{&d.Detour}, "detour", "estimate what the matrix lacks as the straight line times this `factor` (default without a matrix: 1.3)")
}

func addVehicleFlags(cmd *cobra.Command, d *offline.Day) {
	flags := cmd.Flags()
	flags.StringVar(&d.Fleet, "fleet", "", "a CSV, TSV or XLSX `file` of vehicles, each with its own limits and costs")
	flags.StringVar(&d.FleetSheet, "fleet-sheet", "", "the `name` of the sheet with the vehicles (default: the one whose headers match best)")
	flags.StringArrayVar(&d.FleetColumns, "fleet-column", nil, "like --column, as `HEADER=FIELD`, for a header that the stops have too")
	flags.Var(&positive{&d.Speed}, "speed", "the driving `speed` per hour, where the matrix has no times")
	flags.StringVar(&d.Start, "start", "", "when routes leave, as `HH:MM` (default: each chooses, so as not to wait)")
	flags.StringVar(&d.End, "end", "", "when routes must be back, as `HH:MM`")
	flags.StringVar(&d.TimeZone, "time-zone", "Local", "the depot's `zone`, such as Europe/Brussels")
	flags.Var(&duration{&d.Shift}, "shift", "the longest that a vehicle may be out, such as 7h30m")
	flags.BoolVar(&d.OneWay, "one-way", false, "routes end at their last stop")
	flags.Var(&positive{&d.DistanceCost}, "distance-cost", "the `cost` of driving one --unit")
	flags.Var(&positive{&d.VehicleCost}, "vehicle-cost", "the `cost` of using a vehicle for the day")
}

func addMapFlags(cmd *cobra.Command, d *offline.Day) {
	flags := cmd.Flags()
	flags.StringVar(&d.Map, "map", "", "an OpenStreetMap extract to drive on, as an .osm.pbf or .osm `file`")
	flags.BoolVar(&d.AcceptDoubtful, "accept-doubtful", false, "take the best guess for an address that the map is not sure of")
	flags.Var(&positive{&d.MapReach}, "map-reach", "read only what lies within so many `km` of the depot (default: all of the map)")
	flags.Var(&positive{&d.Driving.Height}, "vehicle-height", "the vehicles' height in `metres` (default 2.5)")
	flags.Var(&positive{&d.Driving.Weight}, "vehicle-weight", "the vehicles' gross weight in `tonnes` (default 3.5)")
	flags.Var(&positive{&d.Driving.TimeFactor}, "time-factor", "multiply the map's driving times by this `factor`")
}
