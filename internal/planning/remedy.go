package planning

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/planner"
)

// remedyTimeGrain rounds a longer shift or other hours up to what people would agree on.
const remedyTimeGrain planner.Duration = 5 * 60

// Remedies tries changes to the input of a result that is not valid, and returns those that give a valid plan.
// Each kind of change takes about as long as one plan with the options o.
func (t *Task) Remedies(ctx context.Context, failed fleet.Result, o planner.Options) ([]fleet.Remedy, error) {
	o.Start = t.survivingRoutes(failed.Assignments())
	found, err := planner.Remedies(ctx, t.Problem, planner.RemedyOptions{
		Options:   o,
		Grain:     planner.GrainFor(max(t.Problem.Dmax, planner.Distance(failed.KPIs.Longest)), t.Input.Depot.Unit.Size()),
		TimeGrain: remedyTimeGrain,
		Reloads:   t.Input.Settings.OfferTrips,
	})
	if err != nil {
		return nil, err
	}
	var remedies []fleet.Remedy
	for _, r := range found {
		remedy := t.remedy(r)
		if !t.confirms(remedy) {
			continue
		}
		if remedy, err = t.likeStart(ctx, remedy, o); err != nil {
			return nil, err
		}
		remedies = append(remedies, remedy)
	}
	return remedies, nil
}

func (t *Task) remedy(found planner.Remedy) fleet.Remedy {
	r := t.Wording().Remedy(found)
	r.Skills = t.gainedSkills(found)
	changed := ApplyRemedy(t.Input, r)
	withNewFleet := *t
	withNewFleet.Input.Vehicles = changed.Vehicles
	for _, route := range withNewFleet.clockwise(found.Routes) {
		assignment := fleet.Assignment{Vehicle: changed.Vehicles[route.Vehicle].Name, Reloads: route.Reloads}
		for _, stop := range route.Stops {
			assignment.Stops = append(assignment.Stops, t.stop(stop).ID)
		}
		r.Routes = append(r.Routes, assignment)
	}
	switch was, now := t.Input.Depot.Hours, changed.Depot.Hours; r.Kind {
	case fleet.EarlierStart:
		r.Detail = fmt.Sprintf("Routes leave at %s instead of %s.", now.From, was.From)
	case fleet.LaterReturn:
		r.Detail = fmt.Sprintf("Routes are back by %s instead of %s.", now.To, was.To)
	}
	if message, detail, ok := t.wordRuleRemedy(r); ok {
		r.Message, r.Detail = message, detail
	}
	return r
}

// confirms judges a change of hours on the wall clock, which differs from the planner's elapsed time when clocks
// change, and decides to which day a window belongs.
// On the road it judges every change, since the planner has seen only what is left of the day.
func (t *Task) confirms(r fleet.Remedy) bool {
	if t.rest != nil {
		result, err := t.under(r).Evaluate(r.Routes)
		return err == nil && len(result.Violations) == 0 && len(result.Unserved) <= len(r.LeftOut)+len(t.rest.putOff)
	}
	if r.Kind != fleet.EarlierStart && r.Kind != fleet.LaterReturn {
		return true
	}
	changed := t.under(r)
	result, err := changed.Evaluate(r.Routes)
	return err == nil && result.Status.Valid() && changed.Input.Depot.Hours.From >= 0
}

// under returns the task with a remedy's change. The two share their matrices.
func (t *Task) under(r fleet.Remedy) *Task {
	changed := outline(ApplyRemedy(t.Input, r), t.timed)
	roads := t.Problem
	if t.rest != nil {
		roads = t.rest.whole.Problem
	}
	changed.Problem.Distances, changed.Problem.Durations = roads.Distances, roads.Durations
	_ = changed.addPins()  // a remedy adds none, and takes no vehicle away
	_ = changed.planRest() // nor does it add a place
	return changed
}

