package db_test

import (
	"strconv"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"pgregory.net/rapid"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
	"github.com/fleetplan/fleetplan/planner"
)

// anyRuledDay draws a small day with any mix of rules, which often cannot all be kept.
func anyRuledDay(t *rapid.T) (fleet.Input, fleet.Matrix) {
	const hour, minute = 3600, 60
	upTo := func(most int) int { return rapid.IntRange(0, most).Draw(t, "number") }
	load := func(most int) fleet.Load { return fleet.Load(upTo(most)) * 1e6 }
	at := func(hours ...fleet.Clock) fleet.Clock { return rapid.SampledFrom(hours).Draw(t, "hour") * hour }
	oneOf := func(words ...string) string { return rapid.SampledFrom(words).Draw(t, "word") }

	in := fleet.Input{
		Date:  planDate,
		Depot: fleet.Depot{ID: 1, Place: fleet.Place{Ref: "D"}, Unit: fleet.Kilometre, TimeZone: "Europe/Brussels", Speed: 30, Hours: fleet.Window{From: 6 * hour, To: at(0, 11)}},
		Bases: []fleet.Base{{Place: fleet.Place{Ref: "G", Name: "Garage"}, Hours: fleet.Window{To: at(0, 9)}}},
		Settings: fleet.Settings{
			Dmax: fleet.Metres(upTo(3)) * 30_000, DropStops: upTo(1) == 1, Objective: fleet.Objective(oneOf("distance", "balance-hours")),
		},
	}
	for i := range 1 + upTo(4) {
		stop := fleet.Stop{ID: strconv.Itoa(i), Place: fleet.Place{Ref: strconv.Itoa(i)}, Delivery: fleet.Delivery{Load: load(3), Service: 10 * minute}}
		stop.SetWindows([]fleet.Window{{From: 7 * hour, To: 8 * hour}, {From: 10 * hour, To: 11 * hour}}[:upTo(2)])
		r := &stop.Rules
		r.MoreLoad[0], r.Pickup[0], r.Pickup[1], r.Ready = load(4), load(3), load(1), at(0, 0, 8)
		r.Skills, r.Usual = fleet.Skills(oneOf("", "", "chilled", "chilled lift")), oneOf("", "Van 1")
		in.Stops = append(in.Stops, stop)
	}
	for i := range 1 + upTo(1) {
		v := fleet.Vehicle{Name: "Van " + strconv.Itoa(i+1)}
		v.Type.Capacity = load(4)
		v.Type.Rules = fleet.TypeRules{MoreCapacity: [3]fleet.Load{load(5)}, MaxStops: upTo(4), Trips: upTo(3), Reload: 20 * minute, DmaxPerTrip: upTo(1) == 1}
		v.Duty = fleet.Duty{Hours: fleet.Window{To: at(0, 10)}, Skills: fleet.Skills(oneOf("", "chilled")), Depot: oneOf("", "G"), From: oneOf("", "G"), To: oneOf("", "G")}
		if upTo(1) == 1 {
			v.Duty.Break = fleet.BreakRule{Length: 30 * minute, After: 2 * hour}
		}
		in.Vehicles = append(in.Vehicles, v)
	}
	var m fleet.Matrix
	for from := range in.Places() {
		for to := range in.Places() {
			m.Distances = append(m.Distances, int32(max(from-to, to-from)*7_001)) //nolint:gosec // There are few places.
		}
	}
	return in, m
}

// anyResult searches, or else judges routes that are drawn with no regard for the rules.
func anyResult(t *rapid.T, task *planning.Task) fleet.Result {
	if rapid.Bool().Draw(t, "search") {
		plan, err := planner.Solve(t.Context(), task.Problem, planner.Options{Iterations: 5, Threads: 1})
		if err != nil {
			t.Fatal(err)
		}
		return task.Result(plan)
	}
	routes := make([]fleet.Assignment, len(task.Input.Vehicles))
	for i := range routes {
		routes[i].Vehicle = task.Input.Vehicles[i].Name
	}
	for _, stop := range task.Input.Stops {
		if i := rapid.IntRange(0, 2*len(routes)).Draw(t, "route") / 2; i < len(routes) {
			if route := &routes[i]; len(route.Stops) > 0 && rapid.Bool().Draw(t, "reload") {
				route.Reloads = append(route.Reloads, len(route.Stops))
			}
			routes[i].Stops = append(routes[i].Stops, stop.ID)
		}
	}
	result, err := task.Evaluate(routes)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestAResultWithRulesReadsBackAsItWasSaved(t *testing.T) {
	d := planDatabase(t)
	rapid.Check(t, func(rt *rapid.T) {
		in, m := anyRuledDay(rt)
		task, err := planning.New(in, m)
		if err != nil {
			rt.Fatal(err)
		}
		want := anyResult(rt, task)

		got := readPlan(t, d, storePlan(t, d, fleet.Plan{DayID: 1, Origin: fleet.FromSearch, Input: in, Result: &want})).Result

		if diff := cmp.Diff(want, *got, cmpopts.EquateEmpty()); diff != "" {
			rt.Errorf("(-saved +read):\n%s", diff)
		}
	})
}
