package planning_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
	"github.com/fleetplan/fleetplan/planner"
)

// A dayOut is a day on the street of six stops. Vans drive a kilometre a minute from 08:00, and a stop takes ten minutes.
type dayOut struct {
	t      *testing.T
	day    fleet.Input // as the records have it
	street fleet.Matrix
	plan   fleet.Plan // that drivers follow
	road   fleet.Road
}

// newDayOut publishes a route for each van, written as the letters of its stops with "|" for a reload.
func newDayOut(t *testing.T, change func(*fleet.Input), routes ...string) *dayOut {
	in, m := street(6)
	in.Depot.Speed, in.Depot.Hours.From = 60, 8*hour
	in.Vehicles = planning.Vehicles(len(routes), 0, fleet.VehicleType{})
	for i := range in.Stops {
		in.Stops[i].Ref, in.Stops[i].Service = in.Stops[i].ID, 600
	}
	if change != nil {
		change(&in)
	}
	d := &dayOut{t: t, day: in, street: m, road: fleet.Road{States: map[string]fleet.VehicleState{}}}
	in.Stops = slices.DeleteFunc(slices.Clone(in.Stops), func(s fleet.Stop) bool { return !strings.Contains(strings.Join(routes, ""), s.ID) })
	var assignments []fleet.Assignment
	for i, route := range routes {
		a := fleet.Assignment{Vehicle: in.Vehicles[i].Name}
		for letter := range strings.SplitSeq(route, "") {
			if letter == "|" {
				a.Reloads = append(a.Reloads, len(a.Stops))
			} else {
				a.Stops = append(a.Stops, letter)
			}
		}
		assignments = append(assignments, a)
	}
	result, err := d.task(in).Evaluate(assignments)
	d.must(err)
	d.plan = fleet.Plan{Input: in, Result: &result}
	d.orders(strings.Join(routes, ""))
	return d
}

func (d *dayOut) must(err error) {
	d.t.Helper()
	if err != nil {
		d.t.Fatal(err)
	}
}

// orders says which of the stops the day has.
func (d *dayOut) orders(letters string) {
	d.day.Omitted = slices.DeleteFunc(strings.Split("ABCDEF", ""), func(id string) bool { return strings.Contains(letters, id) })
}

func (d *dayOut) task(in fleet.Input) *planning.Task {
	places, m := []int{0}, fleet.Matrix{}
	for _, stop := range in.Stops {
		places = append(places, int(stop.ID[0]-'A')+1)
	}
	for _, base := range in.Bases {
		places = append(places, max(1, strings.Index(" ABCDEF", base.Ref))) // a home is beside A
	}
	for _, from := range places {
		for _, to := range places {
			m.Distances = append(m.Distances, d.street.Distances[7*from+to])
		}
	}
	return taskOf(d.t, in, m)
}

func (d *dayOut) at(clock string) time.Time {
	moment, err := time.ParseInLocation("2006-01-02 15:04", d.day.Date.String()+" "+clock, d.day.Depot.Zone())
	d.must(err)
	return moment
}

func (d *dayOut) mark(van int, stop string, kind fleet.CallKind, clock string) {
	d.road.Marks = append(d.road.Marks, fleet.RoadMark{StopID: stop, Vehicle: fmt.Sprint("Van ", van), Kind: kind, At: d.at(clock)})
}

// planFrom plans again and publishes. On the way it checks that the routes alone give the same result again.
func (d *dayOut) planFrom(now time.Time) fleet.Result {
	d.t.Helper()
	in := d.day
	in.Stops = slices.DeleteFunc(slices.Clone(in.Stops), func(s fleet.Stop) bool { return slices.Contains(in.Omitted, s.ID) })
	in.Start, in.Settings.StayClose, in.Settings.Iterations = d.plan.Result.Assignments(), true, 300
	d.road.Now = now
	in = planning.FromNow(in, d.plan, d.road)
	task := d.task(in)
	options := task.Options()
	options.Threads = 1
	found, err := planner.Solve(d.t.Context(), task.Problem, options)
	d.must(err)
	found, err = task.Keep(found)
	d.must(err)
	result, err := task.Restore(task.Found(found, 0))
	d.must(err)
	again, err := task.Evaluate(result.Assignments())
	d.must(err)
	again.Unserved = result.Unserved // only a search has proofs to give as reasons
	if told(again) != told(result) {
		d.t.Fatalf("judged again, %s becomes %s", told(result), told(again))
	}
	d.plan = fleet.Plan{Input: in, Result: &result}
	return result
}

