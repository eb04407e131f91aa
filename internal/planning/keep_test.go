package planning_test

import (
	"fmt"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
	"github.com/fleetplan/fleetplan/planner"
)

func TestARouteThatKeepsItsStopsKeepsTheirOrderUnlessThatBreaksALimit(t *testing.T) {
	for dmax, want := range map[fleet.Metres]string{0: "BADC", 90 * km: "ABCD"} {
		in, m := street(4)
		in.Settings.Dmax, in.Settings.StayClose = dmax, true
		in.Start = []fleet.Assignment{{Vehicle: "Van 1", Stops: []string{"B", "A", "gone", "D", "C"}}}
		task := taskOf(t, in, m)
		sorted, err := planner.Evaluate(task.Problem, []planner.Route{{Stops: []int{1, 2, 3, 4}}})
		equal(t, "error", err, nil)

		plan, err := task.Keep(planner.Plan{Evaluation: sorted, Status: planner.Optimal})
		equal(t, "error", err, nil)
		equal(t, "order", strings.Join(task.Result(plan).Assignments()[0].Stops, ""), want)
		equal(t, "still proven best", plan.Status == planner.Optimal, want == "ABCD")
	}
}

// kept returns what Keep makes of routes, given like those of the start as the letters of each van's stops.
func kept(t *testing.T, in fleet.Input, m fleet.Matrix, start, found []string) (string, planner.Status) {
	t.Helper()
	assign := func(routes []string) (assignments []fleet.Assignment) {
		for i, route := range routes {
			assignments = append(assignments, fleet.Assignment{Vehicle: in.Vehicles[i].Name, Stops: strings.Split(route, "")})
		}
		return assignments
	}
	task := taskOf(t, in, m).From(assign(start))
	routes, err := task.Routes(assign(found))
	equal(t, "error", err, nil)
	evaluation, err := planner.Evaluate(task.Problem, routes)
	equal(t, "error", err, nil)
	plan, err := task.Keep(planner.Plan{Evaluation: evaluation, Status: planner.Optimal})
	equal(t, "error", err, nil)
	var text []string
	for _, route := range task.Result(plan).Assignments() {
		text = append(text, route.Vehicle+":"+strings.Join(route.Stops, ""))
	}
	return strings.Join(text, " "), plan.Status
}

func TestAmongEquallyGoodPlansDriversKeepTheirStopsAndDirection(t *testing.T) {
	for name, c := range map[string]struct {
		start, found []string
		want         string
	}{
		"a route that gains a stop": {[]string{"ABD"}, []string{"DCBA"}, "Van 1:ABCD"},
		"routes that changed van":   {[]string{"AB", "C"}, []string{"DC", "BA"}, "Van 1:AB Van 2:DC"},
		"a route on a spare van":    {[]string{"ABCD"}, []string{"", "ABCD"}, "Van 1:ABCD"},
		"an old order that is long": {[]string{"CAD"}, []string{"ABCD"}, "Van 1:ABCD"},
	} {
		in, m := street(4)
		routes, status := kept(t, in, m, c.start, c.found)
		equal(t, name, routes, c.want)
		equal(t, name+": status", status, planner.Optimal)
	}
}

func TestARouteStaysOnAVehicleThatIsPinnedOrOfAnotherKind(t *testing.T) {
	for _, tie := range []func(*fleet.Input){
		func(in *fleet.Input) { in.Pins = map[string]string{"D": "Van 1"} },
		func(in *fleet.Input) { in.Vehicles[0].Type.Capacity = 9 * pallet },
	} {
		in, m := street(4)
		tie(&in)
		routes, _ := kept(t, in, m, []string{"AB", "C"}, []string{"CD", "AB"})
		equal(t, "routes", routes, "Van 1:CD Van 2:AB")
	}
}

// scattered returns a day of stops at random on a plane, with vans that take four each.
func scattered(seed uint64, stops, vans int) (fleet.Input, fleet.Matrix) {
	in, m := street(stops)
	in.Vehicles = planning.Vehicles(vans, stops, fleet.VehicleType{Limits: fleet.Limits{Capacity: 4 * pallet}})
	random, points := rand.New(rand.NewPCG(seed, 1)), make([]complex128, stops+1)
	for i := range points {
		points[i] = complex(random.Float64(), random.Float64())
	}
	for i := range m.Distances {
		m.Distances[i] = int32(50_000 * cmplx.Abs(points[i/len(points)]-points[i%len(points)]))
	}
	return in, m
}

func solved(t *testing.T, in fleet.Input, m fleet.Matrix) fleet.Result {
	t.Helper()
	in.Settings.Iterations = 300
	task := taskOf(t, in, m)
	plan, err := planner.Solve(t.Context(), task.Problem, task.Options())
	equal(t, "error", err, nil)
	plan, err = task.Keep(plan)
	equal(t, "error", err, nil)
	return task.Result(plan)
}

func TestFittingAnOrderInTurnsNoRouteRound(t *testing.T) {
	for seed := range uint64(24) {
		in, m := scattered(seed, 10, 3)
		for _, route := range solved(t, in, m).Assignments() {
			route.Stops = slices.DeleteFunc(route.Stops, func(id string) bool { return id == "J" })
			if seed%2 == 0 {
				slices.Reverse(route.Stops)
			}
			in.Start = append(in.Start, route)
		}
		in.Settings.StayClose = true
		for i, route := range solved(t, in, m).Assignments() {
			route.Stops = slices.DeleteFunc(route.Stops, func(id string) bool { return id == "J" })
			equal(t, fmt.Sprint("seed ", seed), route, in.Start[i])
		}
	}
}

func TestTheVehicleAddedAfterABreakdownTakesTheBrokenOnesRoute(t *testing.T) {
	for seed := range uint64(8) {
		in, m := scattered(seed, 12, 3)
		before := solved(t, in, m).Assignments()
		in.Vehicles, in.Start, in.Settings.StayClose = in.Vehicles[1:], before[1:], true

		remedies, err := taskOf(t, in, m).Remedies(t.Context(), solved(t, in, m), planner.Options{Iterations: 300, Threads: 1})
		if err != nil || len(remedies) == 0 || remedies[0].Kind != fleet.AddVehicles {
			t.Fatalf("got %v, %v", remedies, err)
		}
		equal(t, fmt.Sprint("seed ", seed), remedies[0].Routes[:2], before[1:])
	}
}

func TestARouteWithAStopPlacedByHandKeepsItsOrderOrSaysWhyNot(t *testing.T) {
	for _, dmax := range []fleet.Metres{0, 90 * km} {
		in, m := street(4)
		in.Settings.Dmax, in.Pins, in.Placed = dmax, map[string]string{"C": "Van 1"}, map[string]bool{"C": true}
		in.Vehicles, in.Start = in.Vehicles[:1], []fleet.Assignment{{Vehicle: "Van 1", Stops: []string{"C", "A", "D", "B"}}}
		result := solved(t, in, m)
		if dmax == 0 {
			equal(t, "order", strings.Join(result.Assignments()[0].Stops, ""), "CADB")
		}
		equal(t, "valid", result.Status.Valid(), true)
		equal(t, "says so", strings.Contains(fmt.Sprint(result.Notes), "C was moved by hand"), dmax != 0)
	}
}
