package api

import (
	"time"

	"github.com/fleetplan/fleetplan/internal/export"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

// A SweepSummary is a sweep without its plans.
type SweepSummary struct {
	ID       int64       `json:"id"`
	State    fleet.State `json:"state" enum:"queued,running,done,failed,cancelled"`
	Progress *float64    `json:"progress,omitempty" doc:"From 0 to 1, while it is running."`
	Failure  string      `json:"failure,omitempty" doc:"Why it failed."`

	DepotID   int64     `json:"depot_id"`
	Date      string    `json:"date" format:"date"`
	BasedOn   int64     `json:"based_on,omitempty" doc:"The plan that it was made from."`
	Type      string    `json:"type,omitempty" doc:"The only vehicle type that each Dmax applies to."`
	CreatedBy string    `json:"created_by,omitempty"`
	CreatedAt time.Time `json:"created_at"`
}

// NewSweepSummary returns a summary as JSON.
func NewSweepSummary(s fleet.ListedSweep) SweepSummary {
	summary := SweepSummary{
		ID: s.ID, State: s.State, Failure: s.Failure,
		DepotID: s.DepotID, Date: s.Date.String(), BasedOn: s.ParentID, Type: s.Type, CreatedBy: s.CreatedBy, CreatedAt: s.CreatedAt.UTC(),
	}
	if s.State == fleet.Running {
		summary.Progress = &s.Progress
	}
	return summary
}

// Sweeps are a page of sweeps.
type Sweeps struct {
	Sweeps []SweepSummary `json:"sweeps" nullable:"false" doc:"Newest first."`
	Page
}

// A Sweep is one input planned at several values of Dmax.
type Sweep struct {
	SweepSummary

	Unit  fleet.Unit    `json:"unit" enum:"km,mi" doc:"The unit of every distance."`
	Plans []SweepPlan   `json:"plans" nullable:"false" doc:"In rising Dmax, with one more for each step that lies between the values."`
	Steps []export.Step `json:"steps" nullable:"false"`
}

// A SweepPlan is the plan that stands for one Dmax of a sweep.
type SweepPlan struct {
	ID       int64        `json:"id"`
	State    fleet.State  `json:"state" enum:"queued,running,done,failed,cancelled"`
	Dmax     float64      `json:"dmax"`
	Status   fleet.Status `json:"status,omitempty" enum:"optimal,feasible,infeasible,unresolved" doc:"Once it is done."`
	Distance *float64     `json:"distance,omitempty" doc:"Once it is done."`
	Vehicles *int         `json:"vehicles,omitempty" doc:"How many are used, once it is done."`
}

// NewSweep returns a sweep as JSON.
func NewSweep(s fleet.Sweep) Sweep {
	unit := s.Input.Depot.Unit
	sweep := Sweep{
		SweepSummary: NewSweepSummary(fleet.ListedSweep{SweepSummary: s.SweepSummary, DepotID: s.Input.Depot.ID, Date: s.Input.Date}),
		Unit:         unit, Plans: []SweepPlan{}, Steps: []export.Step{},
	}
	for _, value := range s.Values {
		plan := SweepPlan{ID: value.PlanID, State: value.State, Dmax: export.Dmax(unit, value.Dmax)}
		if value.State == fleet.Done {
			plan.Status, plan.Distance, plan.Vehicles = value.Status, new(unit.Of(value.KPIs.Distance)), &value.KPIs.VehiclesUsed
		}
		sweep.Plans = append(sweep.Plans, plan)
	}
	for _, step := range s.Steps {
		sweep.Steps = append(sweep.Steps, export.NewStep(step, export.Dmax(unit, step.Dmax)))
	}
	return sweep
}
