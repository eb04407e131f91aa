package planning

import (
	"context"
	"fmt"
	"maps"
	"math"
	"slices"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/planner"
)

// A SweepRequest says at which values of Dmax to plan a task, and how.
type SweepRequest struct {
	// Options are those of one single plan.
	Options planner.Options

	Values []fleet.Metres

	// Type names the only vehicle type that they apply to, or nothing for the whole fleet.
	Type string

	// Known maps the values of an earlier sweep to their routes.
	Known map[fleet.Metres][]fleet.Assignment

	// Update, if set, gets the curve so far after each search.
	Update func(fleet.Curve)
}

// Sweep runs a sweep of any problem, and locates its steps to round numbers of the unit that distances are shown in.
func Sweep(ctx context.Context, p planner.Problem, o planner.SweepOptions, unit float64) (planner.Curve, error) {
	o.Grain = planner.GrainFor(slices.Max(slices.AppendSeq(append([]planner.Distance{0}, o.Values...), maps.Keys(o.Known))), unit)
	return planner.Sweep(ctx, p, o)
}

// Sweep plans the task at several values of Dmax. Each result's RunTime is that of the sweep until then.
func (t *Task) Sweep(ctx context.Context, r SweepRequest) (fleet.Curve, error) {
	began := time.Now()
	o := planner.SweepOptions{Options: r.Options, Vehicles: t.Varied(r.Type), Known: make(map[planner.Distance][]planner.Route)}
	for _, dmax := range r.Values {
		o.Values = append(o.Values, planner.Distance(dmax))
	}
	for dmax, assignments := range r.Known {
		o.Known[planner.Distance(dmax)] = t.survivingRoutes(assignments)
	}
	if r.Update != nil {
		o.Update = func(curve planner.Curve) { r.Update(t.curve(curve, r.Type, time.Since(began))) }
	}
	curve, err := Sweep(ctx, t.Problem, o, t.Input.Depot.Unit.Size())
	return t.curve(curve, r.Type, time.Since(began)), err
}

// SweepRange proposes the values of a sweep, in round numbers of the depot's unit. It searches with o.
func (t *Task) SweepRange(ctx context.Context, o planner.Options) ([]fleet.Metres, error) {
	values, _, err := planner.SweepRange(ctx, t.Problem, o, t.Input.Depot.Unit.Size())
	return metres(values), err
}

func (t *Task) curve(curve planner.Curve, typeName string, runTime time.Duration) fleet.Curve {
	result := func(point planner.Point) fleet.Result {
		task := t.WithTypeDmax(fleet.Metres(point.Dmax), typeName)
		task.Input.Start = nil // every value is numbered afresh, so that equal routes give equal plans
		r := task.Result(point.Plan)
		r.KPIs.RunTime = runTime
		return r
	}
	c := fleet.Curve{Done: curve.Done}
	for _, point := range curve.Points {
		c.Points = append(c.Points, fleet.Point{Dmax: fleet.Metres(point.Dmax), Result: result(point), Pending: point.Pending})
	}
	for _, found := range curve.Steps {
		step := t.Wording().Step(found)
		if found.Kind != planner.NeverValid {
			step.Result = new(result(found.Point))
		}
		c.Steps = append(c.Steps, step)
	}
	return c
}

// Step says what changes at a step of a sweep, and whether that is proven or only found.
func (w Wording) Step(step planner.Step) fleet.Step {
	return fleet.Step{Kind: fleet.StepKind(step.Kind), Dmax: fleet.Metres(step.Dmax), Proven: step.Proven, Message: w.step(step)}
}

func (w Wording) step(step planner.Step) string {
	at, with := w.Distance(step.Dmax), ""
	if vehicles := len(w.Problem.Vehicles); vehicles < len(w.Problem.Stops)-1 || w.Problem.UseAllVehicles {
		with = " with " + words.Plural(vehicles, "vehicle")
	}
	say := func(proven, found string, args ...any) string {
		if step.Proven {
			return fmt.Sprintf(proven, args...)
		}
		return fmt.Sprintf(found, args...)
	}

	switch step.Kind {
	case planner.NeverValid:
		return say("No valid plan exists at any Dmax%s: another limit rules it out.", "No valid plan was found at any Dmax%s.", with)
	case planner.FirstValid:
		if w.unit == fleet.Mile { // which is rounded up elsewhere, and that would claim too much here
			at = w.Distance(planner.Distance(w.unit.Metres(math.Floor(100*(float64(step.Dmax)+0.5)/w.unit.Size()) / 100)))
		}
		message := say("No valid plan exists below %s%s.", "No valid plan was found below %s%s.", at, with)
		if !step.Proven && step.Floor != 0 {
			message += fmt.Sprintf(" It is proven that none exists below %s.", w.roughly(math.Floor, step.Floor)(step.Floor))
		}
		return message
	case planner.FewerVehicles:
		fewer := "one vehicle"
		if n := step.Before - len(step.Routes); n > 1 {
			fewer = words.Plural(n, "vehicle")
		}
		return say("From %s you need %s fewer: the best possible plan uses %d instead of %d.",
			"From %s you need %s fewer: the best plan found uses %d instead of %d.", at, fewer, len(step.Routes), step.Before)
	default:
		return say("Above %s nothing more is gained: no better plan exists at any Dmax.",
			"Above %s nothing more is gained: no better plan was found, even without a limit.", at)
	}
}

func metres(values []planner.Distance) []fleet.Metres {
	converted := make([]fleet.Metres, len(values))
	for i, value := range values {
		converted[i] = fleet.Metres(value)
	}
	return converted
}
