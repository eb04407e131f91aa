package planning

import (
	"cmp"
	"fmt"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// Vehicles returns count vehicles of one type, named after it: "Van 1", "Van 2" and so on for a type without a name.
// A count of zero means as many as needed, which is one for each stop.
func Vehicles(count, stops int, kind fleet.VehicleType) []fleet.Vehicle {
	vehicles := make([]fleet.Vehicle, cmp.Or(count, stops))
	for i := range vehicles {
		vehicles[i] = fleet.Vehicle{Name: fmt.Sprintf("%s %d", cmp.Or(kind.Name, "Van"), i+1), Type: kind}
	}
	return vehicles
}
