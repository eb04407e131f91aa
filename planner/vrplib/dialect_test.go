package vrplib_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/planner"
	"github.com/fleetplan/fleetplan/planner/vrplib"
)

const pyvrp = `# Two depots and three clients on a line.
NAME: fleet #1
DIMENSION: 5
VEHICLES: 2 # of two kinds
EDGE_WEIGHT_TYPE: EUC_2D
SERVICE_TIME: 1
VEHICLES_MAX_DURATION: 90.5
NODE_COORD_SECTION
1 0 0
2 40 0
# the clients
3 10 0
4 20 0
5 30 0
DEMAND_SECTION
1 0 0
2 0 0
3 4 1
4 5 2
5 6 3
BACKHAUL_SECTION
1 0
2 0
3 7
4 0
5 0
TIME_WINDOW_SECTION
1 0 200
2 5 100
3 0 200
4 0 200
5 0 200
RELEASE_TIME_SECTION
1 0
2 0
3 0
4 12
5 0
CAPACITY_SECTION
1 10 3
2 20 6
VEHICLES_DEPOT_SECTION
1 1
2 2
VEHICLES_RELOAD_DEPOT_SECTION
1 1
2
VEHICLES_ALLOWED_CLIENTS_SECTION
1 3 4
2 4 5
VEHICLES_FIXED_COST_SECTION
1 100
2 200
VEHICLES_MAX_DISTANCE_SECTION
1 60
2 70
DEPOT_SECTION
1
2
EOF
`

func TestPyVRPsDialectBecomesRules(t *testing.T) {
	in := read(t, pyvrp, vrplib.Options{})

	same(t, "name", in.Name, "fleet #1")
	same(t, "warnings", in.Warnings, nil)
	same(t, "priced", in.Priced, true)
	same(t, "stops", in.Problem.Stops, []planner.Stop{
		{ID: "1", Latest: 2000},
		{ID: "2", Latest: 1000, Depot: true},
		{ID: "3", Latest: 2000, Service: 10, Load: 4, MoreLoad: [3]planner.Load{1}, Pickup: planner.Loads{7}, Skills: "node-3"},
		{ID: "4", Latest: 2000, Service: 10, Load: 5, MoreLoad: [3]planner.Load{2}, Ready: 120},
		{ID: "5", Latest: 2000, Service: 10, Load: 6, MoreLoad: [3]planner.Load{3}, Skills: "node-5"},
	})
	same(t, "vehicles", in.Problem.Vehicles, []planner.Vehicle{
		{
			Capacity: 10, MoreCapacity: [3]planner.Load{3}, Dmax: 600, Shift: 905, Leave: planner.LeaveJustInTime,
			FixedCost: 100, DistanceCost: 0.1, Trips: 5, Skills: "node-3",
		},
		{
			Capacity: 20, MoreCapacity: [3]planner.Load{6}, Dmax: 700, Shift: 905, Leave: planner.LeaveJustInTime,
			FixedCost: 200, DistanceCost: 0.1, From: 1, To: 1, Depot: 1, Start: 50, Skills: "node-5",
		},
	})
}

func TestMaxDistanceIsDmaxWithoutServiceTime(t *testing.T) {
	text := strings.Replace(cvrp, "DISTANCE", "VEHICLES_MAX_DISTANCE", 1)
	for asked, want := range map[float64]planner.Distance{0: 40, 55: 55} {
		p := read(t, text, vrplib.Options{Dmax: asked}).Problem
		same(t, "Dmax", p.Dmax, want)
		same(t, "own Dmax", p.Vehicles[0].Dmax, 0)
		same(t, "allowance", p.Stops[1].Allowance, 0)
	}
}

func TestALongListOfAllowedClientsIsReadWhole(t *testing.T) {
	text := strings.Replace(pyvrp, "1 3 4\n", "1"+strings.Repeat(" 3", 5000)+" 4 5\n", 1)
	same(t, "the last client's skills", read(t, text, vrplib.Options{}).Problem.Stops[4].Skills, "")
}

func TestExact2DIsNotRounded(t *testing.T) {
	in := read(t, strings.Replace(cvrp, "EUC_2D", "EXACT_2D", 1), vrplib.Options{})
	same(t, "distance", float64(cells(in)[1])/in.Scale, 1.414214)
}

func TestWhatOnlyDescribesAFileIsPassedOver(t *testing.T) {
	for _, extra := range []string{"AUTHOR: someone\n", "BEST_KNOWN_DISTANCE: 12\n", "TOUR_SECTION\n1\n2\n-1\n"} {
		in := read(t, strings.Replace(cvrp, "DEPOT_", extra+"DEPOT_", 1), vrplib.Options{})
		same(t, extra+": warnings", len(in.Warnings), 1)
	}
}

func TestALimitThatCannotBeKeptIsRefused(t *testing.T) {
	edit := func(old, replacement string) string { return strings.Replace(pyvrp, old, replacement, 1) }
	add := func(text string) string { return edit("NODE_COORD", text+"\nNODE_COORD") }
	for text, want := range map[string]string{
		add("MAX_STOPS: 2"):                       "line 8: MAX_STOPS is not supported",
		add("ENERGY_CAPACITY: 94"):                "line 8: ENERGY_CAPACITY is not supported",
		add("VEHICLES_SPEED_SECTION\n1 2"):        "line 8: VEHICLES_SPEED_SECTION is not supported",
		add("FIXED_EDGES_SECTION\n1 2\n-1"):       "line 8: FIXED_EDGES_SECTION is not supported",
		add("PRIZE_SECTION\n1 0"):                 "line 8: PRIZE_SECTION is not supported",
		add("TYPE: VRPB"):                         "line 8: TYPE VRPB is not a problem that can be planned",
		add("DISTANCE: 50"):                       "line 55: VEHICLES_MAX_DISTANCE counts no service time",
		add("CAPACITY: 5"):                        "line 40: CAPACITY is stated twice, first on line 8",
		edit("1 0\n2 0\n3 7\n4 0\n5 0", "3 4 -1"): "line 21: BACKHAUL_SECTION is not supported",
		edit("3 0 200", "3 0 20 50 200"):          "line 30: node 3 has more values than TIME_WINDOW_SECTION",
		edit("1 10 3", "1 10"):                    "line 40: the nodes have 2 kinds of load, and CAPACITY has 1",
		edit("1 10 3", "1 0 3"):                   "line 40: CAPACITY is 0",
		edit("2 20 6\n", ""):                      "line 39: CAPACITY_SECTION has no row for vehicle 2",
		edit("2 20 6", "1 20 6"):                  "line 41: vehicle 1 is listed twice",
		edit("1 1\n2 2", "1 1\n2 3"):              "line 44: VEHICLES_DEPOT names node 3, which is not in DEPOT_SECTION",
		edit("1 1\n2\n", "1 1 2\n2\n"):            "line 46: VEHICLES_RELOAD_DEPOT has too many values",
		edit("1 1\n2\n", "1 2\n2\n"):              "line 46: vehicle 1 reloads at a depot with other hours",
		edit("2 4 5\n", "2 4 9\n"):                "line 50: VEHICLES_ALLOWED_CLIENTS names 9, which is not one of the nodes",
		edit("1\n2\nEOF", "1\n2\n3\n4\n5\nEOF"):   "line 62: every node is a depot",
	} {
		_, err := vrplib.Read(strings.NewReader(text), vrplib.Options{})
		if _, ok := errors.AsType[*vrplib.Error](err); !ok || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
