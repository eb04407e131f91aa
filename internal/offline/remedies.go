package offline

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/fleetplan/fleetplan/internal/export"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/planner"
)

// remedies tries changes for a plan that is not valid, and returns those that work.
// Under --time they get what the search has left, and the little by which a deadline may be missed.
func (j *job) remedies(ctx context.Context, plan planner.Plan) ([]fleet.Remedy, error) {
	const leastGrace, kindsTried = 50 * time.Millisecond, 4
	options := j.options()
	if j.Time != 0 {
		left := j.Time + max(j.Time/15, leastGrace) - time.Since(j.Started)
		if left <= 0 {
			return nil, nil
		}
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, left)
		defer cancel()
		options.Time = share(left, 1.0/kindsTried)
	}
	return j.source.remedies(ctx, plan, options)
}

func (j *job) remedyNotes(remedies []fleet.Remedy) []export.Note {
	var notes []export.Note
	for _, r := range remedies {
		change := r.Message
		switch {
		case r.Kind == fleet.LeaveOut && j.DropStops:
			continue
		case r.Kind == fleet.LeaveOut:
			change += " with --drop-stops (" + words.Some(r.LeftOut) + ")"
		case r.Kind == fleet.AllowIdle:
			change += ", without --use-all-vehicles"
		case r.Kind == fleet.MoreTrips && r.Detail != "":
			change += ". " + strings.TrimSuffix(r.Detail, ".")
		case r.Kind == fleet.NoChange:
			change = "Search for longer, with --algorithm hvt-plus"
		}
		notes = append(notes, export.Note{Kind: "remedy", Message: fmt.Sprintf("%s. That was tried, and gives %s with %s within the limits.",
			change, j.source.unit().show(planner.Distance(r.Distance)), words.Plural(r.Vehicles, "vehicle"))})
	}
	return notes
}

func (d day) remedies(ctx context.Context, plan planner.Plan, options planner.Options) ([]fleet.Remedy, error) {
	return d.task.Remedies(ctx, d.task.Result(plan), options)
}

// remedies offers the changes that a flag can make to a benchmark file. Their distances are in the problem's unit.
func (b benchmark) remedies(ctx context.Context, plan planner.Plan, options planner.Options) ([]fleet.Remedy, error) {
	for _, route := range plan.Routes {
		options.Start = append(options.Start, route.Route)
	}
	grain := planner.GrainFor(max(b.Problem.Dmax, plan.Longest), b.Scale)
	found, err := planner.Remedies(ctx, b.Problem, planner.RemedyOptions{Options: options, Grain: grain})
	var remedies []fleet.Remedy
	for _, r := range found {
		if slices.Contains([]planner.RemedyKind{planner.NoChange, planner.RaiseDmax, planner.AddVehicles, planner.AllowIdle, planner.LeaveOut}, r.Kind) {
			remedies = append(remedies, b.wording().Remedy(r))
		}
	}
	return remedies, err
}