// told writes routes as "A 08:10, DEP 09:00, B 09:20 = 80 km", with the times at which work begins, and then what does not fit.
func told(r fleet.Result) string {
	var lines []string
	for _, route := range r.Routes {
		var calls []string
		for _, call := range route.Calls(fleet.Place{}) {
			if !call.IsDepot || call.IsReload {
				name := call.Stop.ID
				if call.IsReload {
					name = "@" + name
				}
				calls = append(calls, name+strings.TrimSuffix(call.Begin.Format(" 15:04"), " 00:00"))
			}
		}
		lines = append(lines, fmt.Sprintf("%s: %s = %d km", route.Vehicle.Name, strings.Join(calls, ", "), route.Distance/1000))
	}
	for _, v := range r.Violations {
		lines = append(lines, v.Message)
	}
	for _, left := range r.Unserved {
		lines = append(lines, left.Stop.ID+": "+left.Reason.Message)
	}
	return strings.Join(lines, "\n")
}

func (d *dayOut) expect(now string, want ...string) fleet.Result {
	d.t.Helper()
	result := d.planFrom(d.at(now))
	if got := told(result); got != strings.Join(want, "\n") {
		d.t.Fatalf("from %s the day is\n%s\nwant\n%s", now, got, strings.Join(want, "\n"))
	}
	return result
}

func TestPlanningAgainChangesNothingOnADayThatGoesAsPlanned(t *testing.T) {
	d := newDayOut(t, nil, "ABC", "DE")
	want := told(*d.plan.Result)
	d.expect("07:00", want)
	d.expect("08:05", want)
	d.mark(1, "A", fleet.CallDone, "08:20")
	d.expect("08:25", want)
	d.mark(1, "B", fleet.CallDone, "08:40")
	d.mark(2, "D", fleet.CallDone, "08:50")
	d.expect("08:50", want)
	d.mark(1, "C", fleet.CallDone, "09:00")
	d.mark(2, "E", fleet.CallDone, "09:10")
	if r := d.expect("15:00", want); r.KPIs.TimeOut != 210*60 || r.KPIs.Distance != 160_000 || !r.Status.Valid() {
		t.Errorf("the evening's plan is %s with %+v", r.Status, r.KPIs)
	}
}

func TestAnUrgentOrderNeedsAVisitToTheDepot(t *testing.T) {
	d := newDayOut(t, nil, "BC")
	d.orders("ABC")
	d.mark(1, "B", fleet.CallDone, "08:30")
	d.expect("08:35", "Van 1: B 08:20, C 08:40, @DEP 09:20, A 09:30 = 80 km")

	// It has loaded for A by now, so that the next order needs a third trip.
	d.mark(1, "C", fleet.CallDone, "08:50")
	d.orders("ABCD")
	d.expect("09:25", "Van 1: B 08:20, C 08:40, @DEP 09:20, A 09:30, @DEP 09:50, D 10:30 = 160 km")
}

func TestDmaxCountsWhatHasBeenDriven(t *testing.T) {
	d := newDayOut(t, func(in *fleet.Input) { in.Settings.Dmax = 70_000 }, "BC")
	d.orders("ABC")
	d.mark(1, "B", fleet.CallDone, "08:30")
	d.mark(1, "C", fleet.CallDone, "08:50")
	d.day.Settings.DropStops = true
	d.expect("10:00", "Van 1: B 08:20, C 08:40 = 60 km", "A: A needs a Dmax of at least 80 km, and the limit is 70 km.")
	d.day.Settings.Dmax = 80_000
	d.expect("10:00", "Van 1: B 08:20, C 08:40, @DEP 10:00, A 10:10 = 80 km")
}

func TestAVanThatHasNotLeftIsFreeAndOneThatHasIsNot(t *testing.T) {
	d := newDayOut(t, func(in *fleet.Input) { in.Vehicles[1].Duty.Hours.From = 10 * hour }, "B", "D")
	d.orders("BCD")
	r := d.planFrom(d.at("08:01"))
	if routes := r.Assignments(); !slices.Equal(routes[0].Stops, []string{"B"}) || len(routes[1].Stops) != 2 || routes[1].Reloads != nil {
		t.Errorf("the day is\n%s", told(r))
	}
}

func TestMarksCountInTheOrderOfTheirTimes(t *testing.T) {
	d := newDayOut(t, nil, "ABC")
	d.mark(1, "A", fleet.CallDone, "09:10")
	d.mark(1, "C", fleet.CallFailed, "08:40")
	d.orders("B") // an import has removed the two
	d.expect("09:10", "Van 1: C 08:30, A 09:00, B 09:20 = 80 km")

	d.road.Marks = d.road.Marks[1:] // A was a slip
	d.orders("AB")
	d.expect("09:15", "Van 1: C 08:30, A 09:15, B 09:35 = 80 km")
}