// likeStart makes a remedy's routes as like Input.Start as it can. The search for remedies does not stay close,
// so for a task that does, it searches once more.
func (t *Task) likeStart(ctx context.Context, r fleet.Remedy, o planner.Options) (_ fleet.Remedy, err error) {
	if len(t.Input.Start) == 0 {
		return r, nil
	}
	changed := t
	if r.Kind != fleet.LeaveOut { // which changes no limit
		changed = t.under(r).From(t.Input.Start)
		changed.Input.Settings.StayClose = t.Input.Settings.StayClose
	}
	var plan planner.Plan
	if plan.Evaluation, err = planner.Evaluate(changed.Problem, changed.survivingRoutes(r.Routes)); err != nil {
		return r, err
	}
	if o.StayClose = t.Input.Settings.StayClose; o.StayClose && plan.Valid() {
		o.Start = changed.survivingRoutes(t.Input.Start)
		if closer, err := planner.Solve(ctx, changed.Problem, o); err == nil && closer.Valid() {
			plan = closer
		}
	}
	if plan, err = changed.Keep(plan); err != nil {
		return r, err
	}
	result := changed.Result(plan)
	r.Routes, r.Distance, r.Vehicles, r.Cost = result.Assignments(), result.KPIs.Distance, result.KPIs.VehiclesUsed, result.KPIs.Cost
	return r, nil
}

// ApplyRemedy returns an input with a remedy's change, which starts from the remedy's routes.
func ApplyRemedy(in fleet.Input, r fleet.Remedy) fleet.Input {
	in = loosenRules(in, r)
	in.Start, in.Settings.StayClose = r.Routes, false
	switch r.Kind {
	case fleet.NoChange, fleet.MoreTrips, fleet.MoreStops, fleet.GiveSkills, fleet.LongerRide:
	case fleet.RaiseDmax:
		in.Settings.Dmax = fleet.Metres(r.Amount)
	case fleet.AddVehicles:
		in.Vehicles = withCopies(in, r.Like, int(r.Amount))
	case fleet.LongerShift:
		in.Vehicles = slices.Clone(in.Vehicles)
		for i, vehicle := range in.Vehicles {
			if vehicle.Type.Shift != 0 {
				in.Vehicles[i].Type.Shift += fleet.Seconds(r.Amount)
				in.Vehicles[i].Overtime += fleet.Seconds(r.Amount)
			}
		}
	case fleet.EarlierStart:
		in.Depot.Hours = unwrap(in.Depot.Hours)
		by := fleet.Clock(r.Amount)   //nolint:gosec // It is less than a day.
		if in.Depot.Hours.From != 0 { // otherwise only vehicles have a start
			in.Depot.Hours.From, in.Early = in.Depot.Hours.From-by, in.Early+by
		}
	case fleet.LaterReturn:
		in.Depot.Hours = unwrap(in.Depot.Hours)
		by := fleet.Clock(r.Amount) //nolint:gosec // It is less than a route takes.
		if in.Depot.Hours.To != 0 { // otherwise only vehicles have an end
			in.Depot.Hours.To, in.Late = in.Depot.Hours.To+by, in.Late+by
		}
	case fleet.AllowIdle:
		in.Settings.UseAllVehicles = false
	case fleet.ReleasePins:
		in.Pins, in.Locked = nil, nil
	case fleet.LeaveOut:
		in.Settings.DropStops = true // the stops stay, so that they are counted, and served where they come to fit
		in.Pins = maps.Clone(in.Pins)
		maps.DeleteFunc(in.Pins, func(id, _ string) bool { return slices.Contains(r.LeftOut, id) })
	}
	return in
}

// withCopies adds vehicles that exist only in the plan. They are called extra, because a free name
// such as "Van 2" may be that of a vehicle that broke down. For the same reason they fill no gap among earlier extras.
func withCopies(in fleet.Input, like string, extras int) []fleet.Vehicle {
	vehicles, names := in.Vehicles, slices.Clone(in.BrokenDown)
	var kind fleet.VehicleType
	var duty fleet.Duty
	if i := slices.IndexFunc(vehicles, func(v fleet.Vehicle) bool { return v.Name == like }); i >= 0 {
		kind, duty = vehicles[i].Type, vehicles[i].Duty
	}
	prefix, highest := "Extra "+cmp.Or(kind.Name, "Van")+" ", 0
	for _, vehicle := range vehicles {
		names = append(names, vehicle.Name)
	}
	for _, name := range names {
		if number, isExtra := strings.CutPrefix(name, prefix); isExtra {
			n, _ := strconv.Atoi(number) // zero for a name that only begins alike
			highest = max(highest, n)
		}
	}
	more := slices.Clone(vehicles)
	for n := range extras {
		extra := fleet.Vehicle{Name: prefix + strconv.Itoa(highest+1+n), Type: kind, Duty: duty}
		if last := more[len(more)-1].Number; last != 0 {
			extra.Number = last + 1
		}
		more = append(more, extra)
	}
	return more
}
