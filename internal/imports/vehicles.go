package imports

import (
	"fmt"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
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
	for i, vehicle := range list.Vehicles {
		saved, known := others[vehicle.Name]
		delete(others, vehicle.Name)
		vehicle.Type = p.mergeType(vehicle.Type, saved.Type, types)
		types[vehicle.Type.Name] = vehicle.Type

		line := Line{Row: list.Rows[i], Change: Added, Vehicle: vehicle}
		if known {
			found := vehicleDifferences(saved, vehicle, p.Depot.Unit)
			line.Change, line.Differences = found.change(), found
		}
		if i == 0 || list.Rows[i-1] != line.Row {
			p.check(line.Row, append(fleet.CheckVehicleName(vehicle.Name), vehicle.Type.Check()...))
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
		p.note("types", "The file changes the type of vehicles that it does not list, so they change too: %s.", sheet.Some(affected))
	}
}

// mergeType returns the type to save for a row. A file that names types updates them. One that does not
// never alters a type: a vehicle whose figures change moves to one that has those figures.
func (p *Preview) mergeType(read, current fleet.VehicleType, types map[string]fleet.VehicleType) fleet.VehicleType {
	if p.Reading.Has(sheet.Type) {
		return p.overlayType(types[read.Name], read)
	}
	kind := p.overlayType(current, read)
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

// overlayType takes from a row what the file has columns for, and the rest from a saved type.
func (p *Preview) overlayType(saved, read fleet.VehicleType) fleet.VehicleType {
	has := p.Reading.Has
	if !has(sheet.Capacity) {
		read.Capacity = saved.Capacity
	}
	if !has(sheet.Dmax) {
		read.Dmax = saved.Dmax
	}
	if !has(sheet.Shift, sheet.ShiftEnd) {
		read.Shift = saved.Shift
	}
	if !has(sheet.Returns, sheet.OneWay) {
		read.OneWay = saved.OneWay
	}
	if !has(sheet.CostPerKm) {
		read.Rates.PerKm = saved.Rates.PerKm
	}
	if !has(sheet.CostPerDay) {
		read.Rates.PerDay = saved.Rates.PerDay
	}
	return read
}

func sameFigures(a, b fleet.VehicleType) bool { return a.Limits == b.Limits && a.Rates == b.Rates }

func vehicleDifferences(saved, vehicle fleet.Vehicle, unit fleet.Unit) differences {
	was, now := saved.Type, vehicle.Type
	unlessZero := func(zero bool, format string, args ...any) string {
		if zero {
			return ""
		}
		return fmt.Sprintf(format, args...)
	}
	var found differences
	found.add("Status", saved.Archived, "archived")
	found.add("Type", was.Name != now.Name, was.Name)
	found.add("Capacity", was.Capacity != now.Capacity, unlessZero(was.Capacity == 0, "%s", was.Capacity))
	found.add("Dmax", was.Dmax != now.Dmax, unlessZero(was.Dmax == 0, "%s %s", unit.Exact(was.Dmax), unit))
	found.add("Shift", was.Shift != now.Shift, unlessZero(was.Shift == 0, "%.4g h", was.Shift.Minutes()/60))
	found.add("Route", was.OneWay && !now.OneWay, "one way")
	found.add("Route", !was.OneWay && now.OneWay, "a round trip")
	found.add("Cost per km", was.Rates.PerKm != now.Rates.PerKm, unlessZero(was.Rates.PerKm == 0, "%.4g", was.Rates.PerKm))
	found.add("Cost per day", was.Rates.PerDay != now.Rates.PerDay, unlessZero(was.Rates.PerDay == 0, "%v", was.Rates.PerDay))
	return found
}
