package offline

import (
	"context"
	"fmt"
	"math"
	"regexp"

	"github.com/fleetplan/fleetplan/internal/export"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/planner"
)

// Sweep plans at each of some values of Dmax, written like "50,60,75" or "50:90:10". Without any, it takes
// the range in which Dmax matters. The request's Time is that of the whole sweep. In all else it is like Solve.
func Sweep(ctx context.Context, request Request, values string, progress func(line string)) (Answer, error) {
	if request.Benchmark != "" {
		request.Dmax = lastDecimal(values) // so that the file is scaled finely enough for every value
	}
	j, err := load(ctx, request)
	if err != nil {
		return Answer{}, err
	}
	if d, ok := j.source.(day); ok && request.Type != "" {
		kind, err := typeNamed(d.task.Input, "--type", request.Type)
		if err != nil {
			return Answer{}, err
		}
		d.task, d.varied = d.task.WithTypeDmax(0, kind.Name), kind.Name
		j.source = d
	}
	if progress != nil && values == "" {
		progress("Finding the range in which Dmax matters")
	}
	options, err := j.sweepOptions(ctx, values)
	if err != nil {
		return Answer{}, err
	}
	if short := planning.ShortRanges(values); short != "" {
		j.notes = append(j.notes, fleet.Note{Kind: "range", Message: short})
	}
	options.Time = share(options.Time, 4/float64(5+len(options.Values))) // as planner.SweepOptions says
	if progress != nil {
		options.Progress = func(p planner.Progress) {
			progress(fmt.Sprintf("%3.0f%%  sweeping %s of Dmax", 100*p.Done, words.Plural(len(options.Values), "value")))
		}
	}
	curve, err := planning.Sweep(ctx, j.source.problem(), options, j.source.unit().size)
	if err != nil {
		return Answer{}, err
	}
	return j.sweepReport(curve).answer(ctx, j.Format)
}

// sweepOptions reads the values. Without any it searches briefly for a range, and starts from the plan found on the way.
func (j *job) sweepOptions(ctx context.Context, values string) (o planner.SweepOptions, err error) {
	size := j.source.unit().size
	o.Options = j.options()
	if d, ok := j.source.(day); ok {
		o.Vehicles = d.task.Varied(d.varied)
	}
	if values != "" {
		if o.Values, err = planning.ParseValues(values, size); err != nil {
			return o, invalid("--dmax: %s.", err)
		}
		return o, nil
	}
	glance := o.Options
	glance.Time = share(glance.Time, 0.05)
	o.Values, o.Start, err = planner.SweepRange(ctx, j.source.problem(), glance, size)
	return o, err
}

var decimals = regexp.MustCompile(`\.(\d*[1-9])`)

// lastDecimal returns the place value of the finest decimal in a text: 0.01 for "1.5,2.25".
func lastDecimal(text string) float64 {
	most := 0
	for _, match := range decimals.FindAllStringSubmatch(text, -1) {
		most = max(most, len(match[1]))
	}
	return math.Pow10(-most)
}

func (j *job) sweepReport(curve planner.Curve) sweepReport {
	unit, notes := j.source.unit(), export.Notes(j.notes)
	if curve.Stopped {
		notes = append(notes, export.Note{Kind: "stopped", Message: "The sweep was stopped early. Each value has the best plan found so far, or is missing if it has none."})
	}
	r := sweepReport{unit: unit.name, layout: j.source.layout(), Sweep: export.Sweep{Plans: []export.Plan{}, Steps: []export.Step{}, Notes: notes}}
	if d, ok := j.source.(day); ok && d.varied != "" {
		r.Type = d.varied
		r.Notes = append(r.Notes, export.Note{Kind: "type", Message: "Each Dmax applies to the type " + d.varied + " alone, in place of its own."})
	}
	planAt := func(point planner.Point) export.Plan {
		plan := j.report(point.Plan, point.Dmax).Plan
		if r.Type != "" {
			plan.Dmax = new(export.Dmax(fleet.Unit(unit.name), fleet.Metres(point.Dmax)))
		}
		return plan
	}
	for _, point := range curve.Points {
		r.Plans = append(r.Plans, planAt(point))
	}
	for _, step := range curve.Steps {
		if step.Kind != planner.NeverValid {
			r.atSteps = append(r.atSteps, planAt(step.Point))
		}
		r.Steps = append(r.Steps, export.NewStep(j.source.wording().Step(step), float64(step.Dmax)/unit.size))
	}
	return r
}
