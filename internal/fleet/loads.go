package fleet

import "fmt"

// Loads hold an amount for each kind of load.
type Loads = [LoadKinds]Load

// LoadUnits hold a unit for each kind of load.
type LoadUnits [LoadKinds]LoadUnit

// OfKind numbers the name of a field or a column for a kind of load, counted from 0: load, load_2 and so on.
func OfKind[S ~string](name S, kind int) S {
	if kind == 0 {
		return name
	}
	return S(fmt.Sprintf("%s_%d", name, kind+1))
}

// The vague units, which a header such as "Weight" states.
const (
	SomeWeight   LoadUnit = "weight"
	SomeVolume   LoadUnit = "volume"
	SomeQuantity LoadUnit = "quantity"
)

// IsVague reports whether a unit says no more than "Weight", "Volume" or "Quantity" does.
func (u LoadUnit) IsVague() bool {
	return u == "" || u == SomeWeight || u == SomeVolume || u == SomeQuantity
}

// LoadUnits returns what each of a depot's kinds of load counts in.
func (d Depot) LoadUnits() LoadUnits { return withFirst(d.LoadUnit, d.MoreLoadUnits) }

// SetLoadUnits is the reverse of LoadUnits.
func (d *Depot) SetLoadUnits(units LoadUnits) {
	d.LoadUnit, d.MoreLoadUnits = units[0], [LoadKinds - 1]LoadUnit(units[1:])
}

// Loads returns what a visit brings.
func (d Delivery) Loads() Loads { return withFirst(d.Load, d.Rules.MoreLoad) }

// SetLoads is the reverse of Loads.
func (d *Delivery) SetLoads(loads Loads) {
	d.Load, d.Rules.MoreLoad = loads[0], [LoadKinds - 1]Load(loads[1:])
}

// Capacities returns what a vehicle of a type holds. Zero means no limit.
func (t VehicleType) Capacities() Loads { return withFirst(t.Capacity, t.Rules.MoreCapacity) }

func withFirst[T any](first T, more [LoadKinds - 1]T) (all [LoadKinds]T) {
	all[0] = first
	copy(all[1:], more[:])
	return all
}

// TotalLoads adds up the loads of each item, kind by kind.
func TotalLoads[T any](items []T, loads func(T) Loads) (total Loads) {
	for _, item := range items {
		for kind, load := range loads(item) {
			total[kind] += load
		}
	}
	return total
}
