package planning_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"
	_ "time/tzdata"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
	"github.com/fleetplan/fleetplan/planner"
)

const (
	hour   = 3600
	pallet = fleet.Load(1e6)
)

// street returns stops A, B, C and so on, 10 km apart on one street that starts at the depot, and two vans.
func street(stops int) (fleet.Input, fleet.Matrix) {
	in := fleet.Input{
		Date:     fleet.Date{Year: 2026, Month: time.June, Day: 1},
		Depot:    fleet.Depot{Place: fleet.Place{Ref: "DEP"}, TimeZone: "Europe/Brussels"},
		Vehicles: planning.Vehicles(2, stops, fleet.VehicleType{}),
	}
	for i := range stops {
		in.Stops = append(in.Stops, fleet.Stop{ID: string(rune('A' + i)), Delivery: fleet.Delivery{Load: pallet}})
	}
	var m fleet.Matrix
	for from := range int32(stops + 1) {
		for to := range int32(stops + 1) {
			m.Distances = append(m.Distances, 10_000*max(from-to, to-from))
		}
	}
	return in, m
}

func taskOf(t *testing.T, in fleet.Input, m fleet.Matrix) *planning.Task {
	t.Helper()
	task, err := planning.New(in, m)
	if err != nil {
		t.Fatal(err)
	}
	return task
}

