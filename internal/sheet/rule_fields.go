package sheet

import "github.com/fleetplan/fleetplan/internal/fleet"

// The planning rules that only the command line reads. Once the application saves one, it moves to the tables
// in stop_fields.go or vehicle_fields.go.
var (
	stopRules    Table[StopRow]
	vehicleRules Table[fleet.Vehicle]
)
