package dispatch

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
)

// fromNow returns a day's input with the day so far of an outing. Whether a vehicle is broken is for the day to say,
// so one that has been put back drives on. A further order for a stop whose goods have left becomes a stop of its own.
func (s *Plans) fromNow(ctx context.Context, in fleet.Input, o outing) (fleet.Input, error) {
	available := in.NamesFor(o.plan.Input.Vehicles)
	if o.plan.Input.Fleet().Own && !in.Fleet().Own && len(available) < len(in.Vehicles) {
		return in, fleet.Invalid{{Field: "vehicles", Message: "The vehicles of the published plan are on the road. Keep them to plan from now."}}
	}
	o.road.States = maps.Clone(o.road.States)
	maps.DeleteFunc(o.road.States, func(name string, state fleet.VehicleState) bool { return state.IsBreakdown() && available[name] != "" })
	if len(in.Start) == 0 {
		in.Start = withPresentNames(o.plan, in).Result.Assignments()
	}
	choice, rest := in.Fleet(), planning.FromNow(in, o.plan, o.road)
	if changed := loadedAndChanged(rest, o.plan.Input); len(changed) > 0 {
		day, err := s.db.Day(ctx, o.plan.DayID)
		if err != nil {
			return in, err
		}
		day.Seal(changed...)
		in.Stops = withUsualVehicles(day.Stops(), in.Stops)
		rest = planning.FromNow(in, o.plan, o.road)
	}
	if o.plan.Input.Fleet().Unlimited() && choice.Unlimited() && len(in.BrokenDown) == 0 && len(rest.Vehicles) != len(rest.Stops) {
		choice.Count = len(rest.Stops) // "as many as needed" is known by having one for each stop
		countVehicles(&in, choice)
		rest = planning.FromNow(in, o.plan, o.road)
	}
	return rest, nil
}

// withUsualVehicles gives stops the usual vehicles that were found for their customers' earlier ones.
func withUsualVehicles(stops, earlier []fleet.Stop) []fleet.Stop {
	usual := make(map[int64]string, len(earlier))
	for _, stop := range earlier {
		usual[stop.CustomerID] = stop.Rules.Usual
	}
	for i, stop := range stops {
		stops[i].Rules.Usual = usual[stop.CustomerID]
	}
	return stops
}

// loadedAndChanged returns the stops whose goods have left the depot and whose orders have changed since, as they were loaded.
func loadedAndChanged(in, was fleet.Input) []fleet.Stop {
	left, changed := in.SoFar.Fixed(), make(map[string]bool)
	for _, u := range in.SoFar.Vehicles {
		for _, id := range slices.Concat(u.Aboard, u.Short) {
			left[id] = true
		}
	}
	for _, stop := range was.ChangesTo(in).Changed {
		changed[stop.ID] = left[stop.ID]
	}
	return slices.DeleteFunc(slices.Clone(was.Stops), func(stop fleet.Stop) bool { return !changed[stop.ID] })
}

// requestedOuting returns the outing that a request plans from, or zero if it plans from the start of the day.
// It makes the request one for the day as it is now.
func (s *Plans) requestedOuting(ctx context.Context, request *fleet.PlanRequest) (o outing, err error) {
	if request.FromStart && request.Now.IsZero() {
		return o, nil
	}
	parent, dayID := fleet.Plan{}, request.DayID
	if request.ParentID != 0 {
		if parent, err = s.db.Plan(ctx, request.ParentID); err != nil {
			return o, err
		}
		dayID = cmp.Or(dayID, parent.DayID)
	}
	asked := !request.Now.IsZero()
	switch o, err = s.outingOf(ctx, dayID, cmp.Or(request.Now, time.Now())); {
	case err != nil, !asked && !o.isUnderWay():
		return outing{}, err
	case o.plan.ID == 0 && parent.Result == nil:
		return o, fleet.Invalid{{Field: "now", Message: "This day has no routes to go on from. Publish a plan first, or name one in based_on."}}
	case o.plan.ID == 0:
		o = outing{plan: parent, road: fleet.Road{Now: request.Now.Truncate(time.Second), Followed: parent.ID, States: map[string]fleet.VehicleState{}}}
	}
	if date, zone := o.plan.Input.Date, o.plan.Input.Depot.Zone(); asked &&
		(request.Now.Before(date.AddDays(-1).At(0, zone)) || request.Now.After(date.AddDays(2).At(0, zone))) {
		return o, fleet.Invalid{{Field: "now", Message: fmt.Sprintf("%s is not a time on or around %s, the day to plan.", request.Now.Format(time.RFC3339), date)}}
	}
	request.DayID = dayID
	if err := o.assume(request.States, parent.Input.SoFar, !asked); err != nil {
		return o, err
	}
	before, err := s.db.BrokenDown(ctx, dayID)
	if err != nil {
		return o, err
	}
	request.Fleet = lessCounted(request.Fleet, request.States, before)
	return o, s.takeOffBroken(ctx, o.plan, request.States)
}

// fromNowIfUnderWay returns a plan that is about to be searched, from now if its day is under way.
func (s *Plans) fromNowIfUnderWay(ctx context.Context, plan fleet.Plan) (fleet.Plan, error) {
	o, err := s.outingOf(ctx, plan.DayID, time.Now())
	if err != nil || !o.isUnderWay() {
		return plan, err
	}
	_ = o.assume(nil, plan.Input.SoFar, true) // only what is said can be wrong
	plan.Input, err = s.fromNow(ctx, planning.FromStart(plan.Input), o)
	plan.Name = nameFromNow(plan.Input, o.plan.Input.SoFar)
	return plan, err
}

// planFromNow makes a requested plan one from a moment on the road.
func (s *Plans) planFromNow(ctx context.Context, plan *fleet.Plan, o outing, request fleet.PlanRequest) error {
	in, err := s.fromNow(ctx, plan.Input, o)
	if err != nil {
		return err
	}
	var faults fleet.Invalid
	for _, name := range unanswered(plan.Input, o) {
		if request.Now.IsZero() {
			faults.Add("", "%s has broken down with goods aboard. Press Plan again on the published plan, and say what becomes of them.", name)
		} else {
			faults.Add("vehicle_states", "%s has broken down with goods aboard. Say what becomes of them: fetch, resend or put_off.", name)
		}
	}
	plan.Input, plan.ParentID, plan.Name = in, cmp.Or(plan.ParentID, o.plan.ID), nameFromNow(in, o.plan.Input.SoFar)
	return faults.Err()
}
