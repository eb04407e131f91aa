package api

import (
	"cmp"
	"time"

	"github.com/fleetplan/fleetplan/internal/export"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/ranges"
)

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

// capacityOf reads a capacity that may be left out.
func capacityOf(faults *fleet.Invalid, field string, value float64) fleet.Load {
	capacity, err := fleet.NewLoad(value)
	if err != nil {
		faults.Add(field, "%s", err)
	}
	if value == 0 {
		return 0
	}
	return cmp.Or(capacity, 1) // zero would lift the limit
}

// An ExtendStudyRequest adds to a study. An empty one only takes up the days that were stopped or have failed.
type ExtendStudyRequest struct {
	Dmax []float64 `json:"dmax,omitempty" minimum:"0.001" maximum:"1000000" doc:"Further values."`
	From string    `json:"from,omitempty" format:"date" doc:"A new first day."`
	To   string    `json:"to,omitempty" format:"date" doc:"A new last day."`
}

// In returns the request for a study whose distances are in a unit.
func (r ExtendStudyRequest) In(unit fleet.Unit) (more fleet.StudyExtension, err error) {
	for _, dmax := range r.Dmax {
		more.Values = append(more.Values, unit.Metres(dmax))
	}
	if more.From, err = ParseDate("from", r.From); err == nil {
		more.To, err = ParseDate("to", r.To)
	}
	return more, err
}

// A StudySummary is a study without its findings.
type StudySummary struct {
	ID       int64       `json:"id"`
	State    fleet.State `json:"state" enum:"running,done,cancelled" doc:"It is cancelled if a day was stopped or has failed."`
	Progress float64     `json:"progress" doc:"The share of its days that have ended."`

	DepotID   int64     `json:"depot_id"`
	From      string    `json:"from" format:"date"`
	To        string    `json:"to" format:"date"`
	CreatedBy string    `json:"created_by,omitempty"`
	CreatedAt time.Time `json:"created_at"`
}

// NewStudySummary returns a summary as JSON.
func NewStudySummary(s fleet.StudySummary) StudySummary {
	return StudySummary{
		ID: s.ID, State: s.State(), Progress: float64(s.Total-s.Waiting) / float64(max(s.Total, 1)),
		DepotID: s.DepotID, From: s.From.String(), To: s.To.String(), CreatedBy: s.CreatedBy, CreatedAt: s.CreatedAt.UTC(),
	}
}

// Studies are a page of studies.
type Studies struct {
	Studies []StudySummary `json:"studies" nullable:"false" doc:"Newest first."`
	Page
}

// A Study is a run of days, each planned at several values of Dmax.
type Study struct {
	StudySummary
	export.StudyFindings
	Values []StudyValue `json:"values" nullable:"false" doc:"In rising Dmax."`
	Days   []StudyDay   `json:"days" nullable:"false"`
}

// A StudyValue is one Dmax of a study.
type StudyValue struct {
	export.StudyRow
	Days []StudyCell `json:"days" nullable:"false" doc:"Those that are planned so far."`
}

// A StudyCell is one day at one value.
type StudyCell struct {
	Date     string       `json:"date" format:"date"`
	Status   fleet.Status `json:"status" enum:"optimal,feasible,infeasible,unresolved" doc:"With the fleet, and no further vehicle."`
	Extra    int          `json:"extra_vehicles" doc:"How many further vehicles make it fit. The figures are those with them."`
	Vehicles int          `json:"vehicles"`
	Distance float64      `json:"distance"`
	Longest  float64      `json:"longest"`
	Cost     float64      `json:"cost,omitempty"`
}

// A StudyDay says how far the search of one day has come.
type StudyDay struct {
	Date    string      `json:"date" format:"date"`
	Stops   int         `json:"stops"`
	State   fleet.State `json:"state" enum:"queued,running,done,failed,cancelled"`
	Failure string      `json:"failure,omitempty" doc:"Why it failed."`
}

// NewStudy returns a study as JSON.
func NewStudy(s ranges.Summary) Study {
	unit := s.Study.Sample.Depot.Unit
	study := Study{StudySummary: NewStudySummary(s.Study.StudySummary), StudyFindings: export.NewStudyFindings(s)}
	for _, day := range s.Study.Days {
		study.Days = append(study.Days, StudyDay{day.Date.String(), day.Stops, day.State, day.Failure})
	}
	for _, row := range s.Rows {
		value := StudyValue{StudyRow: export.NewStudyRow(s, row), Days: []StudyCell{}}
		for _, day := range s.Study.Days {
			if cell, planned := ranges.CellOf(s.Study.Question, day, row.Dmax); planned {
				p := cell.Shown
				value.Days = append(value.Days, StudyCell{day.Date.String(), cell.Own.Status, p.Extra, p.Vehicles, unit.Of(p.Distance), unit.Of(p.Longest), float64(p.Cost)})
			}
		}
		study.Values = append(study.Values, value)
	}
	return study
}
