package imports

import (
	"fmt"
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
	"github.com/fleetplan/fleetplan/internal/words"
)

// mergeVehicles turns a list of vehicles into lines and vehicles. Vehicles and types are matched by name.
func (p *Preview) mergeVehicles(request Request, records Records) {
	list, err := request.readVehicles(p.Depot)
	p.read(list.Reading, err)
	types, others := map[string]fleet.VehicleType{}, map[string]fleet.Vehicle{}
	for _, kind := range records.Types {
		types[kind.Name] = kind
	}
	for _, vehicle := range records.Vehicles {
		others[vehicle.Name] = vehicle
	}
	places := p.newPlaceFinder(list.Vehicles, records)
	for i, vehicle := range list.Vehicles {
		saved, known := others[vehicle.Name]
		delete(others, vehicle.Name)
		vehicle = sheet.DriverFields.Overlay(saved, vehicle, p.Reading)
		places.settle(list.Rows[i], &vehicle, saved)
		vehicle.Type = p.mergeType(vehicle.Type, saved.Type, types)
		types[vehicle.Type.Name] = vehicle.Type

		line := Line{Row: list.Rows[i], Change: Added, Vehicle: places.shown(vehicle, slices.Concat(p.Bases, records.Bases))}
		if known {
			line.Differences = append(restored(saved.Archived), differences(sheet.VehicleFields, places.shown(saved, records.Bases), line.Vehicle, p.Depot)...)
			line.Change = changeBy(line.Differences)
		}
		if i == 0 || list.Rows[i-1] != line.Row {
			p.check(line.Row, append(vehicle.Check(), vehicle.Type.Check()...))
		}
		p.Lines, p.Vehicles = append(p.Lines, line), append(p.Vehicles, vehicle)
	}
	var affected []string
	for _, vehicle := range records.Vehicles {
		if _, unlisted := others[vehicle.Name]; unlisted && !vehicle.Archived && !sameFigures(vehicle.Type, types[vehicle.Type.Name]) {
			affected = append(affected, vehicle.Name)
		}
	}
	if len(affected) > 0 {
		p.note("types", "The file changes the type of vehicles that it does not list, so they change too: %s.", words.Some(affected))
	}
}

// mergeType returns the type to save for a row. A file that names types updates them. One that does not
// never alters a type: a vehicle whose figures change moves to one that has those figures.
func (p *Preview) mergeType(read, current fleet.VehicleType, types map[string]fleet.VehicleType) fleet.VehicleType {
	if p.Reading.Has(sheet.Type) {
		return sheet.TypeFields.Overlay(types[read.Name], read, p.Reading)
	}
	kind := sheet.TypeFields.Overlay(current, read, p.Reading)
	if current.ID != 0 && sameFigures(kind, current) {
		kind.Name = current.Name
		return kind
	}
	for n := 2; ; n++ {
		if other, taken := types[kind.Name]; !taken || sameFigures(kind, other) {
			return kind
		}
		kind.Name = fmt.Sprintf("%s (%d)", read.Name, n)
	}
}

func sameFigures(a, b fleet.VehicleType) bool {
	return a.Limits == b.Limits && a.Rates == b.Rates && a.Rules == b.Rules
}
