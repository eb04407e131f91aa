package offline

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
)

// readVehicles orders the fleet or makes vans, and lets the flags override their limits.
func (r *dayReader) readVehicles() error {
	capacity, err := fleet.NewLoad(r.Capacity)
	switch {
	case err != nil:
		return invalid("--capacity %g: %s.", r.Capacity, err)
	case r.Capacity != 0 && capacity == 0:
		return invalid("--capacity %g is less than a millionth. Use a smaller unit of load.", r.Capacity)
	case r.Day.Fleet != "":
		sortByName(r.in.Vehicles)
		ownType(r.in.Vehicles, r.Type)
		ownType(r.in.Vehicles, r.Replaces)
	case r.UseAllVehicles && r.Vehicles == 0:
		return invalid("--use-all-vehicles needs a number of vehicles. Add --vehicles or --fleet.")
	default:
		r.in.Vehicles = planning.Vehicles(r.Vehicles, max(len(r.in.Stops), 1), fleet.VehicleType{})
	}
	for i := range r.in.Vehicles {
		limits := &r.in.Vehicles[i].Type.Limits
		limits.Capacity = cmp.Or(capacity, limits.Capacity)
		limits.Shift = cmp.Or(fleet.Seconds((r.Day.Shift+time.Second-1)/time.Second), limits.Shift)
		limits.OneWay = r.Day.OneWay || limits.OneWay
	}
	return nil
}

// sortByName puts Van 2 before Van 10, so that the plan does not depend on the file's order.
func sortByName(vehicles []fleet.Vehicle) {
	natural := collate.New(language.Und, collate.Numeric)
	slices.SortFunc(vehicles, func(a, b fleet.Vehicle) int {
		return cmp.Or(natural.CompareString(a.Name, b.Name), strings.Compare(a.Name, b.Name))
	})
}

// ownType makes a vehicle a type of its own if a flag names it as one. In a list without types, a row's name
// is that of its type only if it counts several vehicles.
func ownType(vehicles []fleet.Vehicle, name string) {
	at := named(vehicles, name, func(v fleet.Vehicle) []string { return []string{v.Name} })
	if _, exists := fleet.TypeNamed(fleet.TypesOf(vehicles), name); !exists && at >= 0 {
		vehicles[at].Type.Name = vehicles[at].Name
	}
}
