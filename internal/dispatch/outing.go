package dispatch

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
)

// An outing is a day as its drivers have it: the plan that they follow, and what they have marked.
type outing struct {
	plan      fleet.Plan
	road      fleet.Road
	published time.Time // when the day first had a published plan
}

// outingOf returns a day's outing at a moment. It is zero for a day without a published plan.
func (s *Plans) outingOf(ctx context.Context, dayID int64, now time.Time) (o outing, err error) {
	record, plan, err := s.publishedOn(ctx, dayID)
	if err != nil || plan.ID == 0 {
		return o, err
	}
	events, err := s.db.VisitEvents(ctx, dayID)
	o.plan, o.road, o.published = plan, events.Road(), record[len(record)-1].At
	o.road.Now, o.road.Followed, o.road.States = now.Truncate(time.Second), o.plan.ID, map[string]fleet.VehicleState{}
	return o, err
}

// isCurrent reports whether the day's vehicles may be on the road: it is today, or a route runs on past its midnight.
func (o outing) isCurrent() bool {
	in, now := o.plan.Input, o.road.Now
	return o.plan.ID != 0 && (in.Depot.DateAt(now) == in.Date ||
		in.Depot.IsPast(in.Date, now) && slices.ContainsFunc(o.plan.Result.Routes, func(r fleet.Route) bool { return r.End.After(now) }))
}

// isUnderWay reports whether they are known to have left. A plan that was published after its routes were to leave says nothing of that.
func (o outing) isUnderWay() bool {
	left := func(r fleet.Route) bool { return r.Start.After(o.published) && r.Start.Before(o.road.Now) }
	return o.isCurrent() && (len(o.road.Marks) > 0 || !o.plan.Input.SoFar.IsZero() || slices.ContainsFunc(o.plan.Result.Routes, left))
}

// assume completes what a dispatcher says of the vehicles. What was assumed or answered for an earlier plan still holds.
// With unmarked, a driver who has marked nothing is taken to keep to the plan.
func (o *outing) assume(said map[string]fleet.VehicleState, parent fleet.DaySoFar, unmarked bool) error {
	var faults fleet.Invalid
	for _, name := range slices.Sorted(maps.Keys(said)) {
		if !slices.ContainsFunc(o.plan.Input.Vehicles, func(v fleet.Vehicle) bool { return v.Name == name }) {
			faults.Add("vehicle_states", "The plan that the drivers follow has no vehicle named %q.", name)
		} else if !said[name].Known() {
			faults.Add("vehicle_states", "%q says nothing of %s. Choose as_marked, as_planned, not_left, fetch, resend or put_off.", said[name], name)
		}
	}
	for _, route := range o.plan.Result.Routes {
		name := route.Vehicle.Name
		assumed := slices.ContainsFunc(o.plan.Input.SoFar.Of(name).Calls, func(c fleet.PastCall) bool { return c.Kind == fleet.CallAssumed })
		if assumed || unmarked && o.plan.Result.Timed && !o.road.HasMarked(name) {
			o.road.States[name] = fleet.AsPlanned
		}
	}
	for _, u := range parent.Vehicles {
		if u.Breakdown != "" {
			o.road.States[u.Vehicle] = u.Breakdown
		}
	}
	maps.Copy(o.road.States, said)
	return faults.Err()
}

// vehiclesOut says where the vehicles of an outing stand, given the day as it is now.
func vehiclesOut(in fleet.Input, o outing) (out []fleet.VehicleOut) {
	names, asked := in.NamesFor(o.plan.Input.Vehicles), o.road
	asked.States = maps.Clone(asked.States)
	for _, vehicle := range o.plan.Input.Vehicles {
		if delete(asked.States, vehicle.Name); names[vehicle.Name] == "" && (vehicle.ID != 0 || in.HasBrokenDown(vehicle)) {
			asked.States[vehicle.Name] = fleet.FetchGoods // so that its goods are counted
		}
	}
	soFar, routes := planning.FromNow(in, o.plan, asked).SoFar, make(map[string]fleet.Route)
	for _, route := range o.plan.Result.Routes {
		routes[route.Vehicle.Name] = route
	}
	for _, vehicle := range o.plan.Input.Vehicles {
		name := vehicle.Name
		route, u := routes[name], soFar.Of(cmp.Or(names[name], name))
		v := fleet.VehicleOut{Name: name, Stops: len(route.Visits), Aboard: len(u.Aboard), Broken: u.Breakdown != "", State: o.road.States[name]}
		if v.Broken != v.State.IsBreakdown() {
			v.State = ""
		}
		if v.Broken {
			v.State = cmp.Or(v.State, o.plan.Input.SoFar.Of(name).Breakdown)
		} else {
			v.State = cmp.Or(v.State, fleet.AsMarked)
		}
		for _, call := range u.Calls {
			at := slices.IndexFunc(route.Visits, func(visit fleet.Visit) bool { return visit.Stop.ID == call.StopID })
			if at >= 0 && (call.Kind == fleet.CallDone || call.Kind == fleet.CallFailed) {
				v.Marked, v.Last, v.LastAt = v.Marked+1, route.Visits[at].Stop, call.At
			}
		}
		if v.Broken && v.Aboard > 0 || !v.Broken && v.Stops > 0 {
			out = append(out, v)
		}
	}
	return out
}

// unanswered names the broken vehicles of whose goods nobody has said what becomes.
func unanswered(in fleet.Input, o outing) (names []string) {
	for _, out := range vehiclesOut(in, o) {
		if out.State == "" {
			names = append(names, out.Name)
		}
	}
	return names
}
