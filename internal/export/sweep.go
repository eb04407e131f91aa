package export

import "github.com/fleetplan/fleetplan/internal/fleet"

// A Sweep is a sweep as JSON.
type Sweep struct {
	Type  string `json:"type,omitempty" doc:"The only vehicle type that each Dmax applies to."`
	Plans []Plan `json:"plans" nullable:"false" doc:"In rising Dmax."`
	Steps []Step `json:"steps" nullable:"false"`
	Notes []Note `json:"notes" nullable:"false" doc:"Those that concern every plan."`
}

// A Step is a Dmax at which something changes.
type Step struct {
	Kind    fleet.StepKind `json:"kind" enum:"never_valid,first_valid,fewer_vehicles,no_more_gain"`
	Dmax    *float64       `json:"dmax" doc:"Null for never_valid."`
	Proven  bool           `json:"proven"`
	Message string         `json:"message"`
}

// NewStep returns a step as JSON, given its Dmax in the unit shown.
func NewStep(step fleet.Step, dmax float64) Step {
	return Step{Kind: step.Kind, Dmax: NullIfZero(dmax), Proven: step.Proven, Message: step.Message}
}