func TestADriverWhoMarksNothingIsAssumedToKeepThePlanOnlyIfAsked(t *testing.T) {
	d := newDayOut(t, nil, "ABC")
	first := d.plan
	d.expect("08:45", "Van 1: A 08:45, B 09:05, C 09:25 = 60 km")
	d.plan, d.road.States["Van 1"] = first, fleet.AsPlanned
	d.expect("08:45", "Van 1: A 08:10, B 08:30, C 08:50 = 60 km")
}

func TestAFailedStopIsTriedAgainLaterAndCountsOnce(t *testing.T) {
	d := newDayOut(t, func(in *fleet.Input) { in.Stops[0].Window.To = 8.5 * hour }, "ABC")
	d.mark(1, "A", fleet.CallTried, "08:20")
	r := d.expect("08:20", "Van 1: B 08:30, C 08:50, A 09:20 = 60 km")
	if len(r.Notes) != 1 || !strings.Contains(r.Notes[0].Message, "window is over: A") {
		t.Errorf("the notes are %+v", r.Notes)
	}
	d.mark(1, "B", fleet.CallDone, "08:40")
	d.expect("08:41", "Van 1: B 08:30, C 08:50, A 09:20 = 60 km")
}

func TestAnOrderThatGrowsOnTheRoadStaysWithItsVanAndNeedsTheDepot(t *testing.T) {
	d := newDayOut(t, nil, "AB", "")
	d.mark(1, "A", fleet.CallDone, "08:20")
	d.day.Stops = slices.Clone(d.day.Stops)
	d.day.Stops[1].Load *= 2
	d.expect("08:20", "Van 1: A 08:10, @DEP 08:30, B 08:50 = 60 km")
}

func TestTheGoodsOfABrokenVanAreFetchedSentAgainOrPutOff(t *testing.T) {
	for state, want := range map[fleet.VehicleState][]string{
		fleet.FetchGoods:  {"Van 2: B 08:35, @D 09:10, E 09:20 = 100 km"},
		fleet.ResendGoods: {"Van 2: B 08:35, @DEP 09:05, E 09:55 = 140 km"},
		fleet.PutOffGoods: {"Van 2: B 08:35 = 40 km", "E: It is put off, and its goods stay on the vehicle that broke down."},
	} {
		d := newDayOut(t, nil, "DE", "B")
		d.mark(1, "D", fleet.CallDone, "08:50")
		d.mark(2, "B", fleet.CallDone, "08:45")
		d.road.States["Van 1"], d.day.BrokenDown, d.day.Vehicles = state, []string{"Van 1"}, d.day.Vehicles[1:]
		want = append([]string{"Van 1: D 08:40 = 40 km"}, want...)
		d.expect("08:50", want...)

		clear(d.road.States) // the answer holds when the day is planned once more
		r := d.expect("08:50", want...)
		if calls := r.Routes[0].Calls(fleet.Place{}); calls[len(calls)-1].Stop.ID != "D" {
			t.Errorf("%s: the broken van drives on to %+v", state, calls[len(calls)-1])
		}
	}
}

func TestASkillThatOnlyTheBrokenVanHadIsAProof(t *testing.T) {
	for _, state := range []fleet.VehicleState{fleet.FetchGoods, fleet.ResendGoods} {
		d := newDayOut(t, func(in *fleet.Input) { in.Stops[4].Rules.Skills, in.Vehicles[0].Duty.Skills = "chilled", "chilled" }, "DE", "B")
		d.mark(1, "D", fleet.CallDone, "08:50")
		d.road.States["Van 1"], d.day.BrokenDown, d.day.Vehicles = state, []string{"Van 1"}, d.day.Vehicles[1:]
		r := d.planFrom(d.at("08:50"))
		const want = "No vehicle that can still drive has the skill chilled, which E needs."
		if r.Status != fleet.Infeasible || len(r.Notes) != 1 || r.Notes[0].Message != want {
			t.Errorf("%s: the plan is %s, with the notes %v", state, r.Status, r.Notes)
		}
	}
}

func TestTheWayToACancelledStopCountsOnceThatIsMarked(t *testing.T) {
	d := newDayOut(t, nil, "C")
	d.orders("A")
	d.mark(1, "C", fleet.CallFailed, "08:40")
	d.expect("08:40", "Van 1: C 08:30, @DEP 09:10, A 09:20 = 80 km")
}

