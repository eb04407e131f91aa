package fleet

import "slices"

// Limits are what one vehicle can do. A zero value means no limit.
type Limits struct {
	Capacity Load
	Dmax     Metres // the vehicle's own range; the smaller of it and a plan's Dmax applies
	Shift    Seconds
	OneWay   bool // the route ends at its last stop
}

// A VehicleType is the limits and costs that vehicles share.
type VehicleType struct {
	ID      int64
	DepotID int64
	Name    string
	Limits
	Rates Rates
	Rules TypeRules

	Archived bool
	Version  int
}

// A Vehicle drives one route a day. Its name is unique within its depot, and within a plan.
type Vehicle struct {
	ID      int64 // zero for a vehicle that exists only in a plan or a file
	DepotID int64
	Name    string
	Driver  string // the name of whoever usually drives it
	Type    VehicleType
	Duty    Duty

	// Number is that of its route in a plan, where that is not its place among the plan's vehicles. See Input.RouteIndex.
	Number int

	// Overtime is the part of its shift in a plan that remedies added, and Eased is what they added to its rules.
	Overtime Seconds
	Eased    Easing

	Archived bool
	Version  int
}

// DrivesLike reports whether two vehicles have the same limits and rules. Names and costs may differ.
func (v Vehicle) DrivesLike(other Vehicle) bool {
	v.Type.Rules.PerHour = other.Type.Rules.PerHour
	return v.Type.Limits == other.Type.Limits && v.Type.Rules == other.Type.Rules && v.Duty == other.Duty
}

// HasOwnDmax reports whether any of some vehicles has a range of its own.
func HasOwnDmax(vehicles []Vehicle) bool {
	return slices.ContainsFunc(vehicles, func(v Vehicle) bool { return v.Type.Dmax != 0 })
}
