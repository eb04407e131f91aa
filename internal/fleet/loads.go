package fleet

import (
	"errors"
	"fmt"
	"math"
	"strconv"
)

// Load is an amount of goods, in millionths of whatever unit the dispatcher counts in.
type Load int64

const (
	loadScale = 1e6
	maxLoad   = 1e8
)

// NewLoad converts a number to a Load. It refuses what it would have to round.
func NewLoad(value float64) (Load, error) {
	scaled := math.Round(value * loadScale)
	switch {
	case value < 0 || math.IsNaN(value):
		return 0, errors.New("a load cannot be negative")
	case value > maxLoad:
		return 0, fmt.Errorf("a load can be at most %d; use a larger unit", int(maxLoad))
	case math.Abs(scaled-value*loadScale) > 0.05:
		return 0, errors.New("a load can have at most six decimals; use a smaller unit")
	}
	return Load(scaled), nil
}

// Float returns the load in the dispatcher's unit.
func (l Load) Float() float64 { return float64(l) / loadScale }

// String writes the load with just the decimals it has.
func (l Load) String() string { return strconv.FormatFloat(l.Float(), 'f', -1, 64) }

// SumLoads adds up a load of each item.
func SumLoads[T any](items []T, load func(T) Load) (sum Load) {
	for _, item := range items {
		sum += load(item)
	}
	return sum
}

// A LoadUnit is what loads and capacities count in, such as kg or crates. It is empty if nobody has said.
type LoadUnit string

// Seats is the unit in which passengers count.
const Seats LoadUnit = "seats"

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
