package api

import (
	"encoding/json"
	"time"

	"github.com/danielgtaylor/huma/v2"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// Choices are what a plan and a sweep are asked for alike. A member that is left out keeps its default.
type Choices struct {
	DepotID int64  `json:"depot_id,omitempty" minimum:"1" doc:"With date: plan that day's orders as they are now."`
	Date    string `json:"date,omitempty" format:"date"`
	BasedOn int64  `json:"based_on,omitempty" minimum:"1" doc:"A plan whose choices are the defaults and whose routes start the search. Alone, it also gives the input."`

	Objective      *fleet.Objective `json:"objective,omitempty" enum:"distance,waiting,vehicles,balance,balance-hours,cost"`
	Leave          *string          `json:"leave,omitempty" enum:"opening,earliest,latest" doc:"When vehicles leave: as the depot opens, or at the earliest or the latest of the times that keep each out least."`
	Seconds        *float64         `json:"seconds,omitempty" exclusiveMinimum:"0" doc:"How long to search."`
	Seed           *int64           `json:"seed,omitempty" minimum:"-2147483648" maximum:"2147483647"`
	Vehicles       *int             `json:"vehicles,omitempty" minimum:"1" doc:"So many alike vehicles, in place of the depot's own."`
	Capacity       *float64         `json:"capacity,omitempty" exclusiveMinimum:"0" doc:"Alike vehicles of this capacity, in place of the depot's own."`
	UseAllVehicles *bool            `json:"use_all_vehicles,omitempty"`
	DropStops      *bool            `json:"drop_stops,omitempty" doc:"When not everything fits, keep the limits and leave stops out."`
	Detour         *float64         `json:"detour,omitempty" minimum:"1" doc:"Estimate the places that the matrix lacks as this many times the straight line."`
	Speed          *float64         `json:"speed,omitempty" minimum:"1" maximum:"300" doc:"In the depot's unit an hour, for a matrix without driving times."`
}

var leaves = map[string]fleet.Leave{"opening": fleet.LeaveAtOpening, "earliest": fleet.LeaveEarliest, "latest": fleet.LeaveLatest}

// Basis returns what is to be planned.
func (c Choices) Basis() (fleet.Basis, error) {
	date, err := ParseDate("date", c.Date)
	return fleet.Basis{DepotID: c.DepotID, Date: date, ParentID: c.BasedOn}, err
}

func (c Choices) over(request fleet.PlanRequest, unit fleet.Unit) (fleet.PlanRequest, error) {
	override(&request.Settings.Objective, c.Objective)
	if c.Leave != nil {
		request.Settings.Leave = leaves[*c.Leave]
	}
	override(&request.Settings.Seconds, c.Seconds)
	override(&request.Settings.Seed, c.Seed)
	override(&request.Settings.UseAllVehicles, c.UseAllVehicles)
	override(&request.Settings.DropStops, c.DropStops)

	vehicles, distances := *request.Fleet, *request.Distances
	vehicles.Own = vehicles.Own && c.Vehicles == nil && c.Capacity == nil
	override(&vehicles.Count, c.Vehicles)
	var faults fleet.Invalid
	if c.Capacity != nil {
		vehicles.Capacity = capacityOf(&faults, "capacity", *c.Capacity)
	}
	override(&distances.Detour, c.Detour)
	if c.Speed != nil {
		distances.Speed = speedIn(unit, *c.Speed)
	}
	request.Fleet, request.Distances = &vehicles, &distances
	return request, faults.Err()
}

// A PlanRequest asks for a plan.
type PlanRequest struct {
	Choices
	Dmax Limit `json:"dmax,omitzero" doc:"The longest distance that a vehicle may drive, in the depot's unit. Null lifts the limit of based_on."`

	FreeLocks bool `json:"free_locks,omitempty" doc:"Release the locked routes and pinned stops of based_on."`

	Now           time.Time         `json:"now,omitzero" doc:"Plan the rest of the day from this moment. What is done stays, and the plan holds the whole day."`
	VehicleStates map[string]string `json:"vehicle_states,omitempty" doc:"With now, by a vehicle's name: as_marked (the default), as_planned or not_left; or, for one that has broken down, what becomes of its goods: fetch, resend or put_off."`
}

// Over lays the request over the defaults for its Basis.
func (r PlanRequest) Over(defaults fleet.PlanRequest, unit fleet.Unit) (fleet.PlanRequest, error) {
	if r.Now.IsZero() && len(r.VehicleStates) > 0 {
		return defaults, fleet.Invalid{{Field: "now", Message: "Say at what moment the vehicles are in these states."}}
	}
	defaults.FreeLocks, defaults.Now, defaults.States = r.FreeLocks, r.Now, make(map[string]fleet.VehicleState, len(r.VehicleStates))
	for name, state := range r.VehicleStates {
		defaults.States[name] = fleet.VehicleState(state)
	}
	if r.Dmax.Given {
		defaults.Settings.Dmax = unit.Metres(r.Dmax.Value)
	}
	return r.over(defaults, unit)
}

// A Limit is a distance that may be left out, which keeps the default, or be null, which means no limit.
type Limit struct {
	Given bool
	Value float64 // zero for null
}

// UnmarshalJSON is called for null too, unlike that of a pointer.
func (l *Limit) UnmarshalJSON(data []byte) error {
	l.Given = true
	return json.Unmarshal(data, &l.Value)
}

// Schema implements huma.SchemaProvider.
func (Limit) Schema(huma.Registry) *huma.Schema {
	return &huma.Schema{Type: huma.TypeNumber, Nullable: true, Minimum: new(0.001), Maximum: new(1e6)}
}

// A SweepRequest asks for a sweep.
type SweepRequest struct {
	Choices
	Dmax []float64 `json:"dmax,omitempty" minimum:"0.001" maximum:"1000000" doc:"In the depot's unit. By default a range from the least Dmax that reaches every stop to where the limit no longer binds."`
	Type string    `json:"type,omitempty" doc:"The name of the only vehicle type that each Dmax applies to, in place of its own."`
}

// Over lays the request over the defaults for its Basis.
func (r SweepRequest) Over(defaults fleet.PlanRequest, unit fleet.Unit) (request fleet.SweepRequest, err error) {
	request.Values, request.Type = metresOf(unit, r.Dmax), clean(r.Type)
	request.PlanRequest, err = r.over(defaults, unit)
	return request, err
}

// A PublishRequest says what the publisher knows of.
type PublishRequest struct {
	Replaces int64           `json:"replaces,omitempty" minimum:"1" doc:"The plan that is published for the day now, if there is one."`
	Accept   []fleet.Concern `json:"accept,omitempty" enum:"violations,unserved,out_of_date,withdrawn_distances,unowned_vehicles" doc:"Publish in spite of these."`
}
