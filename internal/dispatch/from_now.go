package dispatch

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/fleetplan/fleetplan/db"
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
	record, err := s.db.Publications(ctx, dayID)
	if err != nil || len(record) == 0 {
		return o, err
	}
	if o.plan, err = s.db.Plan(ctx, record.Current().PlanID); err != nil {
		return o, err
	}
	events, err := s.db.VisitEvents(ctx, dayID)
	o.road, o.published = events.Road(), record[len(record)-1].At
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

// takeOffBroken makes the vehicles that are said to have broken down unavailable on their day.
func (s *Plans) takeOffBroken(ctx context.Context, plan fleet.Plan, said map[string]fleet.VehicleState) error {
	for name, state := range said {
		if state.IsBreakdown() {
			if _, err := s.takeOff(ctx, plan, name); err != nil {
				return err
			}
		}
	}
	return nil
}

// takeOff marks a plan's vehicle as unavailable on its day. One that was only counted is on no list that says so,
// so its name is returned for a proposal to go by.
func (s *Plans) takeOff(ctx context.Context, plan fleet.Plan, name string) (without string, err error) {
	if name == "" {
		return "", nil
	}
	i := slices.IndexFunc(plan.Input.Vehicles, func(v fleet.Vehicle) bool { return v.Name == name })
	if i < 0 {
		return "", fleet.Conflict(fmt.Sprintf("This plan has no vehicle %q.", name))
	}
	id := plan.Input.Vehicles[i].ID
	if id == 0 {
		return name, s.db.SetBrokenDown(ctx, plan.DayID, name, true)
	}
	return "", s.db.InTx(ctx, func(tx *db.DB) error {
		if err := tx.HoldDay(ctx, plan.DayID); err != nil {
			return err
		}
		unavailable, err := tx.Unavailable(ctx, plan.DayID)
		if err != nil || slices.Contains(unavailable, id) {
			return err
		}
		return tx.SetUnavailable(ctx, plan.DayID, append(unavailable, id))
	})
}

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

// lessCounted returns a number of vehicles less those that are newly said to have broken down, so that no other takes their place.
func lessCounted(choice *fleet.FleetChoice, said map[string]fleet.VehicleState, broken []string) *fleet.FleetChoice {
	if choice == nil {
		return nil
	}
	less := *choice
	for name, state := range said {
		if state.IsBreakdown() && !slices.Contains(broken, name) && less.Count > 1 {
			less.Count--
		}
	}
	return &less
}

// onTheRoad returns a plan that is about to be searched, from now if its day is under way.
func (s *Plans) onTheRoad(ctx context.Context, plan fleet.Plan) (fleet.Plan, error) {
	o, err := s.outingOf(ctx, plan.DayID, time.Now())
	if err != nil || !o.isUnderWay() {
		return plan, err
	}
	_ = o.assume(nil, plan.Input.SoFar, true) // only what is said can be wrong
	plan.Input, err = s.fromNow(ctx, planning.FromStart(plan.Input), o)
	plan.Name = nameFromNow(plan.Input, o.plan.Input.SoFar)
	return plan, err
}

// beforeTheRoad returns a plan, or for one from now the last that it comes from which began at the start of the day.
func (s *Plans) beforeTheRoad(ctx context.Context, id int64) (fleet.Plan, error) {
	plan, err := s.db.Plan(ctx, id)
	if err != nil || plan.Input.SoFar.IsZero() || plan.ParentID == 0 {
		return plan, err
	}
	earlier, err := s.beforeTheRoad(ctx, plan.ParentID)
	if earlier.Result == nil {
		return plan, err
	}
	return earlier, err
}

// nameFromNow returns what to call a plan that is made on the road, and nothing for any other.
func nameFromNow(in fleet.Input, followed fleet.DaySoFar) string {
	switch {
	case in.SoFar.IsZero():
		return ""
	case slices.ContainsFunc(in.SoFar.Vehicles, func(u fleet.Underway) bool { return u.Breakdown != "" && followed.Of(u.Vehicle).Breakdown == "" }):
		return "After the breakdown"
	}
	return "From " + in.SoFar.Now.In(in.Depot.Zone()).Format("15:04")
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
