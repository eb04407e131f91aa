package sheet

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// maxVehicles is the most vehicles that a list may have, with its counts.
const maxVehicles = 5000

// A VehicleList is a file of vehicles.
type VehicleList struct {
	Reading
	Vehicles []fleet.Vehicle // types with the same name have the same limits and rates
	Rows     []int           // the row of each vehicle
}

// ReadVehicles reads a fleet: a row for each vehicle, or for each type with a count.
// With a [fleet.Invalid] it also returns what it could understand.
func ReadVehicles(name string, file io.Reader, options ListOptions) (VehicleList, error) {
	l, err := openList(name, file, options, vehicleVocabulary)
	if err != nil {
		return VehicleList{Reading: l.Reading}, err
	}
	if slices.ContainsFunc(l.rows, func(row Row) bool { return isHours(l.value(row, Shift)) }) {
		l.implied = append(l.implied, ShiftStart)
	}
	if l.Has(Home) {
		l.implied = append(l.implied, EndPlace)
	}
	var read VehicleList
	types, rows, numbered := typeNames{}, map[string]int{}, map[string]int{}
	for _, row := range l.rows {
		var stated fleet.Vehicle
		VehicleFields.read(l, row, &stated)
		count, name := l.count(row), stated.Name
		if len(read.Vehicles)+count > maxVehicles {
			l.fault(row, Count, "this makes more than the limit of %d vehicles.", maxVehicles)
			break
		}
		kind := l.vehicleType(row, stated.Type, types, count)
		for range count {
			vehicle := stated
			vehicle.Type = kind
			if count > 1 || name == "" {
				stem := cmp.Or(name, stated.Type.Name, "Vehicle")
				numbered[stem]++
				vehicle.Name = fmt.Sprintf("%s %d", stem, numbered[stem])
			}
			if first, twice := rows[vehicle.Name]; twice {
				l.fault(row, Name, "the name %s is also in row %d. Give each vehicle its own name.", quote(vehicle.Name), first)
				break
			}
			rows[vehicle.Name] = row.Number
			read.Vehicles, read.Rows = append(read.Vehicles, vehicle), append(read.Rows, row.Number)
		}
	}
	if len(read.Vehicles) == 0 && len(l.faults) == 0 {
		l.fault(Row{}, Count, "every count is 0, so there are no vehicles.")
	}
	read.Reading = l.Reading
	return read, l.err()
}

func (l *list) count(row Row) int {
	count, _, ok := l.number(row, Count)
	if !ok {
		return 1
	}
	if count != math.Trunc(count) {
		l.fault(row, Count, "%s is not a whole number of vehicles.", l.value(row, Count))
	}
	return int(min(count, maxVehicles+1))
}

// typeNames holds the different types that have asked for each name.
type typeNames map[string][]fleet.VehicleType

// vehicleType names the type of a row. A row with a type's name and nothing else is of that type as
// given above; one with other figures makes a further type.
func (l *list) vehicleType(row Row, kind fleet.VehicleType, types typeNames, count int) fleet.VehicleType {
	stated, name := kind.Name, kind.Name
	if name == "" && count > 1 {
		name = l.cell(row, Name).Text
	}
	if name == "" {
		name = "Vehicle"
		if kind.Capacity > 0 {
			name = "Capacity " + kind.Capacity.String()
		}
	}
	for _, known := range types[name] {
		if kind.Name = known.Name; known == kind || stated != "" && kind == (fleet.VehicleType{Name: known.Name}) {
			return known
		}
	}
	if kind.Name = name; len(types[name]) > 0 {
		kind.Name = fmt.Sprintf("%s (%d)", name, len(types[name])+1)
		if stated != "" {
			l.noteAt(row, Type, "types", "this %s has other limits or costs than the one above, so its type is called %s.", quote(name), quote(kind.Name))
		}
	}
	types[name] = append(types[name], kind)
	return kind
}

func (l *list) capacity(row Row, field Field) fleet.Load {
	if capacity, err := l.cell(row, field).Number(Point); err == nil && capacity == 0 {
		l.fault(row, field, "a capacity of 0 carries nothing. Leave it empty for no limit.")
	}
	return l.load(row, field)
}

// shift reads the length of a shift. A cell such as "06:00-15:00" has the vehicle's own hours instead.
func (l *list) shift(row Row, field Field) fleet.Seconds {
	if !l.typed && isHours(l.value(row, field)) {
		return 0
	}
	return l.span(row, field, hour)
}

// shiftEnds returns when a shift starts and ends, and the fields that say so: two of their own, or one such as "06:00-15:00".
func (l *list) shiftEnds(row Row) (start, end Field, from, to string) {
	from, to = l.value(row, ShiftStart), l.value(row, ShiftEnd)
	if both := l.value(row, Shift); from+to == "" && isHours(both) {
		from, to, _ = splitWindow(both)
		return Shift, Shift, from, to
	}
	return ShiftStart, ShiftEnd, from, to
}

// isHours tells two times of day from a length. "8-9" could be either, and is not taken.
func isHours(text string) bool {
	_, _, ok := splitWindow(text)
	return ok && plainlyAClock.MatchString(text) && !Span.fits(text)
}

var asOneWay = codec[bool]{
	shape: Tick,
	read: func(l *list, row Row, _ Field) bool {
		returns, stated := l.yes(row, Returns)
		oneWay, _ := l.yes(row, OneWay)
		return oneWay || stated && !returns
	},
	typed: func(oneWay bool, _ Field, _ fleet.Unit) string { return textIf(oneWay, "on") },
	write: written(func(oneWay bool) Cell { return Text(cmp.Or(textIf(oneWay, "no"), "yes")) }),
	show:  shown(func(bool) string { return "Yes" }),
}

// distance reads a vehicle's Dmax.
func (l *list) distance(row Row, field Field) fleet.Metres {
	value, unitName, ok := l.number(row, field)
	if !ok {
		return 0
	}
	const longest = 1e9 // metres
	text := l.value(row, field)
	stated := headerUnit(l.Header(field), distanceUnits)
	unit := cmp.Or(distanceUnits[unitName], stated, l.options.Unit, fleet.Kilometre)
	switch metres := value * unit.Size(); {
	case unitName != "" && distanceUnits[unitName] == "", metres > longest:
		l.fault(row, field, "%s is not a distance like 250 km or 150 mi.", quote(text))
		return 0
	case math.Round(metres) == 0:
		l.fault(row, field, "a Dmax of %s reaches no stop. Leave it empty for no limit.", text)
	case unitName == "" && stated == "":
		l.noteAt(row, field, "unit", "the column states no unit, and was read in %s.", unit)
	}
	return unit.Metres(value)
}

func (l *list) money(row Row, field Field) fleet.Money {
	const dearest = 1e9
	amount, _, _ := l.number(row, field)
	if amount > dearest {
		l.fault(row, field, "%s is too large for a cost.", l.value(row, field))
	}
	return fleet.Money(amount)
}

func (l *list) moneyPerKm(row Row, field Field) fleet.Money {
	if cmp.Or(headerUnit(l.Header(field), distanceUnits), l.options.Unit) == fleet.Mile {
		return l.money(row, field) / fleet.Money(fleet.Mile.Kilometres())
	}
	return l.money(row, field)
}