func TestASpareVanFetchesTheGoodsOfTheOnlyOther(t *testing.T) {
	d := newDayOut(t, nil, "BCD", "")
	d.mark(1, "B", fleet.CallDone, "08:30")
	d.road.States["Van 1"] = fleet.FetchGoods
	want := []string{"Van 1: B 08:20 = 20 km", "Van 2: @B 09:20, C 09:30, D 09:50 = 80 km"}
	d.expect("09:00", want...)
	d.mark(2, "C", fleet.CallDone, "09:40")
	r := d.expect("09:40", want...)
	if place := r.Routes[1].Reloads[0].Stop.Name; place != "Van 1, broken down near B" {
		t.Errorf("it loads at %q", place)
	}
}

func TestAPlanWithoutDrivingTimesGoesOnFromItsMarks(t *testing.T) {
	d := newDayOut(t, func(in *fleet.Input) {
		in.Depot.Speed = 0
		for i := range in.Stops {
			in.Stops[i].Service = 0
		}
	}, "BC", "E")
	d.orders("ABCE")
	d.mark(1, "C", fleet.CallDone, "09:00")
	r := d.planFrom(d.at("09:30"))
	if r.KPIs.Distance != 180_000 || !r.Status.Valid() || r.Routes[0].Visits[0].Stop.ID != "C" || !strings.Contains(told(r), "@DEP, A") {
		t.Errorf("the day is\n%s", told(r))
	}
}

func TestShiftBreakAndSkillsHoldForTheWholeDay(t *testing.T) {
	d := newDayOut(t, func(in *fleet.Input) {
		in.Bases = []fleet.Base{{Place: fleet.Place{Ref: "HOME"}}}
		in.Stops[3].Rules.Skills = "chilled"
		in.Vehicles[0].Type.Shift = 4 * hour
		in.Vehicles[0].Duty = fleet.Duty{To: "HOME", Skills: "chilled", Break: fleet.BreakRule{Length: 1800, After: 3 * hour}}
	}, "BC", "")
	d.orders("BCD")
	d.mark(1, "B", fleet.CallDone, "08:30")
	first := d.plan
	if r := d.expect("08:40", "Van 1: B 08:20, C 08:40, @DEP 09:20, D 10:00 = 130 km"); len(r.Routes[0].Breaks()) != 0 {
		t.Errorf("it rests at %v", r.Routes[0].Breaks())
	}
	d.plan = first
	r := d.planFrom(d.at("09:50"))
	if route := r.Routes[0]; len(route.Breaks()) != 1 || !strings.Contains(told(r), "out for 4 h 20 min, which is 20 min over its shift") {
		t.Errorf("over an hour late, the day is\n%s", told(r))
	}
}

func TestGoodsThatAreAboardAreNotLoadedAgain(t *testing.T) {
	d := newDayOut(t, nil, "AF")
	d.orders("AEF")
	d.mark(1, "A", fleet.CallDone, "08:20")
	route := d.expect("08:20", "Van 1: A 08:10, @DEP 08:30, E 09:20, F 09:40 = 140 km").Routes[0]
	if trip := route.Trips()[1]; trip.Loads[0] != pallet || trip.Peak[0] != 2*pallet || route.Load != 3*pallet {
		t.Errorf("the second trip loads %v and carries %v", trip.Loads, trip.Peak)
	}
}

func TestRemediesOnTheRoadCountTheWholeDay(t *testing.T) {
	d := newDayOut(t, func(in *fleet.Input) { in.Settings.Dmax = 70_000 }, "BC")
	d.orders("ABC")
	d.mark(1, "B", fleet.CallDone, "08:30")
	failed := d.planFrom(d.at("08:30"))
	remedies, err := d.task(d.plan.Input).Remedies(t.Context(), failed, planner.Options{Iterations: 300, Threads: 1})
	d.must(err)
	raise := slices.IndexFunc(remedies, func(r fleet.Remedy) bool { return r.Kind == fleet.RaiseDmax })
	if raise < 0 || remedies[raise].Amount != 80_000 || remedies[raise].Distance != 80_000 {
		t.Fatalf("the remedies for\n%s\nare %+v", told(failed), remedies)
	}
	for _, remedy := range remedies {
		result, err := d.task(planning.ApplyRemedy(d.plan.Input, remedy)).Evaluate(remedy.Routes)
		if d.must(err); len(result.Violations) > 0 || result.Routes[0].Visits[0].Stop.ID != "B" {
			t.Errorf("%q gives\n%s", remedy.Message, told(result))
		}
	}
}
