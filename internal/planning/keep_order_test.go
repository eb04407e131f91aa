package planning_test

import (
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/planner"
)

func TestARouteThatKeepsItsStopsKeepsTheirOrderUnlessThatBreaksALimit(t *testing.T) {
	for dmax, want := range map[fleet.Metres]string{0: "BADC", 90 * km: "ABCD"} {
		in, m := street(4)
		in.Settings.Dmax = dmax
		in.Start = []fleet.Assignment{{Vehicle: "Van 1", Stops: []string{"B", "A", "gone", "D", "C"}}}
		task := taskOf(t, in, m)
		sorted, err := planner.Evaluate(task.Problem, []planner.Route{{Stops: []int{1, 2, 3, 4}}})
		equal(t, "error", err, nil)

		plan, err := task.KeepOrder(planner.Plan{Evaluation: sorted, Status: planner.Optimal})
		equal(t, "error", err, nil)
		equal(t, "order", strings.Join(task.Result(plan).Assignments()[0].Stops, ""), want)
		equal(t, "still proven best", plan.Status == planner.Optimal, want == "ABCD")
	}
}
