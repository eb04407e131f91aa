package planning

import (
	"context"
	"fmt"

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

// gainedSkills names the vehicles of a remedy's skills.
func (t *Task) gainedSkills(found planner.Remedy) map[string]fleet.Skills {
	if len(found.Skills) == 0 {
		return nil
	}
	gained := make(map[string]fleet.Skills, len(found.Skills))
	for vehicle, skills := range found.Skills {
		gained[t.Input.Vehicles[vehicle].Name] = fleet.Skills(skills)
	}
	return gained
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
	changed := t.Variant(ApplyRemedy(t.Input, r))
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
