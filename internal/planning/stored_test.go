package planning_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
	"github.com/fleetplan/fleetplan/planner"
)

// asStored returns a result without the sentences that the database leaves out.
func asStored(r fleet.Result) *fleet.Result {
	r.Violations, r.Notes, r.Unserved = slices.Clone(r.Violations), slices.Clone(r.Notes), slices.Clone(r.Unserved)
	for i := range r.Violations {
		r.Violations[i].Message = ""
	}
	for i := range r.Notes {
		r.Notes[i].Message = ""
	}
	for i := range r.Unserved {
		r.Unserved[i].Reason.Message = ""
	}
	return &r
}

func TestStoredFactsGiveTheSentencesOfTheSearch(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		in, m := street(rapid.IntRange(1, 6).Draw(rt, "stops"))
		in.Settings.Dmax = fleet.Metres(rapid.IntRange(0, 12).Draw(rt, "dmax") * 10_000)
		in.Settings.DropStops = rapid.Bool().Draw(rt, "drop")
		in.Depot.Hours = fleet.Window{From: 8 * hour, To: fleet.Clock(rapid.IntRange(9, 14).Draw(rt, "closes") * hour)}
		if rapid.Bool().Draw(rt, "timed") {
			in.Depot.Speed, in.Stops[0].Window.To, in.Vehicles[0].Type.Shift = 30, 8*hour+600, 2*hour
		}
		for i := range in.Vehicles {
			in.Vehicles[i].Type.Capacity = pallet * fleet.Load(rapid.IntRange(0, 3).Draw(rt, "capacity"))
		}
		for range rapid.IntRange(0, 6).Draw(rt, "missing roads") {
			m.Distances[rapid.IntRange(1, len(m.Distances)-2).Draw(rt, "cell")] = fleet.NoRoad
		}
		task := taskOf(t, in, m)
		plan, err := planner.Solve(t.Context(), task.Problem, planner.Options{Iterations: 20, Threads: 1})
		if err != nil {
			rt.Fatal(err)
		}
		want := task.Result(plan)

		got := asStored(want)
		planning.Word(fleet.Plan{Input: in, Result: got})

		if diff := cmp.Diff(want, *got); diff != "" {
			rt.Errorf("(-searched +stored):\n%s", diff)
		}
	})
}

func TestAStoredViolationNamesAStopAsThePlanDoesNow(t *testing.T) {
	in, m := street(1)
	in.Depot.Speed, in.Stops[0].Window.To, in.Stops[0].Name = 30, 60, "Clinic"
	result := asStored(drive(t, in, m, "A"))

	in.Stops[0].Name = ""
	planning.Word(fleet.Plan{Input: in, Result: result})

	if message := result.Violations[0].Message; !strings.HasPrefix(message, "Van 1 reaches A at 00:20") {
		t.Errorf("after the name was erased, the violation reads %q", message)
	}
}
