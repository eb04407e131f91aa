package api

import (
	"cmp"
	"reflect"
	"time"

	"github.com/danielgtaylor/huma/v2"

	"github.com/fleetplan/fleetplan/internal/export"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

// A PlanSummary is a plan without its routes.
type PlanSummary struct {
	ID       int64       `json:"id"`
	State    fleet.State `json:"state" enum:"queued,running,done,failed,cancelled"`
	Progress *float64    `json:"progress,omitempty" doc:"From 0 to 1, while it is running."`
	Failure  string      `json:"failure,omitempty" doc:"Why it failed."`

	DepotID   int64     `json:"depot_id"`
	Date      string    `json:"date" format:"date"`
	BasedOn   int64     `json:"based_on,omitempty" doc:"The plan that it was made from."`
	SweepID   int64     `json:"sweep_id,omitempty"`
	Published bool      `json:"published" doc:"It is now the published plan of its day."`
	CreatedBy string    `json:"created_by,omitempty"`
	CreatedAt time.Time `json:"created_at"`

	Unit      fleet.Unit      `json:"unit" enum:"km,mi" doc:"The unit of every distance."`
	Objective fleet.Objective `json:"objective" enum:"distance,waiting,vehicles,balance,balance-hours,cost"`
	Dmax      *float64        `json:"dmax" doc:"The longest distance that a vehicle may drive, or null for no limit."`

	Status   fleet.Status `json:"status,omitempty" enum:"optimal,feasible,infeasible,unresolved" doc:"Once it is done."`
	Distance *float64     `json:"distance,omitempty" doc:"Once it is done."`
	Vehicles *int         `json:"vehicles,omitempty" doc:"How many are used, once it is done."`
}

// NewPlanSummary returns a summary as JSON.
func NewPlanSummary(p fleet.PlanSummary) PlanSummary {
	summary := PlanSummary{
		ID: p.ID, State: p.State, Failure: p.Failure,
		DepotID: p.DepotID, Date: p.Date.String(), BasedOn: p.ParentID, SweepID: p.SweepID,
		Published: p.Published, CreatedBy: p.CreatedBy, CreatedAt: p.CreatedAt.UTC(),
		Unit:      p.Unit,
		Objective: cmp.Or(p.Settings.Objective, fleet.ObjectiveDistance),
		Dmax:      export.NullIfZero(export.Dmax(p.Unit, p.Settings.Dmax)),
	}
	if p.State == fleet.Running {
		summary.Progress = &p.Progress.Done
	}
	if p.State == fleet.Done {
		summary.Status, summary.Distance, summary.Vehicles = p.Status, new(p.Unit.Of(p.KPIs.Distance)), &p.KPIs.VehiclesUsed
	}
	return summary
}

// Plans are a page of plans.
type Plans struct {
	Plans []PlanSummary `json:"plans" nullable:"false" doc:"Newest first."`
	Page
}

// A Plan is a summary and, once it is done, all that the command line prints of it.
type Plan struct {
	PlanSummary
	*Result
}

// A Result is the command line's plan, embedded one level deeper than a summary's members.
// Of the members that both have, JSON then writes the summary's, which are there in every state.
type Result struct{ export.Plan }

// NewPlan returns a plan as JSON, with what has become of its day's stops.
func NewPlan(p fleet.Plan, outcomes fleet.Outcomes) Plan {
	plan := Plan{PlanSummary: NewPlanSummary(p.Summary())}
	if p.Result != nil {
		plan.Result = &Result{export.NewPlan(p.Input, *p.Result)}
		plan.AddOutcomes(outcomes, p.Input.Depot.Zone())
	}
	return plan
}

// TransformSchema makes the members of the Result optional. It implements huma.SchemaTransformer.
func (Plan) TransformSchema(registry huma.Registry, schema *huma.Schema) *huma.Schema {
	schema.Required = registry.Schema(reflect.TypeFor[PlanSummary](), false, "").Required
	return schema
}