// drive judges a route for each van in turn, given as the letters of its stops.
func drive(t *testing.T, in fleet.Input, m fleet.Matrix, routes ...string) fleet.Result {
	t.Helper()
	var assignments []fleet.Assignment
	for i, route := range routes {
		assignments = append(assignments, fleet.Assignment{Vehicle: in.Vehicles[i].Name, Stops: strings.Split(route, "")})
	}
	result, err := taskOf(t, in, m).Evaluate(assignments)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func equal[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got, cmpopts.IgnoreFields(fleet.Note{}, "Facts")); diff != "" {
		t.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

func TestAResultHasEveryKPI(t *testing.T) {
	in, m := street(3)
	in.Settings.Dmax = 80_000
	in.Depot.Rates = fleet.Rates{PerKm: 0.5, PerDay: 100}
	in.Vehicles[0].Type = fleet.VehicleType{Limits: fleet.Limits{Capacity: 4 * pallet, Dmax: 20_000}, Rates: fleet.Rates{PerDay: 7}}

	result := drive(t, in, m, "A", "BC")

	equal(t, "status", result.Status, fleet.Feasible)
	equal(t, "KPIs", result.KPIs, fleet.KPIs{
		Distance: 80_000, Longest: 60_000, Shortest: 20_000, VehiclesUsed: 2, StopsServed: 3,
		DmaxUse: 0.8, CapacityUse: 0.25, Waiting: 60_000, Cost: 7 + 130,
	})
	equal(t, "times without a speed", result.Timed || !result.Routes[0].Start.IsZero(), false)
}

func TestTheLeastDmaxNamesTheFarthestStop(t *testing.T) {
	in, m := street(3)
	dmax, stop, err := taskOf(t, in, m).LeastDmax(t.Context())
	equal(t, "Dmax, stop and error", []any{dmax, stop.ID, err}, []any{fleet.Metres(60_000), "C", nil})
}

func TestDrivingTimesComeFromTheMatrixBeforeTheSpeed(t *testing.T) {
	in, m := street(1)
	in.Depot.Speed, in.Depot.Hours.From = 30, 8*hour
	equal(t, "by speed", drive(t, in, m, "A").Routes[0].End.Format("15:04"), "08:40")
	m.Durations = []int32{0, 60, 120, 0}
	equal(t, "by the matrix", drive(t, in, m, "A").Routes[0].End.Format("15:04"), "08:03")
}

func TestAClosingTimeThatCannotBeCheckedIsNoted(t *testing.T) {
	in, m := street(1)
	in.Depot.Hours = fleet.Window{From: 8 * hour, To: 9 * hour}
	result := drive(t, in, m, "A")
	equal(t, "status", result.Status, fleet.Feasible)
	equal(t, "noted", strings.Contains(fmt.Sprint(result.Notes), "after the depot closes at 09:00"), true)
}

func TestWindowsFollowTheWallClock(t *testing.T) {
	spring, autumn := fleet.Date{Year: 2026, Month: time.March, Day: 29}, fleet.Date{Year: 2026, Month: time.October, Day: 25}
	summer := spring.AddDays(64)
	hours := func(from, to float64) fleet.Window {
		return fleet.Window{From: fleet.Clock(from * hour), To: fleet.Clock(to * hour)}
	}
	for name, c := range map[string]struct {
		date          fleet.Date
		hours, window fleet.Window
		begin         string
		waiting, late int64
	}{
		"after midnight":              {summer, hours(22, 0), hours(1, 2), "06-02 01:00 CEST", 3 * hour, 0},
		"before a late closing":       {summer, hours(10, 30), hours(1, 2), "06-02 01:00 CEST", 15 * hour, 0},
		"until after midnight":        {summer, hours(22, 0), hours(0, 2), "06-01 23:00 CEST", hour, 0},
		"across midnight":             {summer, hours(22, 0), hours(23.5, 1), "06-01 23:30 CEST", 1.5 * hour, 0},
		"open before the depot is":    {summer, hours(22, 30), hours(20, 0), "06-01 23:00 CEST", hour, 0},
		"over before the depot opens": {summer, hours(8, 0), hours(6, 7), "06-01 09:00 CEST", hour, 2 * hour},
		"the short night":             {spring, hours(0, 0), hours(6, 0), "03-29 06:00 CEST", 5 * hour, 0},
		"the long night":              {autumn, hours(0, 0), hours(6, 0), "10-25 06:00 CET", 7 * hour, 0},
		"into the short night":        {spring.AddDays(-1), hours(22, 0), hours(4, 5), "03-29 04:00 CEST", 5 * hour, 0},
		"late by the skipped hour":    {spring, hours(1.5, 0), hours(0, 3), "03-29 03:30 CEST", hour, hour / 2},
		"opening in the skipped hour": {spring, hours(0, 0), hours(2.5, 3.25), "03-29 03:00 CEST", 2 * hour, 0},
	} {
		in, m := street(1)
		in.Date, in.Depot.Hours, in.Depot.Speed, in.Stops[0].Window = c.date, c.hours, 10, c.window

		result := drive(t, in, m, "A")

		var late int64
		for _, violation := range result.Violations {
			late += violation.Excess
		}
		equal(t, name+": service begins", result.Routes[0].Visits[0].Begin.Format("01-02 15:04 MST"), c.begin)
		equal(t, name+": waiting", result.KPIs.Waiting, c.waiting)
		equal(t, name+": lateness", late, c.late)
	}
}

func TestViolationsAreWordedWithUnits(t *testing.T) {
	in, m := street(2)
	in.Settings = fleet.Settings{Dmax: 18_600, UseAllVehicles: true}
	in.Depot.Speed, in.Depot.Hours = 60, fleet.Window{From: 23.75 * hour, To: 24 * hour}
	in.Stops[1].Name, in.Stops[1].Window.To = "School", 24*hour+30
	in.Vehicles[0].Type.Limits = fleet.Limits{Capacity: pallet * 3 / 2, Shift: 600}
	in.Pins = map[string]string{"A": "Van 2"}
	m.Distances[2*3+0] = fleet.NoRoad

	var messages []string
	for _, violation := range drive(t, in, m, "AB").Violations {
		messages = append(messages, violation.Message)
	}

	equal(t, "messages", messages, []string{
		"Van 1 serves A, which is pinned to Van 2.",
		"Van 1 reaches School (B) at 00:05 the next day, which is 4 min 30 s after its window ends at 00:00:30 the next day.",
		"Van 1 has no road from School (B) to the depot. That leg is not in its distance.",
		"Van 1 is back at 00:05 the next day, which is 5 min after the depot closes at 00:00 the next day.",
		"The route of Van 1 is 20 km, which is 1.4 km over its Dmax of 18.6 km.",
		"Van 1 carries a load of 2, which is 0.5 over its capacity of 1.5.",
		"Van 1 is out for 20 min, which is 10 min over its shift of 10 min.",
		"Van 2 has no stop, and every vehicle must be used.",
	})
}

func TestProofsNameStopsAndManyAreGrouped(t *testing.T) {
	in, m := street(12)
	plan := planner.Plan{Status: planner.Infeasible}
	plan.Unserved = []int{12}
	for stop := 1; stop <= 12; stop++ {
		plan.Proofs = append(plan.Proofs, planner.Proof{Kind: planner.OutOfReach, Stop: stop, Need: int64(stop) * 20_001, Have: 5000})
	}
	plan.Proofs = append(plan.Proofs, planner.Proof{Kind: planner.FleetCapacity, Need: 12e6, Have: 7.5e6})

	result := taskOf(t, in, m).Result(plan)

	equal(t, "notes", result.Notes, []fleet.Note{
		{Kind: "out_of_reach", Message: "12 stops are out of reach, and reaching them all takes a Dmax of at least 240.012 km: " +
			"L needs 240.012 km, K needs 220.011 km, J needs 200.01 km, I needs 180.009 km, H needs 160.008 km, " +
			"G needs 140.007 km, F needs 120.006 km, E needs 100.005 km, D needs 80.004 km, C needs 60.003 km, and 2 more."},
		{Kind: "fleet_capacity", Message: "The loads add up to 12, and the capacity of all vehicles together is 7.5."},
	})
	equal(t, "reason", result.Unserved[0].Reason.Message, "L needs a Dmax of at least 240.012 km, and the limit is 5 km.")
}

func TestAnUnservedStopWithoutAProofGetsTheLimitThatKeepsItOut(t *testing.T) {
	for want, change := range map[string]func(*fleet.Input){
		"It is on no route, though Van 1 has room for it.": func(*fleet.Input) {},
		"Adding it to any route with capacity left breaks Dmax. Van 1 comes nearest, at 15 km over.": func(in *fleet.Input) {
			in.Settings.Dmax = 45_000
		},
		"No vehicle that may serve it has capacity left for its load of 1.": func(in *fleet.Input) {
			in.Vehicles[1].Type.Capacity, in.Pins = pallet, map[string]string{"C": "Van 2"}
		},
		"Every route that could take it is locked.": func(in *fleet.Input) {
			in.Locked = []fleet.Assignment{{Vehicle: "Van 1", Stops: []string{"A"}}, {Vehicle: "Van 2", Stops: []string{"B"}}}
		},
	} {
		in, m := street(3)
		change(&in)
		result := drive(t, in, m, "A", "B")
		equal(t, "reason", result.Unserved[0].Reason.Message, want)
		equal(t, "status", result.Status, fleet.Unresolved)
	}
}

func TestWhatCannotBePlannedIsAFaultOfItsField(t *testing.T) {
	for want, change := range map[string]func(*fleet.Input){
		"speed: A has a delivery window":   func(in *fleet.Input) { in.Stops[0].Window.To = hour },
		"speed: B has a service time":      func(in *fleet.Input) { in.Stops[1].Service = 60 },
		"speed: Van 2 has a longest shift": func(in *fleet.Input) { in.Vehicles[1].Type.Shift = hour },
		"speed: A speed of 0.001 km/h":     func(in *fleet.Input) { in.Depot.Speed = 0.001 },
		"stops: There are no stops":        func(in *fleet.Input) { in.Stops = nil },
		`stops: Two stops have the id "A"`: func(in *fleet.Input) { in.Stops[1].ID = "A" },
		"vehicles: There is no vehicle":    func(in *fleet.Input) { in.Vehicles = nil },
		"objective: The goal is the least": func(in *fleet.Input) { in.Settings.Objective = fleet.ObjectiveCost },
		`algorithm: "tabu" is not`:         func(in *fleet.Input) { in.Settings.Algorithm = "tabu" },
		"pins: A is pinned to Bike, which": func(in *fleet.Input) { in.Pins = map[string]string{"A": "Bike"} },
		"pins: A is pinned to Van 1, which a locked": func(in *fleet.Input) {
			in.Pins, in.Locked = map[string]string{"A": "Van 1"}, []fleet.Assignment{{Vehicle: "Van 1", Stops: []string{"B"}}}
		},
	} {
		in, m := street(2)
		change(&in)
		_, err := planning.New(in, m)
		faults, ok := errors.AsType[fleet.Invalid](err)
		if !ok || !strings.HasPrefix(faults[0].Field+": "+faults[0].Message, want) {
			t.Errorf("got %#v, want %s", err, want)
		}
	}
}

func TestAStartingPlanLosesWhatHasGoneButAnEditMayNot(t *testing.T) {
	in, m := street(2)
	in.Start = []fleet.Assignment{{Vehicle: "Van 2", Stops: []string{"B", "gone"}}, {Vehicle: "Sold", Stops: []string{"A"}}}
	task := taskOf(t, in, m)

	equal(t, "start", task.Options().Start, []planner.Route{{Vehicle: 1, Stops: []int{2}}})
	_, err := task.Evaluate(in.Start)
	equal(t, "faults", fmt.Sprint(err), "This plan has no stop with the id \"gone\".\nThis plan has no vehicle named \"Sold\".")
}
