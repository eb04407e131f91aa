package api

import (
	"time"

	"github.com/fleetplan/fleetplan/internal/export"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

// A Sweep is one input planned at several values of Dmax.
type Sweep struct {
	ID       int64       `json:"id"`
	State    fleet.State `json:"state" enum:"queued,running,done,failed,cancelled"`
	Progress *float64    `json:"progress,omitempty" doc:"From 0 to 1, while it is running."`
	Failure  string      `json:"failure,omitempty" doc:"Why it failed."`

	DepotID   int64     `json:"depot_id"`
	Date      string    `json:"date" format:"date"`
	BasedOn   int64     `json:"based_on,omitempty" doc:"The plan that it was made from."`
	CreatedBy string    `json:"created_by,omitempty"`
	CreatedAt time.Time `json:"created_at"`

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
		ID: s.ID, State: s.State, Failure: s.Failure,
		DepotID: s.Input.Depot.ID, Date: s.Input.Date.String(), BasedOn: s.ParentID, CreatedBy: s.CreatedBy, CreatedAt: s.CreatedAt.UTC(),
		Unit: unit, Plans: []SweepPlan{}, Steps: []export.Step{},
	}
	if s.State == fleet.Running {
		sweep.Progress = &s.Progress
	}
	for _, value := range s.Values {
		plan := SweepPlan{ID: value.PlanID, State: value.State, Dmax: export.Dmax(unit, value.Dmax)}
		if value.State == fleet.Done {
			plan.Status, plan.Distance, plan.Vehicles = value.Status, new(unit.Of(value.KPIs.Distance)), &value.KPIs.VehiclesUsed
		}
		sweep.Plans = append(sweep.Plans, plan)
	}
	for _, step := range s.Steps {
		dmax := export.NullIfZero(export.Dmax(unit, step.Dmax))
		sweep.Steps = append(sweep.Steps, export.Step{Kind: step.Kind, Dmax: dmax, Proven: step.Proven, Message: step.Message})
	}
	return sweep
}
