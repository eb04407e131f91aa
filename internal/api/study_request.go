package api

import "github.com/fleetplan/fleetplan/internal/fleet"

// A StudyRequest asks for a study.
type StudyRequest struct {
	DepotID int64     `json:"depot_id" minimum:"1"`
	From    string    `json:"from" format:"date"`
	To      string    `json:"to" format:"date" doc:"Every day from from to this one that has orders is planned."`
	Dmax    []float64 `json:"dmax,omitempty" minimum:"0.001" maximum:"1000000" doc:"In the depot's unit. By default round values across the range in which Dmax matters."`
	Reserve float64   `json:"reserve,omitempty" minimum:"0" maximum:"90" doc:"The percentage of each value that routes may not use."`

	Type     string          `json:"type,omitempty" doc:"One of the depot's vehicle types. Each value then applies to it alone, in place of its own Dmax."`
	NewType  *NewTypeRequest `json:"new_type,omitempty" doc:"In place of type: one that the depot does not have."`
	Replaces string          `json:"replaces,omitempty" doc:"A second type. The study finds how many of those the first can replace."`
	Count    int             `json:"count,omitempty" minimum:"1" doc:"How many vehicles of the type come to the fleet, in place of those that it replaces or else in addition. For a type that the depot does not own, the default is enough to replace all, or else one."`

	Vehicles int     `json:"vehicles,omitempty" minimum:"1" doc:"For a depot without vehicles of its own: so many alike ones. By default as many as needed."`
	Capacity float64 `json:"capacity,omitempty" exclusiveMinimum:"0" doc:"The capacity of those."`

	Objective fleet.Objective `json:"objective,omitempty" enum:"distance,waiting,vehicles,balance,cost"`
	Seconds   float64         `json:"seconds,omitempty" exclusiveMinimum:"0" doc:"How long to search each day, for all its values together."`
	Seed      *int64          `json:"seed,omitempty" minimum:"-2147483648" maximum:"2147483647"`
}

// A NewTypeRequest states a vehicle type. What it leaves out is as for the type that it replaces.
type NewTypeRequest struct {
	Name         string  `json:"name" minLength:"1"`
	Capacity     float64 `json:"capacity,omitempty" exclusiveMinimum:"0"`
	DistanceCost float64 `json:"distance_cost,omitempty" minimum:"0" doc:"For each of the depot's unit."`
	DayCost      float64 `json:"day_cost,omitempty" minimum:"0"`
}

// For returns the request in the terms of its depot.
func (r StudyRequest) For(o fleet.StudyOutlook) (request fleet.StudyRequest, err error) {
	unit := o.Depot.Unit
	more, err := ExtendStudyRequest{Dmax: r.Dmax, From: r.From, To: r.To}.In(unit)
	if err != nil {
		return request, err
	}
	var faults fleet.Invalid
	request = fleet.StudyRequest{
		DepotID: r.DepotID, From: more.From, To: more.To, Values: more.Values, Objective: r.Objective, Seconds: r.Seconds, Seed: 1,
		Question: fleet.Question{Type: fleet.VehicleType{Name: clean(r.Type)}, Replaces: clean(r.Replaces), Joining: r.Count, Reserve: r.Reserve},
		Fleet:    &fleet.FleetChoice{Count: r.Vehicles, Capacity: capacityOf(&faults, "capacity", r.Capacity)},
	}
	override(&request.Seed, r.Seed)
	if len(o.Vehicles) > 0 && *request.Fleet != (fleet.FleetChoice{}) {
		faults.Add("vehicles", "A study takes the depot's own vehicles where it has any. Leave vehicles and capacity out, or give new_type.")
	}
	switch _, known := fleet.TypeNamed(o.Types, request.Type.Name); {
	case r.Type != "" && r.NewType != nil:
		faults.Add("new_type", "Give type or new_type, and not both.")
	case r.Type != "" && !known:
		faults.Add("type", "The depot has no vehicle type %q. State it as new_type, or correct the name.", r.Type)
	case r.NewType != nil:
		kind := r.NewType
		request.Type = fleet.VehicleType{
			Name: clean(kind.Name), Limits: fleet.Limits{Capacity: capacityOf(&faults, "new_type.capacity", kind.Capacity)},
			Rates: fleet.Rates{PerKm: fleet.Money(kind.DistanceCost * fleet.Kilometre.Size() / unit.Size()), PerDay: fleet.Money(kind.DayCost)},
		}
		if request.Type.Name == "" {
			faults.Add("new_type.name", "Give the new type a name.")
		}
	}
	return request, faults.Err()
}

// An ExtendStudyRequest adds to a study. An empty one only takes up the days that were stopped or have failed.
type ExtendStudyRequest struct {
	Dmax []float64 `json:"dmax,omitempty" minimum:"0.001" maximum:"1000000" doc:"Further values."`
	From string    `json:"from,omitempty" format:"date" doc:"A new first day."`
	To   string    `json:"to,omitempty" format:"date" doc:"A new last day."`
}

// In returns the request for a study whose distances are in a unit.
func (r ExtendStudyRequest) In(unit fleet.Unit) (more fleet.StudyExtension, err error) {
	more.Values = metresOf(unit, r.Dmax)
	if more.From, err = ParseDate("from", r.From); err == nil {
		more.To, err = ParseDate("to", r.To)
	}
	return more, err
}
