package fleet

import (
	"slices"
	"time"
)

// A PlanRequest asks for a new plan.
type PlanRequest struct {
	// DayID plans a day as it is now. ParentID alone plans an earlier plan's frozen input again. Both together
	// plan the day as it is now with the parent's vehicles and distances. A parent's routes start the search.
	DayID, ParentID int64

	// Fleet and Distances, where nil, stay as the parent has them. Without a parent they are the day's
	// available vehicles and the depot's latest matrix or the street map.
	Fleet     *FleetChoice
	Distances *DistanceChoice

	Settings Settings

	// FreeLocks releases the parent's locks and pins. Otherwise they hold, as Input.Inherit says.
	FreeLocks bool

	// Now plans the rest of the day from a moment, given the States of its vehicles.
	// Without it, a day that is under way is planned from the present, unless FromStart is set.
	Now       time.Time
	States    map[string]VehicleState
	FromStart bool
}

// A Basis names what to plan: a depot's date, an earlier plan, or both. See PlanRequest for what each means.
type Basis struct {
	DepotID  int64
	Date     Date
	ParentID int64
}

// A FleetChoice says which vehicles a plan may use.
type FleetChoice struct { //nolint:revive // The fleet is the vehicles here, not the package. Beside DistanceChoice, Choice would say too little.
	// Own takes the depot's vehicles that are available on the day.
	Own bool

	// AsBefore, with Own, takes instead those of the parent: the depot's as they were then, and any that a remedy added.
	AsBefore bool

	// Otherwise there are Count vehicles of one Capacity. Zero means as many as needed, and no limit.
	Count    int
	Capacity Load
}

// A DistanceChoice says where a plan's distances come from. MatrixID and Detour are as in Input, or MatrixID is ByMap.
type DistanceChoice struct {
	MatrixID int64
	Detour   float64

	// Speed, if not zero, replaces the depot's for this plan.
	Speed Speed
}

// Fleet returns the choice that stands for the input's vehicles.
func (in Input) Fleet() FleetChoice {
	for _, vehicle := range in.Vehicles {
		if vehicle.ID != 0 {
			return FleetChoice{Own: true}
		}
	}
	var choice FleetChoice
	if len(in.Vehicles) > 0 {
		choice.Capacity = in.Vehicles[0].Type.Capacity
	}
	// "As many as needed" is stored as one vehicle for each stop. Those have no type, whereas a study's vehicles have.
	typed := slices.ContainsFunc(in.Vehicles, func(v Vehicle) bool { return v.Type.Name != "" })
	if len(in.Vehicles) != len(in.Stops) || in.Settings.UseAllVehicles || typed {
		choice.Count = len(in.Vehicles)
	}
	return choice
}

// Unlimited reports that a plan takes as many vehicles as it needs.
func (f FleetChoice) Unlimited() bool { return !f.Own && f.Count == 0 }
